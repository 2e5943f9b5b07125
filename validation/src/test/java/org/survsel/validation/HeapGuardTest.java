package org.survsel.validation;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Objects;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.survsel.core.table.InputException;

/** The guard's estimates must be large enough, which only a real shortage of heap shows. */
@Execution(ExecutionMode.CONCURRENT)
class HeapGuardTest {
  private static final int COLUMNS = 11;

  /** Asks for more and more rows, and exits with 0 once a fit after the first is refused. */
  public static final class Growing {
    private Growing() {}

    public static void main(String[] args) throws IOException {
      Work work = Work.valueOf(args[0]);
      int first = Integer.parseInt(args[1]);
      for (int rows = first; ; rows = rows / 10 * 12) {
        try {
          Objects.requireNonNull(
              work.prepare(work.data(rows / 10 * 10, COLUMNS), rows, new double[0])
                  .apply(Caller.on(2)));
        } catch (InputException refused) {
          if (rows == first || !refused.getMessage().contains("needs a Java heap")) {
            throw refused;
          }
          return;
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "COX_RESIDUALS, 50000",
    "COX_ROBUST, 43200",
    "PATH, 50000",
    "PREDICTING, 28800",
    "SMOOTH_ONE, 14400",
    "FRAILTY, 30000",
    "INTERVALS, 28800",
    "LIN_YING, 50000",
    "VARYING, 17280",
    "PROJECTION, 14400",
    "SCORE, 30000"
  })
  void aFitIsRefusedBeforeItRunsOutOfMemory(Work work, int rows) throws Exception {
    assertTrue(
        new Trial(work, rows, COLUMNS)
            .measure(Growing.class, "-Xmx32m", "-XX:+UseSerialGC")
            .isPresent());
  }
}

package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

/** Without a start column, information and residuals are streamed; with one they are stored. */
class StreamingTest {
  private static final int N = 1500;
  private static final int P = 6;

  /**
   * Nobody enters late. A small grain of time gives few ties, and a large one long runs of them.
   */
  private static Table table(long seed, int grain) {
    Random random = new Random(seed);
    Table table =
        Tables.mapped(
            Simulated.table(seed, N, P),
            "time",
            t -> Math.ceil(100 * (t + random.nextDouble()) / grain));
    return Tables.withCell(Tables.mapped(table, "entry", entry -> 0), "x1", 7, Double.NaN);
  }

  @ParameterizedTest
  @CsvSource({"EFRON, 1", "EFRON, 50", "EFRON, 2000", "BRESLOW, 1", "BRESLOW, 2000"})
  void aStartOfZeroChangesNoTableOfTheCoxLearner(Ties ties, int grain) {
    Table table = table(grain, grain);
    Result stored = Run.cox(Simulated.allRoles(P).ties(ties), table);
    Result streamed = Run.cox(Simulated.allRoles(P).ties(ties).start(null), table);
    for (String name : List.of("coefficients", "baseline", "ph_test", "residuals")) {
      for (String column : stored.table(name).schema().names()) {
        Expect.close(
            Tables.numbers(stored.table(name), column),
            Tables.numbers(streamed.table(name), column),
            Expect.EXACT,
            name + " " + column);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2000})
  void norTheAdditiveFit(int grain) {
    Table table = Tables.mapped(table(grain, grain), "time", time -> time * grain * 1e-4);
    Function<LearnerOptions.Builder, Result> fit =
        options -> Run.of(AdditiveHazards.builder(options.offset(null).build()).build(), table);
    Result stored = fit.apply(Simulated.allRoles(P));
    Result streamed = fit.apply(Simulated.allRoles(P).start(null));
    Expect.close(Tables.estimates(stored), Tables.estimates(streamed), Expect.EXACT, "estimate");
    Expect.close(Tables.errors(stored), Tables.errors(streamed), Expect.EXACT, "error");
  }

  @Test
  void residualsDoNotDependOnWhoReadsThemOrInWhichOrder() {
    Table residuals = Run.cox(Simulated.options(P), table(1, 50)).table("residuals");
    double[] inOrder = Tables.numbers(residuals, "dfbeta_x2");
    Arrays.stream(IndexSort.shuffled(N, new Random(1)))
        .parallel()
        .forEach(row -> assertEquals(inOrder[row], residuals.column("dfbeta_x2").number(row)));
  }
}

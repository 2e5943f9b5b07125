package org.survsel.core.checks;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.formula.Roles;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.Message;

/**
 * Warns of a covariate that was not known when follow-up began, because it is itself a time of
 * follow-up.
 */
public final class OutcomeLeakage {
  /** Fewer different times can agree by chance, as when both columns count years. */
  private static final int FEWEST_TIMES = 8;

  private static final double LEAST_SHARE = 0.1;
  private static final double SAME_BUT_FOR_UNIT = 0.9995;

  private OutcomeLeakage() {}

  public static void check(Sample sample, Roles roles, List<String> covariates, Warnings warnings) {
    double[] time = sample.numbers(roles.time());
    // In the table's order a column is read from the cache. Rows that are not used have no time.
    double[] timeOfRow = Vectors.constant(sample.tableRows(), Double.NaN);
    for (int i = 0; i < time.length; i++) {
      timeOfRow[sample.rows()[i]] = time[i];
    }
    for (String name : Stream.concat(covariates.stream(), roles.smooth().stream()).toList()) {
      Column column = sample.table().column(name);
      if (column.type() != ColumnType.TEXT) {
        sign(column, timeOfRow)
            .or(() -> sameButForUnit(column, sample.rows(), time))
            .ifPresent(sign -> warnings.grave(warning(name, sign)));
      }
    }
  }

  private static Message warning(String name, String sign) {
    return Wording.column(name, "looks like an outcome: " + sign + ".")
        .mendedBy("Leave it out of the covariates unless it was known when follow-up began.");
  }

  private static Optional<String> sign(Column column, double[] time) {
    int above = 0;
    int below = 0;
    int equal = 0;
    for (int row = 0; row < time.length && (above == 0 || below == 0); row++) {
      double value = column.number(row);
      above += value > time[row] ? 1 : 0;
      below += value < time[row] ? 1 : 0;
      equal += value == time[row] ? 1 : 0;
    }
    boolean often =
        (above == 0 || below == 0)
            && equal >= LEAST_SHARE * (above + below + equal)
            && IntStream.range(0, time.length)
                    .filter(row -> column.number(row) == time[row])
                    .mapToDouble(row -> time[row])
                    .distinct()
                    .limit(FEWEST_TIMES)
                    .count()
                == FEWEST_TIMES;
    return often
        ? Optional.of(
            "it "
                + (above > 0 ? "is never less than" : "never exceeds")
                + " the time, and equals it in "
                + Wording.count(equal, "row"))
        : Optional.empty();
  }

  /** On a hundred rows from the shortest time to the longest. */
  private static Optional<String> sameButForUnit(Column column, int[] rows, double[] time) {
    int[] some = Vectors.evenlySpaced(rows.length, 100);
    double[] x =
        Vectors.of(some.length, k -> column.number(rows[some[k]]) - column.number(rows[0]));
    double[] t = Vectors.of(some.length, k -> time[some[k]] - time[0]);
    boolean same =
        Vectors.dot(x, t) > SAME_BUT_FOR_UNIT * Math.sqrt(Vectors.dot(x, x) * Vectors.dot(t, t))
            && Math.abs(column.number(rows[0]) - time[0] * Vectors.sum(x) / Vectors.sum(t))
                < 0.05 * Vectors.maxAbs(x)
            && Arrays.stream(t).distinct().count() >= 2L * FEWEST_TIMES;
    return same ? Optional.of("it is the time in another unit") : Optional.empty();
  }
}

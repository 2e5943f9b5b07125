package org.survsel.core.checks;

import org.survsel.core.cells.Subtables;
import org.survsel.core.cells.TextColumns;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;

/** Rows with the same time agree in a column that records that time again, whoever they are of. */
final class TimeLike {
  private static final int ROWS_SEEN = 200;
  private static final double LEAST_CORRELATION = 0.7;

  private TimeLike() {}

  /** Whether the column holds dates, or numbers that rise or fall with the time. */
  static boolean is(Column column, Sample sample) {
    int[] spaced = Vectors.evenlySpaced(sample.rows().length, ROWS_SEEN);
    Column cells = Subtables.rows(column, Vectors.select(sample.rows(), spaced));
    if (column.type() == ColumnType.TEXT) {
      return TextColumns.holdsDates(cells);
    }
    double[] time = Vectors.select(sample.outcome().stop(), spaced);
    // Goodman and Kruskal's gamma, which any unit, rounding or logarithm of the time leaves at 1.
    double concordance = 0;
    double pairs = 0;
    for (int a = 0; a < time.length; a++) {
      for (int b = 0; b < a; b++) {
        double sign = Math.signum((cells.number(a) - cells.number(b)) * (time[a] - time[b]));
        if (!Double.isNaN(sign)) {
          concordance += sign;
          pairs += Math.abs(sign);
        }
      }
    }
    return Math.abs(concordance) > LEAST_CORRELATION * pairs;
  }
}

package org.survsel.core.intake;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.survsel.core.cells.CellChecks;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Column;

/** Turns the two ends of each row's interval into plain columns. */
final class Intervals {
  private Intervals() {}

  /**
   * The time column becomes the end of each row: its upper time, or else its last visit. The other
   * holds the last time at which it was free of the event.
   */
  static List<Column> of(Column lower, Column upper, @Nullable Column start) {
    int n = lower.size();
    CellChecks.requireNotNegative(lower, "time");
    CellChecks.requireNotNegative(upper, "time");
    CellChecks.requireNone(
        upper.name(),
        Vectors.where(n, row -> upper.number(row) < lower.number(row)),
        row ->
            "the upper time "
                + Cells.format(upper.number(row))
                + " lies before the time "
                + Cells.format(lower.number(row))
                + " in column "
                + Wording.quote(lower.name()));
    double[] entry =
        Vectors.of(n, row -> start == null || start.isMissing(row) ? 0 : start.number(row));
    CellChecks.requireNone(
        lower.name(),
        Vectors.where(n, row -> lower.number(row) > 0 && lower.number(row) < entry[row]),
        row -> "the time " + Cells.format(lower.number(row)) + " lies before the row's start");
    return List.of(
        Column.ofNumbers(
            lower.name(),
            Vectors.of(
                n,
                row -> Double.isFinite(upper.number(row)) ? upper.number(row) : lower.number(row))),
        Column.ofNumbers(
            upper.name(),
            Vectors.of(n, row -> lower.number(row) > 0 ? lower.number(row) : entry[row])));
  }
}

package org.survsel.core.effects;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.survsel.core.findings.CovariateValue;
import org.survsel.core.findings.Subjects;
import org.survsel.core.message.Require;
import org.survsel.core.message.Wording;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Column;

/**
 * A column as groups of subjects: its levels, or the halves at its median.
 *
 * @param codes each subject's group; -1 if its value is missing
 * @param median NaN for levels
 */
record Grouping(List<String> names, int[] codes, double median) {
  private static final int MOST_GROUPS = 20;

  static Grouping of(Subjects subjects, String column) {
    List<CovariateValue> levels = subjects.levels(column);
    Require.that(
        levels.size() <= MOST_GROUPS,
        Wording.column(
                column,
                "has "
                    + levels.size()
                    + " levels, and at most "
                    + MOST_GROUPS
                    + " can be compared.")
            .mendedBy("Merge some."));
    if (!levels.isEmpty()) {
      return new Grouping(
          levels.stream().map(CovariateValue::text).toList(),
          subjects.codes(column, levels),
          Double.NaN);
    }
    double[] x = subjects.numbers(column);
    double[] at = Subjects.quantiles(x, subjects.weights(), 0.5, 1);
    // Where the median is the largest value, the cut lies below it.
    double median =
        at[0] < at[1] ? at[0] : Arrays.stream(x).filter(value -> value < at[1]).max().orElseThrow();
    return new Grouping(
        List.of("<= " + Cells.format(median), "> " + Cells.format(median)),
        Arrays.stream(x)
            .mapToInt(value -> Double.isNaN(value) ? -1 : (value <= median ? 0 : 1))
            .toArray(),
        median);
  }

  /** The name of a row's group; null for none. */
  @Nullable String nameOf(Column column, int row) {
    return Double.isNaN(median) || column.isMissing(row)
        ? column.text(row)
        : names.get(column.number(row) <= median ? 0 : 1);
  }
}

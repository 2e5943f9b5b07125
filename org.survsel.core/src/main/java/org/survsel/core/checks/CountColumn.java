package org.survsel.core.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.survsel.core.cells.CellKeys;
import org.survsel.core.cells.Identifiers;
import org.survsel.core.formula.ColumnName;
import org.survsel.core.formula.Roles;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Column;
import org.survsel.core.table.Message;
import org.survsel.core.table.Setting;

/** Finds a column that says how many subjects each row stands for, and is not the weights. */
final class CountColumn {
  /** A table of counts nearly always has a small one. */
  static final double SMALL_COUNT = 10;

  /** The stages of lymph nodes, which are called N too, end here. */
  private static final double LAST_STAGE = 3;

  /** Beside more columns than these, numbers as small as stages describe single subjects. */
  private static final int FEW_COLUMNS = 3;

  /** At least half of the rows with failures in a reliability table have no more than this. */
  private static final double FEW_FAILURES = 3;

  /** A table of counts is short and narrow, and only such a one is searched without a name. */
  private static final int MOST_ROWS = 10_000;

  private static final int MOST_COLUMNS = 6;

  /** Rows of single subjects that could be expected to tie this often do not all differ. */
  private static final double MANY_TIES = 6;

  private static final double LEAST_SHARE_DISTINCT = 0.8;

  private final Sample sample;
  private final Roles roles;
  private final List<String> columns;

  /** {@code columns} are those without a role. */
  CountColumn(Sample sample, Roles roles, List<String> columns) {
    this.sample = sample;
    this.roles = roles;
    this.columns = columns;
  }

  Optional<Message> warning() {
    boolean small = sample.rows().length <= MOST_ROWS && columns.size() <= MOST_COLUMNS;
    for (String name : columns) {
      boolean named = ColumnName.of(name) == ColumnName.COUNT;
      if ((named || small) && holdsCounts(name)) {
        double[] counts = sample.numbers(name);
        if ((named && fitsItsName(name, counts))
            || (small && (isLifeData(counts) || isCrossTable(name)))) {
          return Optional.of(message(name, counts));
        }
      }
    }
    return Optional.empty();
  }

  private boolean holdsCounts(String name) {
    Column column = sample.table().column(name);
    if (!column.type().isNumeric()
        || !Identifiers.holdsLabels(column)
        || Identifiers.byNameAndValues(column)) {
      return false;
    }
    double[] counts = sample.numbers(name);
    return Arrays.stream(counts).allMatch(count -> count >= 0)
        && Vectors.maxAbs(counts) > 1
        && CellKeys.distinct(counts) > 1;
  }

  /** Counts stand for rows that would be alike, so few of those are left. */
  private boolean fitsItsName(String name, double[] counts) {
    double least = Arrays.stream(counts).min().orElseThrow();
    boolean stage =
        Vectors.maxAbs(counts) <= LAST_STAGE && (least == 0 || columns.size() > FEW_COLUMNS);
    return least < SMALL_COUNT
        && !stage
        && distinctRows(besides(name)) >= LEAST_SHARE_DISTINCT * counts.length;
  }

  /** Units fail one or two at a time, and the many that are still running are listed in batches. */
  private boolean isLifeData(double[] counts) {
    int[] cause = sample.cause();
    double[] failed = Vectors.select(counts, Vectors.where(counts.length, i -> cause[i] > 0));
    double[] running = Vectors.select(counts, Vectors.where(counts.length, i -> cause[i] == 0));
    Arrays.sort(failed);
    Arrays.sort(running);
    return failed.length >= 3
        && running.length > 0
        && failed[0] == 1
        && running[0] >= 1
        && Vectors.quantile(failed, 0.5) <= FEW_FAILURES
        && Vectors.quantile(running, 0.5) >= SMALL_COUNT * Vectors.quantile(failed, 0.5);
  }

  /** No two rows fall in one cell of the other columns, where n (n - 1) / 2 cells pairs would. */
  private boolean isCrossTable(String name) {
    List<Column> others = besides(name);
    int n = sample.rows().length;
    double cells = 1;
    for (Column column : others) {
      cells *= distinctRows(List.of(column));
    }
    // Times that all differ fill their cells without being a table.
    boolean timesRecur = 3 * CellKeys.distinct(sample.outcome().stop()) <= 2 * n;
    List<Column> withTime =
        List.of(sample.table().column(roles.time()), sample.table().column(name));
    boolean followsTime = distinctRows(withTime) == distinctRows(withTime.subList(0, 1));
    return timesRecur
        && !followsTime
        && 2 * n >= cells
        && n * (n - 1.0) >= 2 * cells * MANY_TIES
        && distinctRows(others) == n;
  }

  private List<Column> besides(String name) {
    List<Column> others = new ArrayList<>();
    roles.plainColumns().forEach(role -> others.add(sample.table().column(role)));
    for (String other : columns) {
      if (!other.equals(name) && ColumnName.of(other) != ColumnName.ROW_NAMES) {
        others.add(sample.table().column(other));
      }
    }
    return others;
  }

  private int distinctRows(List<Column> some) {
    return CellKeys.distinct(CellKeys.of(some, sample.rows()));
  }

  private Message message(String name, double[] counts) {
    return Wording.column(
            name,
            "looks like counts, by which the %s stand for %s subjects, but each row is counted once."
                .formatted(Wording.count(counts.length, "row"), Cells.format(Vectors.sum(counts))))
        .mendedBy(
            "If it says how many subjects a row stands for, fit with it as the weights.",
            Setting.WEIGHTS);
  }
}

package org.survsel.core.checks;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.survsel.core.cells.CellKeys;
import org.survsel.core.formula.Roles;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Column;
import org.survsel.core.table.Message;
import org.survsel.core.table.Setting;

/** Rows that repeat another in their outcome and in some columns, as a faulty join leaves them. */
final class CopiedRows {
  private static final int FEWEST_COPIES = 5;
  private static final double LEAST_SHARE_OF_COPIES = 0.1;
  private static final int FIRST_COLUMNS = 5;

  private final Sample sample;
  private final Roles roles;

  CopiedRows(Sample sample, Roles roles) {
    this.sample = sample;
    this.roles = roles;
  }

  /** The rows that repeat an earlier one in their roles and in these columns. */
  int count(List<String> columns) {
    return sample.rows().length - CellKeys.distinct(keys(columns, roles.plainColumns()));
  }

  /**
   * Empty if chance explains the copies: coarse times and a few categories give many. So two events
   * at one time must agree in these columns far more often than any two rows do.
   */
  Optional<Message> warning(List<String> columns) {
    int n = sample.rows().length;
    double fewest = Math.max(FEWEST_COPIES, LEAST_SHARE_OF_COPIES * n);
    // Ties and the first columns settle most tables, without a pass over all cells.
    if (Vectors.where(n, this::tied).length < fewest
        || (columns.size() > FIRST_COLUMNS && count(columns.subList(0, FIRST_COLUMNS)) < fewest)) {
      return Optional.empty();
    }
    double[] whole = keys(columns, roles.plainColumns());
    int copies = n - CellKeys.distinct(whole);
    if (copies < fewest) {
      return Optional.empty();
    }
    boolean[] event = sample.outcome().event();
    double byChance = equalPairs(keys(columns, roles.smooth())) / (n * (n - 1.0) / 2);
    double amongTies =
        equalPairs(Vectors.select(whole, Vectors.where(n, i -> event[i])))
            / pairs(n, i -> event[i] && tied(i));
    if (!(amongTies > Math.min(4 * byChance, 0.95) && byChance < 0.75)) {
      return Optional.empty();
    }
    return Optional.of(
        Message.of(
                copies
                    + " of "
                    + n
                    + " rows are exact copies of another row, far more than chance explains.")
            .mendedBy(
                "If they are the same subjects again, errors are too small and selection is too"
                    + " generous, so remove them, or name the subject column or the cluster"
                    + " column.",
                Setting.ID,
                Setting.CLUSTER));
  }

  private boolean tied(int i) {
    Outcome outcome = sample.outcome();
    return i > 0
        && outcome.stop()[i] == outcome.stop()[i - 1]
        && outcome.event()[i] == outcome.event()[i - 1]
        && outcome.stratum()[i] == outcome.stratum()[i - 1];
  }

  private double[] keys(List<String> columns, List<String> more) {
    List<Column> all =
        Stream.concat(columns.stream(), more.stream()).map(sample.table()::column).toList();
    // In the table's order a column is read from the cache.
    return Vectors.select(CellKeys.of(all, Vectors.indices(sample.tableRows())), sample.rows());
  }

  private static double equalPairs(double[] keys) {
    double[] sorted = Vectors.select(keys, IndexSort.order(keys));
    return pairs(sorted.length, i -> i > 0 && sorted[i] == sorted[i - 1]);
  }

  /** The pairs within runs of rows, each of which is like the one before. */
  static double pairs(int rows, IntPredicate likePrevious) {
    double pairs = 0;
    int run = 0;
    for (int i = 0; i < rows; i++) {
      run = likePrevious.test(i) ? run + 1 : 0;
      pairs += run;
    }
    return pairs;
  }
}

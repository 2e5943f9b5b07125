package org.survsel.core.cells;

import java.util.Arrays;
import java.util.Set;
import org.survsel.core.formula.ColumnName;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;

/** Tells the columns that name rows or subjects from those that describe them. */
public final class Identifiers {
  private static final int MOST_LEVELS = 1000;

  /** With more levels than this, and fewer than two rows for each, a column is an identifier. */
  private static final int FEW_LEVELS = 20;

  /** Measurements that could be expected to tie this often never all differ. */
  private static final double MANY_TIES = 10;

  /** The same for a column whose name already raises the doubt. */
  private static final double SOME_TIES = 3;

  private Identifiers() {}

  /** Whether so many different values in so many rows are no categories. */
  public static boolean tooManyLevels(int levels, int rows) {
    return levels > MOST_LEVELS || (levels > FEW_LEVELS && 2 * levels > rows);
  }

  /** Identifiers or free text. Measurements that are text for a few stray words are neither. */
  public static boolean inText(Column column) {
    if (column.type() != ColumnType.TEXT) {
      return false;
    }
    Set<String> values = TextColumns.values(column);
    return tooManyLevels(values.size(), present(column).length)
        && (ColumnName.of(column.name()).identifies()
            || 2 * values.stream().filter(Identifiers::isMeasurement).count() < values.size());
  }

  /** A number, which may have a decimal comma or a unit. */
  private static boolean isMeasurement(String text) {
    return !text.isEmpty()
        && !Character.isLetter(text.charAt(0))
        && !Double.isNaN(Cells.parse(text.replace(',', '.').split("[ %]", 2)[0]));
  }

  /** Whether the name says that the column is an identifier, and the values agree. */
  public static boolean byNameAndValues(Column column) {
    ColumnName name = ColumnName.of(column.name());
    if (name == ColumnName.ROW_NUMBER) {
      return differBeyondChance(column, SOME_TIES);
    }
    if (name == ColumnName.ROW_NAMES) {
      return areRowNames(column);
    }
    if (!name.identifies() || !holdsLabels(column)) {
      return false;
    }
    int[] rows = present(column);
    int values = CellKeys.distinct(CellKeys.of(column, rows));
    // Text that repeats gives each subject an effect of its own, which can be meant.
    boolean subjects = name == ColumnName.SUBJECT && column.type().isNumeric();
    return values == rows.length
        || tooManyLevels(values, rows.length)
        || (subjects && values > FEW_LEVELS);
  }

  /** R names a second copy of row 7 as 7.1, so not all need be whole. */
  private static boolean areRowNames(Column column) {
    int[] rows = present(column);
    int fractions = Vectors.where(column.size(), row -> column.number(row) % 1 > 0).length;
    return fractions == 0
        ? CellKeys.distinct(CellKeys.of(column, rows)) == rows.length
        : 2 * fractions < rows.length && TextColumns.values(column).size() == rows.length;
  }

  /** Whether it has whole numbers that must have been given out, as row numbers are. */
  public static boolean numbersRows(Column column) {
    return differBeyondChance(column, MANY_TIES);
  }

  /** Among n measurements on a range of r whole numbers, at least n (n - 1) / 2r pairs tie. */
  private static boolean differBeyondChance(Column column, double fewestTies) {
    if (!column.type().isNumeric() || !holdsLabels(column)) {
      return false;
    }
    double[] values = Subtables.numbers(column, present(column));
    int n = values.length;
    double range =
        Arrays.stream(values).max().orElse(0) - Arrays.stream(values).min().orElse(0) + 1;
    return range >= n && n * (n - 1.0) >= 2 * range * fewestTies && CellKeys.distinct(values) == n;
  }

  /** Text or whole numbers. */
  public static boolean holdsLabels(Column column) {
    for (int row = 0; column.type().isNumeric() && row < column.size(); row++) {
      if (Math.abs(column.number(row) - Math.rint(column.number(row))) > 0) {
        return false;
      }
    }
    return column.type() != ColumnType.BOOLEAN;
  }

  private static int[] present(Column column) {
    return Vectors.where(column.size(), row -> !column.isMissing(row));
  }
}

package org.survsel.core.design;

import java.util.Collection;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Table;

/** Checks of single cells, which name the first one at fault. */
public final class CellChecks {
  /** Sums of offsets beyond this can overflow. */
  private static final double LARGEST_OFFSET = 1e150;

  private CellChecks() {}

  /** A text column in a numeric role is most often a numeric column with a stray word. */
  public static void requireNoWords(Table table, Collection<String> names) {
    for (String name : names) {
      Column column = table.column(name);
      for (int row = 0; column.type() == ColumnType.TEXT && row < column.size(); row++) {
        if (isWord(column, row)) {
          throw notANumber(name, row, String.valueOf(column.text(row)), "");
        }
      }
    }
  }

  public static InputException notANumber(String column, long row, String text, String advice) {
    return new InputException(
        Wording.cell(column, row) + Wording.quote(text) + " is not a number." + advice);
  }

  /** Refuses to treat a column as categorical only because a few of its cells are words. */
  static void requireNoStrayWords(Column column) {
    int[] words = Vectors.where(column.size(), row -> isWord(column, row));
    int present = Vectors.where(column.size(), row -> !column.isMissing(row)).length;
    if (words.length > 0 && 2 * words.length < present) {
      throw notANumber(
          column.name(),
          words[0],
          String.valueOf(column.text(words[0])),
          " Most cells of the column are. Correct the cell, or list the column as categorical.");
    }
  }

  private static boolean isWord(Column column, int row) {
    return !column.isMissing(row) && Double.isNaN(column.number(row));
  }

  /** Whether the column is no text, and has a finite number in every cell. */
  static boolean allFinite(Column column) {
    if (column.type() == ColumnType.TEXT) {
      return false;
    }
    for (int row = 0; row < column.size(); row++) {
      if (!Double.isFinite(column.number(row))) {
        return false;
      }
    }
    return true;
  }

  static void requireFinite(Column column) {
    for (int row = 0; column.type().isNumeric() && row < column.size(); row++) {
      if (Double.isInfinite(column.number(row))) {
        throw new InputException(Wording.cell(column.name(), row) + "the value is infinite.");
      }
    }
  }

  static void requireOffset(Column column) {
    for (int row = 0; row < column.size(); row++) {
      if (Math.abs(column.number(row)) > LARGEST_OFFSET) {
        throw new InputException(
            Wording.cell(column.name(), row)
                + "the offset is too large to compute with. It is added to the log hazard.");
      }
    }
  }

  static void requireNotNegative(Column column, String role) {
    for (int row = 0; row < column.size(); row++) {
      if (column.number(row) < 0) {
        throw new InputException(
            Wording.cell(column.name(), row)
                + "the "
                + role
                + " "
                + column.text(row)
                + " is negative.");
      }
    }
  }
}

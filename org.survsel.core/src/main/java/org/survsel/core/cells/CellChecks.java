package org.survsel.core.cells;

import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.survsel.core.message.Require;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.InputException;

/** Checks of single cells, which name the first one at fault. */
public final class CellChecks {
  /** Sums of offsets beyond this can overflow. */
  private static final double LARGEST_OFFSET = 1e150;

  private CellChecks() {}

  /** More different numbers than this are measurements, and no codes of levels. */
  private static final int MOST_CODES = 10;

  private static final Pattern BEYOND_LIMIT = Pattern.compile("[<>\u2264\u2265]=? ?[\\d.,]+");

  /** A text column in a numeric role is most often a numeric column with a stray word. */
  public static void requireNoWords(Column column) {
    for (int row = 0; column.type() == ColumnType.TEXT && row < column.size(); row++) {
      if (isWord(column, row)) {
        throw notANumber(column.name(), row, String.valueOf(column.text(row)), "");
      }
    }
  }

  /** {@code advice} is for a text that is neither a date nor a limit of measurement. */
  public static InputException notANumber(String column, long row, String text, String advice) {
    String fitting = advice;
    if (BEYOND_LIMIT.matcher(text.strip()).matches()) {
      fitting =
          " It is a measurement beyond a limit of detection. Replace it by a number, such as the"
              + " limit or half a lower limit, or declare it a missing value (--missing-value).";
    } else if (WrittenDate.of(text).isPresent()) {
      fitting =
          " For a date to serve as the time, name the column from which time counts as the origin"
              + " (--origin).";
    }
    return new InputException(
        Wording.cell(column, row) + Wording.quote(text) + " is not a number." + fitting);
  }

  /** Text that is mostly numbers becomes no dummies unasked. A few codes do, with a warning. */
  public static void requireCategories(Column column, List<String> warnings) {
    Set<String> values = TextColumns.values(column);
    long numbers = values.stream().filter(text -> !Double.isNaN(Cells.parse(text))).count();
    if (numbers == 0) {
      return;
    }
    IntPredicate present =
        row -> !column.isMissing(row) && !Cells.isMissingNumber(String.valueOf(column.text(row)));
    int[] words = Vectors.where(column.size(), present.and(row -> isWord(column, row)));
    if (words.length == 0) {
      String start =
          "Column "
              + Wording.quote(column.name())
              + " is text that holds "
              + numbers
              + " different numbers";
      Require.that(
          numbers <= MOST_CODES, start + ". Convert it to numbers, or list it as categorical.");
      warnings.add(
          start
              + ", each of which gets its own effect. Convert it to numbers, or list it as"
              + " categorical.");
    } else if (2 * words.length < Vectors.where(column.size(), present).length
        || (numbers > MOST_CODES && 2 * numbers > values.size())) {
      throw notANumber(
          column.name(),
          words[0],
          String.valueOf(column.text(words[0])),
          " Most values of the column are. Correct the cell, declare it a missing value"
              + " (--missing-value), or list the column as categorical.");
    }
  }

  private static boolean isWord(Column column, int row) {
    return !column.isMissing(row) && Double.isNaN(column.number(row));
  }

  /** Whether the column is no text, and has a finite number in every cell. */
  public static boolean allFinite(Column column) {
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

  public static void requireFinite(Column column) {
    for (int row = 0; column.type().isNumeric() && row < column.size(); row++) {
      if (Double.isInfinite(column.number(row))) {
        throw new InputException(Wording.cell(column.name(), row) + "the value is infinite.");
      }
    }
  }

  public static void requireOffset(Column column) {
    for (int row = 0; row < column.size(); row++) {
      if (Math.abs(column.number(row)) > LARGEST_OFFSET) {
        throw new InputException(
            Wording.cell(column.name(), row)
                + "the offset is too large to compute with. It is added to the log hazard.");
      }
    }
  }

  public static void requireNotNegative(Column column, String role) {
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

package org.survsel.core.cells;

import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.survsel.core.message.Require;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Message;
import org.survsel.core.table.Setting;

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
        throw new InputException(notANumber(column.name(), row, String.valueOf(column.text(row))));
      }
    }
  }

  /** The advice is to correct the cell, unless it holds a date or a limit of measurement. */
  public static Message notANumber(String column, long row, String text) {
    Message cause = Wording.cell(column, row, Wording.quote(text) + " is not a number.");
    if (BEYOND_LIMIT.matcher(text.strip()).matches()) {
      return cause.mendedBy(
          "It is a measurement beyond a limit of detection. Replace it by a number, such as the"
              + " limit or half a lower limit, or declare it a missing value.",
          Setting.MISSING_VALUE);
    }
    return WrittenDate.of(text).isPresent()
        ? cause.mendedBy(
            "For a date to serve as the time, name the column from which time counts as the"
                + " origin.",
            Setting.ORIGIN)
        : cause.mendedBy("Correct the cell, or declare it a missing value.", Setting.MISSING_VALUE);
  }

  /** Text that is mostly numbers becomes no dummies unasked. A few codes do, with a warning. */
  public static void requireCategories(Column column, Warnings warnings) {
    Set<String> values = TextColumns.values(column);
    long numbers = values.stream().filter(text -> !Double.isNaN(Cells.parse(text))).count();
    if (numbers == 0) {
      return;
    }
    IntPredicate present =
        row -> !column.isMissing(row) && !Cells.isMissingNumber(String.valueOf(column.text(row)));
    int[] words = Vectors.where(column.size(), present.and(row -> isWord(column, row)));
    if (words.length == 0) {
      String holds = "is text that holds " + numbers + " different numbers";
      String remedy = "Convert it to numbers, or list it as categorical.";
      Require.that(
          numbers <= MOST_CODES,
          Wording.column(column.name(), holds + ".").mendedBy(remedy, Setting.CATEGORICAL));
      warnings.add(
          Wording.column(column.name(), holds + ", each of which gets its own effect.")
              .mendedBy(remedy, Setting.CATEGORICAL));
    } else if (2 * words.length < Vectors.where(column.size(), present).length
        || (numbers > MOST_CODES && 2 * numbers > values.size())) {
      String word = String.valueOf(column.text(words[0]));
      Message message = notANumber(column.name(), words[0], word);
      throw new InputException(
          BEYOND_LIMIT.matcher(word.strip()).matches()
              ? message
              : message.mendedBy(
                  "Most values of the column are. Correct the cell, declare it a missing value, or"
                      + " list the column as categorical.",
                  Setting.MISSING_VALUE,
                  Setting.CATEGORICAL));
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
        throw new InputException(Wording.cell(column.name(), row, "the value is infinite."));
      }
    }
  }

  public static void requireOffset(Column column) {
    for (int row = 0; row < column.size(); row++) {
      if (Math.abs(column.number(row)) > LARGEST_OFFSET) {
        throw new InputException(
            Wording.cell(
                column.name(),
                row,
                "the offset is too large to compute with. It is added to the log hazard."));
      }
    }
  }

  public static void requireNotNegative(Column column, String role) {
    requireNone(
        column.name(),
        Vectors.where(column.size(), row -> column.number(row) < 0),
        row -> "the " + role + " " + column.text(row) + " is negative");
  }

  /** Names the first of these rows, and counts them all. */
  public static void requireNone(String column, int[] rows, IntFunction<String> fault) {
    if (rows.length > 0) {
      throw new InputException(
          Wording.cell(
              column,
              rows[0],
              fault.apply(rows[0])
                  + "."
                  + (rows.length == 1 ? "" : " That holds for " + rows.length + " rows in all.")));
    }
  }
}

package org.survsel.core.cells;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.MissingCodes;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;

/** Finds what a column's text really holds: missing codes, numbers, labels or dates. */
public final class TextColumns {
  private static final Pattern ZERO_FRACTION = Pattern.compile("(?<=\\d)\\.0*$");
  private static final Pattern WHOLE = Pattern.compile("[+-]?\\d+");
  private static final double LARGEST_EXACT_INTEGER = 0x1p53;

  private TextColumns() {}

  /** The same column if it has none. */
  public static Column withoutCodes(Column column, MissingCodes.OfColumn codes) {
    if (column.type() == ColumnType.TEXT) {
      return blanked(column, codes::marks);
    }
    if (codes.numbers().length == 0 || column.type() == ColumnType.BOOLEAN) {
      return column;
    }
    return Column.ofWritten(
        column.name(),
        column.size(),
        Vectors.of(
            column.size(),
            row -> codes.marks(column.number(row)) ? Double.NaN : column.number(row)),
        row -> String.valueOf(column.written(row)));
  }

  private static Column blanked(Column column, Predicate<String> missing) {
    Set<String> codes = values(column).stream().filter(missing).collect(Collectors.toSet());
    return codes.isEmpty()
        ? column
        : texts(column, row -> codes.contains(column.text(row)) ? null : column.text(row));
  }

  private static Column texts(Column column, IntFunction<@Nullable String> cell) {
    @Nullable String[] texts = new String[column.size()];
    for (int row = 0; row < texts.length; row++) {
      texts[row] = cell.apply(row);
    }
    return Column.ofTexts(column.name(), texts);
  }

  /** The different cells, in the order of their first rows. */
  static Set<String> values(Column column) {
    Set<String> values = new LinkedHashSet<>();
    String previous = null;
    for (int row = 0; row < column.size(); row++) {
      String text = column.written(row);
      if (text != null && !text.equals(previous)) {
        values.add(text);
        previous = text;
      }
    }
    return values;
  }

  /**
   * Numbers if it holds no more than these and marks of missing ones; else text without the marks.
   */
  public static Column asNumbers(Column column) {
    if (column.type() != ColumnType.TEXT) {
      return column;
    }
    Column present = blanked(column, Cells::isMissingNumber);
    return values(present).stream().anyMatch(text -> Double.isNaN(Cells.parse(text.strip())))
        ? present
        : Column.ofNumbers(
            column.name(),
            Vectors.of(
                column.size(),
                row -> Cells.parse(Objects.requireNonNullElse(present.text(row), "").strip())));
  }

  /** Whether it is text only because its missing numbers are written as words. */
  public static boolean isNumbersWithCodes(Column column, MissingCodes.OfColumn codes) {
    if (column.type() != ColumnType.TEXT) {
      return false;
    }
    Set<String> values = values(column);
    List<String> words =
        values.stream().filter(text -> Double.isNaN(Cells.parse(text.strip()))).toList();
    return !words.isEmpty()
        && words.size() < values.size()
        && words.stream().allMatch(word -> codes.marks(word) || Cells.isMissingNumber(word));
  }

  /** Text if reading it as numbers would merge labels. 1 and 1.0 alone are one label. */
  public static Column asLabels(Column column) {
    if (!column.type().isNumeric()) {
      return column;
    }
    // Most labels are written as the number that they are, and then nothing can merge.
    if (IntStream.range(0, column.size())
        .allMatch(row -> Objects.equals(column.written(row), column.text(row)))) {
      return column;
    }
    Map<Double, String> spellings = new HashMap<>();
    for (String written : values(column)) {
      String plain = ZERO_FRACTION.matcher(written).replaceFirst("");
      double number = Cells.parse(written);
      if ((Math.abs(number) >= LARGEST_EXACT_INTEGER && WHOLE.matcher(plain).matches())
          || !plain.equals(spellings.computeIfAbsent(number, same -> plain))) {
        return texts(column, column::written);
      }
    }
    return column;
  }

  public static boolean isEmpty(Column column) {
    return column.size() > 0
        && column.isMissing(0)
        && IntStream.range(0, column.size()).allMatch(column::isMissing);
  }

  public static boolean holdsDates(Column column) {
    if (column.type() != ColumnType.TEXT) {
      return false;
    }
    Set<String> values = values(column);
    return 2 * values.stream().filter(WrittenDate::isDateOrPeriod).count() > values.size();
  }

  /** What a new row's text is as a number: spaces do not count, and true and false are 1 and 0. */
  public static double number(String text) {
    String cell = Cells.stripped(text);
    return cell.equalsIgnoreCase("true")
        ? 1
        : (cell.equalsIgnoreCase("false") ? 0 : Cells.parse(cell));
  }
}

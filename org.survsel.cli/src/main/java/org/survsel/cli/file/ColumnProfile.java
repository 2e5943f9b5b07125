package org.survsel.cli.file;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.survsel.core.table.Cells;
import org.survsel.core.table.ColumnType;

/** Counts what the cells of a column look like, and then tells what each stands for. */
final class ColumnProfile {
  /** These are missing among words too. */
  private static final Set<String> MISSING =
      Set.of("", "NA", "N/A", "n/a", "#N/A", "NaN", "nan", "NULL", "null", "<NA>", "\\N");

  private final List<String> codes;
  private final double[] numericCodes;
  private long withoutMark;
  private long onlyPoint;
  private long onlyComma;
  private long booleans;
  private long words;
  private long marksOfMissing;

  /** A cell such as 1,234 that is a different number under each decimal mark. */
  private @Nullable String twoWays;

  /** {@code codes} are the missing values that the user has declared. */
  ColumnProfile(List<String> codes) {
    this.codes = codes;
    numericCodes = codes.stream().mapToDouble(Cells::parse).toArray();
  }

  boolean isCode(double number) {
    for (double code : numericCodes) {
      if (code == number) {
        return true;
      }
    }
    return false;
  }

  private boolean isMissing(String cell) {
    return MISSING.contains(cell)
        || (!codes.isEmpty() && (codes.contains(cell) || isCode(Cells.parse(cell))));
  }

  void add(PlainNumber number) {
    DecimalMark mark = PlainNumber.mark(number.shape());
    if (mark == null) {
      withoutMark++;
    } else if (number.readsTwoWays()) {
      withoutMark++;
      twoWays = twoWays == null ? PlainNumber.text(number.value(), number.shape()) : twoWays;
    } else if (mark == DecimalMark.POINT) {
      onlyPoint++;
    } else {
      onlyComma++;
    }
  }

  void add(String cell, long times) {
    if (isMissing(cell)) {
      return;
    }
    String point = DecimalMark.POINT.plain(cell);
    String comma = DecimalMark.COMMA.plain(cell);
    if (point == null && comma == null) {
      addWord(cell, times);
    } else if (point == null) {
      onlyComma += times;
    } else if (comma == null) {
      onlyPoint += times;
    } else {
      withoutMark += times;
      twoWays = twoWays != null || point.equals(comma) ? twoWays : cell;
    }
  }

  private void addWord(String word, long times) {
    if (word.equalsIgnoreCase("true") || word.equalsIgnoreCase("false")) {
      booleans += times;
    } else if (Cells.isMissingNumber(word)) {
      marksOfMissing += times;
    } else {
      words += times;
    }
  }

  private long numbers() {
    return withoutMark + onlyPoint + onlyComma;
  }

  private boolean mostlyNumbers() {
    return numbers() > words + booleans;
  }

  boolean empty() {
    return numbers() + words + booleans + marksOfMissing == 0;
  }

  /** Whether a column of numbers has a cell that only this mark explains. */
  boolean needs(DecimalMark mark) {
    return mostlyNumbers() && (mark == DecimalMark.POINT ? onlyPoint : onlyComma) > 0;
  }

  /** Whether some number may be written with this mark. */
  boolean has(DecimalMark mark) {
    return twoWays != null || (mark == DecimalMark.POINT ? onlyPoint : onlyComma) > 0;
  }

  Optional<String> twoWays() {
    return mostlyNumbers() ? Optional.ofNullable(twoWays) : Optional.empty();
  }

  ColumnType type(DecimalMark mark) {
    if (words == 0 && numbers() == 0 && booleans > 0) {
      return ColumnType.BOOLEAN;
    }
    long unreadable = words + booleans + (mark == DecimalMark.POINT ? onlyComma : onlyPoint);
    return unreadable == 0 && (numbers() > 0 || empty()) ? ColumnType.NUMBER : ColumnType.TEXT;
  }

  /**
   * Null for a missing cell. Numbers get a decimal point, also beside a stray word, so that the
   * word is the one named.
   */
  @Nullable String text(String cell, DecimalMark mark) {
    if (isMissing(cell)) {
      return null;
    }
    ColumnType type = type(mark);
    if (type == ColumnType.TEXT && !mostlyNumbers()) {
      return cell;
    }
    if (marksOfMissing > 0 && Cells.isMissingNumber(cell)) {
      return null;
    }
    return type == ColumnType.BOOLEAN
        ? cell.toLowerCase(Locale.ROOT)
        : Objects.requireNonNullElse(mark.plain(cell), cell);
  }

  /** Of a cell's {@link #text}. */
  double number(@Nullable String text, DecimalMark mark) {
    if (text == null) {
      return Double.NaN;
    }
    if (type(mark) == ColumnType.BOOLEAN) {
      return text.equals("true") ? 1 : 0;
    }
    return Cells.parse(text);
  }
}

package org.survsel.cli.csv;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.survsel.core.table.ColumnType;

/** Counts what the cells of a column look like. */
final class ColumnProfile {
  private static final Set<String> MISSING =
      Set.of("", "NA", "N/A", "n/a", "#N/A", "NaN", "nan", "NULL", "null", "<NA>", "\\N");

  /** In a column of text these could be levels. */
  private static final Set<String> MISSING_NUMBER =
      Set.of(
          ".", "-", "--", "\u2013", "\u2014", "?", "na", "n.a.", "n/a", "nan", "null", "none",
          "missing", "#div/0!", "#value!", "#num!", "#null!");

  private long withoutMark;
  private long onlyPoint;
  private long onlyComma;
  private long booleans;
  private long words;
  private long marksOfMissing;

  /** A cell such as 1,234 that is a different number under each decimal mark. */
  private @Nullable String twoWays;

  void add(String cell) {
    if (isDigits(cell)) {
      withoutMark++;
    } else if (!MISSING.contains(cell)) {
      String point = DecimalMark.POINT.plain(cell);
      String comma = DecimalMark.COMMA.plain(cell);
      if (point == null && comma == null) {
        addWord(cell.toLowerCase(Locale.ROOT));
      } else if (point == null) {
        onlyComma++;
      } else if (comma == null) {
        onlyPoint++;
      } else {
        withoutMark++;
        twoWays = twoWays != null || point.equals(comma) ? twoWays : cell;
      }
    }
  }

  private static boolean isDigits(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) < '0' || cell.charAt(i) > '9') {
        return false;
      }
    }
    return !cell.isEmpty();
  }

  private void addWord(String word) {
    if (word.equals("true") || word.equals("false")) {
      booleans++;
    } else if (MISSING_NUMBER.contains(word)) {
      marksOfMissing++;
    } else {
      words++;
    }
  }

  private long numbers() {
    return withoutMark + onlyPoint + onlyComma;
  }

  boolean mostlyNumbers() {
    return numbers() > words + booleans;
  }

  boolean empty() {
    return numbers() + words + booleans + marksOfMissing == 0;
  }

  /** Whether a column of numbers has a cell that only this mark explains. */
  boolean needs(DecimalMark mark) {
    return mostlyNumbers() && (mark == DecimalMark.POINT ? onlyPoint : onlyComma) > 0;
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
    if (MISSING.contains(cell)) {
      return null;
    }
    ColumnType type = type(mark);
    if (type == ColumnType.TEXT && !mostlyNumbers()) {
      return cell;
    }
    if (marksOfMissing > 0 && MISSING_NUMBER.contains(cell.toLowerCase(Locale.ROOT))) {
      return null;
    }
    return type == ColumnType.BOOLEAN
        ? cell.toLowerCase(Locale.ROOT)
        : Objects.requireNonNullElse(isDigits(cell) ? cell : mark.plain(cell), cell);
  }
}

package org.survsel.cli.file;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.survsel.core.table.Cells;

/** The two ways to write a number: 1,234.5 and 1.234,5. */
public enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  private final char mark;
  private final char separator;

  @SuppressWarnings("ImmutableEnumChecker") // Pattern is immutable.
  private final Pattern grouped;

  DecimalMark(char mark, char separator) {
    this.mark = mark;
    this.separator = separator;
    this.grouped =
        Pattern.compile(
            "[+-]?[1-9]\\d{0,2}([" + separator + " \u00a0\u202f]\\d{3})++([" + mark + "]\\d+)?");
  }

  DecimalMark other() {
    return this == POINT ? COMMA : POINT;
  }

  /** The cell with a decimal point and no separators of thousands; null if it is no number. */
  @Nullable String plain(String cell) {
    if (cell.isEmpty()
        || (Character.isLetter(cell.charAt(0)) && !cell.regionMatches(true, 0, "inf", 0, 3))) {
      return null;
    }
    String signed = cell.replace('\u2212', '-');
    if (signed.indexOf(separator) < 0) {
      String plain = signed.replace(mark, '.');
      if (!Double.isNaN(Cells.parse(plain))) {
        return plain;
      }
    }
    return grouped.matcher(signed).matches()
        ? signed.replaceAll("[^-+\\d" + mark + "]", "").replace(mark, '.')
        : null;
  }
}

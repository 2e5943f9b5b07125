package org.survsel.core.message;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Message;

/** Pieces of the messages that users read. */
public final class Wording {
  private static final int ITEMS_SHOWN = 8;
  private static final int LONGEST_QUOTE = 80;
  private static final int DIGITS = 4;

  private Wording() {}

  public static String quote(String text) {
    return "'"
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + "'";
  }

  /** The first few items, and how many more there are. */
  public static String list(Collection<String> items) {
    String shown = items.stream().limit(ITEMS_SHOWN).collect(Collectors.joining(", "));
    return items.size() > ITEMS_SHOWN
        ? shown + " and " + (items.size() - ITEMS_SHOWN) + " more"
        : shown;
  }

  /** Such as a, b and c, with at most so many by name. */
  public static String series(List<String> items, int most) {
    int named = items.size() > most ? most : items.size() - 1;
    return named == 0
        ? items.get(0)
        : String.join(", ", items.subList(0, named))
            + " and "
            + (items.size() > most ? items.size() - most + " more" : items.get(named));
  }

  public static String names(Collection<String> names) {
    return list(names.stream().map(Wording::quote).toList());
  }

  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** ELASTIC_NET is written elastic-net. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** A message that begins with a column's name. */
  public static Message column(String column, String rest) {
    return Message.of("Column " + quote(column) + " " + rest).about(List.of(column));
  }

  /** A message about one cell. Its text counts rows from 1, without the header. */
  public static Message cell(String column, long rowIndex, String cause) {
    return Message.of("Column " + quote(column) + ", row " + (rowIndex + 1) + ": " + cause)
        .about(List.of(column))
        .inRow(rowIndex);
  }

  /**
   * Two values that are contrasted, such as 2012.2 with 2010.9. Each has four significant digits,
   * or as many more as show two digits of their difference.
   */
  public static String apart(double one, String between, double other) {
    return rounded(one, one - other) + between + rounded(other, one - other);
  }

  /** One of several values that lie this far apart, with the digits that {@link #apart} gives. */
  public static String rounded(double value, double distance) {
    if (distance == 0 || !Double.isFinite(value) || !Double.isFinite(distance)) {
      return rounded(value);
    }
    int decimals = 1 - (int) Math.floor(Math.log10(Math.abs(distance)) + 1e-9);
    BigDecimal fine = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
    return fine.precision() > DIGITS ? fine.stripTrailingZeros().toPlainString() : rounded(value);
  }

  /** Four significant digits. */
  public static String rounded(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "missing" : Cells.format(value);
    }
    BigDecimal decimal = new BigDecimal(value).round(new MathContext(DIGITS)).stripTrailingZeros();
    return Math.abs(value) < 1e9 && decimal.scale() < 0
        ? decimal.toPlainString()
        : decimal.toString();
  }
}

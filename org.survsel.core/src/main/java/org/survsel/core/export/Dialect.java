package org.survsel.core.export;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.survsel.core.message.Require;
import org.survsel.core.message.Wording;

/** How a database spells names, texts, numbers and casts. */
public enum Dialect {
  STANDARD,
  POSTGRESQL,
  SQLITE,
  SPARK;

  /** What KNIME's DB and Spark SQL nodes replace by their input. */
  private static final String PLACEHOLDER = "#table#";

  /** A dot separates the schema from the table. */
  String table(String name) {
    return name.equals(PLACEHOLDER)
        ? name
        : Stream.of(name.split("\\.", -1)).map(this::name).collect(Collectors.joining("."));
  }

  String name(String name) {
    // Spark replaces ${...} before it parses, and a name has no escape for that.
    Require.that(
        !name.isEmpty() && name.indexOf('\0') < 0 && !(this == SPARK && name.contains("${")),
        "The name " + Wording.quote(name) + " cannot be written in this dialect of SQL.",
        "Rename it.");
    String quote = this == SPARK ? "`" : "\"";
    return quote + name.replace(quote, quote + quote) + quote;
  }

  String text(String text) {
    Require.that(
        text.indexOf('\0') < 0,
        "The level " + Wording.quote(text) + " holds a NUL character, which SQL cannot.");
    if (this == SPARK) {
      return "'" + text.replace("\\", "\\\\").replace("'", "\\'").replace("${", "$\\{") + "'";
    }
    String quoted = "'" + text.replace("'", "''") + "'";
    // An escape string means the same whatever standard_conforming_strings is.
    return this == POSTGRESQL && text.contains("\\") ? "E" + quoted.replace("\\", "\\\\") : quoted;
  }

  /**
   * The exponent makes it a float, and the parentheses keep two minus signs from being a comment.
   */
  String number(double value) {
    if (!Double.isFinite(value)) {
      return asNumber("NULL");
    }
    String digits = Double.toString(value + 0.0);
    String literal = digits.contains("E") ? digits : digits + "E0";
    return value < 0 ? "(" + literal + ")" : literal;
  }

  String asNumber(String value) {
    return "CAST(" + value + (this == SPARK ? " AS DOUBLE)" : " AS DOUBLE PRECISION)");
  }

  String asText(String value) {
    return "CAST("
        + value
        + " AS "
        + switch (this) {
          case STANDARD -> "VARCHAR(4000)";
          case POSTGRESQL, SQLITE -> "TEXT";
          case SPARK -> "STRING";
        }
        + ")";
  }

  /** Whether a float beyond its range is an error, and not 0 or infinity. */
  boolean failsOutOfRange() {
    return this == STANDARD || this == POSTGRESQL;
  }

  /**
   * Without blanks, tabs, line breaks and no-break spaces around it. The standard can only take
   * blanks off.
   */
  String trimmed(String text) {
    return switch (this) {
      case STANDARD -> "trim(" + text + ")";
      case POSTGRESQL -> "btrim(" + text + ", E' \\t\\n\\r\\u00a0')";
      case SQLITE -> "trim(" + text + ", char(32, 9, 10, 13, 160))";
      case SPARK -> "btrim(" + text + ", ' \\t\\n\\r\\u00a0')";
    };
  }
}

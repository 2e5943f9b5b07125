package org.survsel.core.export;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A constant plus multiples of some pieces of text, in which like pieces are gathered.
 *
 * @param terms each piece is a name, a call, a product or stands in parentheses, so that a factor
 *     can go before it
 */
record Sum(double constant, Map<String, Double> terms) {
  static Sum of(double constant) {
    return new Sum(constant, Map.of());
  }

  static Sum of(String piece) {
    return new Sum(0, Map.of(piece, 1.0));
  }

  Sum plus(Sum other) {
    Map<String, Double> all = new LinkedHashMap<>(terms);
    other.terms.forEach((piece, factor) -> all.merge(piece, factor, Double::sum));
    all.values().removeIf(factor -> factor == 0);
    return new Sum(constant + other.constant, all);
  }

  Sum plus(double amount) {
    return new Sum(constant + amount, terms);
  }

  Sum times(double factor) {
    Map<String, Double> all = new LinkedHashMap<>();
    terms.forEach((piece, own) -> all.put(piece, own * factor));
    return of(0).plus(new Sum(constant * factor, all));
  }

  Sum withoutConstant() {
    return new Sum(0, terms);
  }

  static String number(double value, int digits) {
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(rounded.scale()) > 30 ? rounded.toString() : rounded.toPlainString();
  }

  String text(int digits) {
    StringBuilder text = new StringBuilder();
    boolean leads = terms.size() != 1 || terms.values().iterator().next() != 1;
    if (terms.isEmpty() || (constant != 0 && leads)) {
      text.append(number(constant, digits));
    }
    terms.forEach(
        (piece, factor) -> {
          text.append(text.isEmpty() ? (factor < 0 ? "-" : "") : (factor < 0 ? " - " : " + "));
          text.append(Math.abs(factor) == 1 ? "" : number(Math.abs(factor), digits) + " * ")
              .append(piece);
        });
    return text
        + (leads || constant == 0
            ? ""
            : (constant < 0 ? " - " : " + ") + number(Math.abs(constant), digits));
  }

  /** As a factor of a product. */
  String asFactor(int digits) {
    boolean bare = constant == 0 && terms.size() == 1 && terms.values().iterator().next() == 1;
    return bare ? text(digits) : "(" + text(digits) + ")";
  }
}

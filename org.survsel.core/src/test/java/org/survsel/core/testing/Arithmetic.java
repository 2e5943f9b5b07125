package org.survsel.core.testing;

import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.survsel.core.table.Table;

/**
 * Works out an exported equation from its text alone, by recursive descent. It shares nothing with
 * the code that writes one.
 */
public final class Arithmetic {
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\s*(\\d[\\d.]*(?:E[-+]?\\d+)?|[A-Za-z_][\\w.]*|`(?:\\\\.|[^`])*+`|\"(?:\\\\.|[^\"])*+\"|==|\\S)");

  private final Map<String, Double> values = new LinkedHashMap<>();
  private final Deque<String> tokens = new ArrayDeque<>();
  private final Table table;
  private final int row;

  private Arithmetic(Table table, int row) {
    this.table = table;
    this.row = row;
  }

  /** The value of each line for a row of a table, in the lines' order. */
  public static Map<String, Double> of(String equation, Table table, int row) {
    Arithmetic state = new Arithmetic(table, row);
    for (String line : equation.lines().toList()) {
      String[] sides = line.split(" = ", 2);
      TOKEN.matcher(sides[1]).results().forEach(token -> state.tokens.add(token.group(1)));
      assertNull(state.values.put(sides[0], state.sum()), line);
      assertTrue(state.tokens.isEmpty(), line);
    }
    return state.values;
  }

  private boolean takes(String token) {
    return token.equals(tokens.peek()) && tokens.poll() != null;
  }

  private double sum() {
    double value = takes("-") ? -product() : product();
    while ("+".equals(tokens.peek()) || "-".equals(tokens.peek())) {
      value += (tokens.pop().equals("+") ? 1 : -1) * product();
    }
    return value;
  }

  private double product() {
    double value = power();
    while ("*".equals(tokens.peek()) || "/".equals(tokens.peek())) {
      value = tokens.pop().equals("*") ? value * power() : value / power();
    }
    return value;
  }

  private double power() {
    double base = operand();
    return takes("^") ? Math.pow(base, power()) : base;
  }

  private static String unquoted(String token) {
    return "`\"".indexOf(token.charAt(0)) < 0
        ? token
        : token.substring(1, token.length() - 1).replaceAll("\\\\(.)", "$1");
  }

  private double closed(double value) {
    assertTrue(takes(")"));
    return value;
  }

  private double operand() {
    String token = tokens.pop();
    if (token.equals("(")) {
      return closed(sum());
    }
    if (Character.isDigit(token.charAt(0))) {
      return Double.parseDouble(token);
    }
    if (takes("==")) {
      return unquoted(tokens.pop()).equals(table.column(unquoted(token)).text(row)) ? 1 : 0;
    }
    if (!takes("(")) {
      return values.containsKey(token)
          ? values.get(token)
          : table.column(unquoted(token)).number(row);
    }
    double first = sum();
    double second = takes(",") ? sum() : Double.NaN;
    return closed(
        switch (token) {
          case "ln" -> Math.log(first);
          case "exp" -> Math.exp(first);
          case "max" -> Math.max(first, second);
          case "min" -> Math.min(first, second);
          default -> throw new AssertionError(token);
        });
  }
}

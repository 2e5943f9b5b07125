package org.survsel.core.export;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes expressions in SQL.
 *
 * @param named the SQL for a definition
 */
record SqlExpressions(SqlCells cells, Program program, IntFunction<String> named) {
  /** The most operands or branches on one level; databases limit the depth of an expression. */
  private static final int FAN = 16;

  private String number(double value) {
    return cells.dialect().number(value);
  }

  String of(Expression expression) {
    if (expression instanceof Expression.Constant constant) {
      return number(constant.value());
    } else if (expression instanceof Expression.Input input) {
      return cells.number(input.column());
    } else if (expression instanceof Expression.Lookup lookup) {
      return cells.lookup(lookup.variable(), lookup.values());
    } else if (expression instanceof Expression.Absent absent) {
      return cells.dialect().asNumber(cells.absent(absent.variable()));
    } else if (expression instanceof Expression.Named name) {
      return named.apply(name.index());
    }
    List<String> parts = expression.children().stream().map(this::of).toList();
    if (expression instanceof Expression.Operation operation) {
      return operation(operation.operator(), parts);
    } else if (expression instanceof Expression.Pieces pieces) {
      return pieces(pieces, parts.get(0), 0, pieces.pieces().length);
    } else if (expression instanceof Expression.Choice choice) {
      return IntStream.range(0, choice.keys().length)
          .mapToObj(k -> " WHEN " + number(choice.keys()[k]) + " THEN " + parts.get(k + 1))
          .collect(Collectors.joining("", "CASE " + parts.get(0), " END"));
    } else if (expression instanceof Expression.Incidence incidence) {
      return cells.dialect() == Dialect.SPARK
          ? folded(incidence, parts)
          : windowed(incidence, parts);
    }
    return "CASE WHEN "
        + parts.get(0)
        + " IS NULL THEN "
        + parts.get(2)
        + " ELSE "
        + parts.get(1)
        + " END";
  }

  private String operation(Expression.Operator operator, List<String> parts) {
    String x = parts.get(0);
    return switch (operator) {
      case SUM -> sum(parts);
      case PRODUCT -> "(" + String.join(" * ", parts) + ")";
      case QUOTIENT -> "(" + x + " / " + parts.get(1) + ")";
      case EXP -> exp(x);
      case LOG -> "ln(" + x + ")";
      case LOG1P ->
          "CASE WHEN %1$s < 1E-5 THEN %1$s * (1 - %1$s / 2) ELSE ln(1 + %1$s) END".formatted(x);
    };
  }

  private String exp(String x) {
    return cells.dialect().failsOutOfRange()
        ? "CASE WHEN %1$s < -300 THEN 0 WHEN %1$s > 300 THEN 1E130 ELSE exp(%1$s) END".formatted(x)
        : "exp(" + x + ")";
  }

  private static String sum(List<String> terms) {
    int half = terms.size() / 2;
    return terms.size() <= FAN
        ? "(" + String.join(" + ", terms) + ")"
        : "(" + sum(terms.subList(0, half)) + " + " + sum(terms.subList(half, terms.size())) + ")";
  }

  private String pieces(Expression.Pieces all, String x, int from, int to) {
    if (to - from == 1) {
      double[] piece = all.pieces()[from];
      String distance = piece[0] == 0 ? x : "(" + x + " - " + number(piece[0]) + ")";
      String sql = number(piece[piece.length - 1]);
      for (int k = piece.length - 2; k >= 1; k--) {
        sql = "(" + sql + " * " + distance + " + " + number(piece[k]) + ")";
      }
      return sql;
    }
    int size = (to - from + FAN - 1) / FAN;
    StringBuilder sql = new StringBuilder("CASE");
    for (int start = from; start < to; start += size) {
      int end = Math.min(to, start + size);
      sql.append(" WHEN ")
          .append(x)
          .append(end < to ? " < " + number(all.breaks()[end - 1]) : " IS NOT NULL")
          .append(" THEN ")
          .append(pieces(all, x, start, end));
    }
    return sql.append(" END").toString();
  }

  /** A table's rows for a WITH clause. */
  String steps(int table) {
    double[][] rows = program.tables().get(table);
    return "survsel_steps"
        + table
        + " (k"
        + IntStream.range(0, rows[0].length).mapToObj(c -> ", h" + c).collect(Collectors.joining())
        + ") AS (VALUES "
        + IntStream.range(0, rows.length)
            .mapToObj(k -> "(" + k + ", " + row(rows[k]) + ")")
            .collect(Collectors.joining(", "))
        + ")";
  }

  private String row(double[] steps) {
    return Arrays.stream(steps).mapToObj(this::number).collect(Collectors.joining(", "));
  }

  private static String total(List<String> ratios, IntFunction<String> step) {
    return sum(
        IntStream.range(0, ratios.size())
            .mapToObj(c -> ratios.get(c) + " * " + step.apply(c))
            .toList());
  }

  /** The product of one less the steps is a running sum of logarithms. */
  private String windowed(Expression.Incidence incidence, List<String> ratios) {
    String steps =
        "(SELECT k, "
            + total(ratios.subList(0, incidence.own()), c -> "h" + c)
            + " AS own, "
            + total(ratios, c -> "h" + c)
            + " AS total FROM survsel_steps"
            + incidence.table()
            + " WHERE k < "
            + incidence.steps()
            + ") AS steps";
    String log = "CASE WHEN total < 1 THEN ln(1 - total) ELSE -1000 END";
    return incidence.survival()
        ? "(SELECT "
            + exp("free")
            + " FROM (SELECT sum("
            + log
            + ") AS free FROM "
            + steps
            + ") AS walk)"
        : "(SELECT sum("
            + exp("free")
            + " * own / CASE WHEN total > 1 THEN total ELSE 1 END) FROM (SELECT own, total,"
            + " coalesce(sum("
            + log
            + ") OVER (ORDER BY k ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING), 0) AS free"
            + " FROM "
            + steps
            + ") AS walk)";
  }

  /** From the last step back, a risk is this step's share plus what survives it times the rest. */
  private String folded(Expression.Incidence incidence, List<String> ratios) {
    double[][] rows = program.tables().get(incidence.table());
    String total = total(ratios, c -> "h[" + c + "]");
    return "aggregate(array("
        + IntStream.range(0, incidence.steps())
            .mapToObj(k -> "array(" + row(rows[incidence.steps() - 1 - k]) + ")")
            .collect(Collectors.joining(", "))
        + "), "
        + number(incidence.survival() ? 1 : 0)
        + ", (rest, h) -> rest * greatest(0E0, 1 - "
        + total
        + ")"
        + (incidence.survival()
            ? ""
            : " + "
                + total(ratios.subList(0, incidence.own()), c -> "h[" + c + "]")
                + " / greatest(1E0, "
                + total
                + ")")
        + ")";
  }
}

package org.survsel.core.export;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.survsel.core.findings.CovariateValue;
import org.survsel.core.numeric.Vectors;

/**
 * The values of expressions for one row, which has numbers and levels by column. What it lacks is
 * missing.
 */
final class Patient {
  private final Program program;
  private final Map<String, CovariateValue> cells;
  private final Map<Integer, Double> known = new HashMap<>();

  Patient(Program program, Map<String, CovariateValue> cells) {
    this.program = program;
    this.cells = cells;
  }

  /** The same, but that this definition has this value. */
  Patient with(Expression.Named name, double value) {
    Patient other = new Patient(program, cells);
    other.known.put(name.index(), value);
    return other;
  }

  double value(Expression expression) {
    if (expression instanceof Expression.Constant constant) {
      return constant.value();
    } else if (expression instanceof Expression.Input input) {
      CovariateValue cell = cells.get(input.column());
      return cell == null ? Double.NaN : cell.number();
    } else if (expression instanceof Expression.Lookup lookup) {
      CovariateValue cell = cells.get(lookup.variable().column());
      return cell == null
          ? Double.NaN
          : lookup.values()[lookup.variable().levels().indexOf(cell.text())];
    } else if (expression instanceof Expression.Named name) {
      return named(name.index());
    } else if (expression instanceof Expression.Operation operation) {
      return operation(
          operation.operator(), operation.operands().stream().mapToDouble(this::value).toArray());
    } else if (expression instanceof Expression.Pieces pieces) {
      return polynomial(pieces, value(pieces.x()));
    } else if (expression instanceof Expression.Choice choice) {
      double key = value(choice.key());
      int[] chosen = Vectors.where(choice.keys().length, k -> choice.keys()[k] == key);
      return chosen.length == 0 ? Double.NaN : value(choice.values().get(chosen[0]));
    }
    Expression.Fallback fallback = (Expression.Fallback) expression;
    return value(Double.isNaN(value(fallback.tested())) ? fallback.missing() : fallback.present());
  }

  private double named(int index) {
    Double value = known.get(index);
    if (value == null) {
      value = value(program.definitions().get(index));
      known.put(index, value);
    }
    return value;
  }

  private static double operation(Expression.Operator operator, double[] x) {
    return switch (operator) {
      case SUM -> Vectors.sum(x);
      case PRODUCT -> Arrays.stream(x).reduce(1, (a, b) -> a * b);
      case QUOTIENT -> x[0] / x[1];
      case EXP -> Math.exp(x[0]);
      case LOG -> Math.log(x[0]);
      case LOG1P -> Math.log1p(x[0]);
    };
  }

  private static double polynomial(Expression.Pieces all, double x) {
    double[] piece = all.pieces()[Double.isNaN(x) ? 0 : Vectors.countAtMost(all.breaks(), x)];
    double sum = 0;
    for (int k = piece.length - 1; k >= 1; k--) {
      sum = sum * (x - piece[0]) + piece[k];
    }
    return sum;
  }
}

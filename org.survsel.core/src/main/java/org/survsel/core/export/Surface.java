package org.survsel.core.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.splines.Margin;

/**
 * A function of two columns as a sum of products of curves, by Gauss's elimination with full
 * pivoting on a grid.
 */
final class Surface {
  /** At a pivot, what the earlier products leave of the function. */
  private record Cross(int row, int column, double[] down, double[] across, double pivot) {}

  private final DoubleBinaryOperator function;
  private final double[] xs;
  private final double[] ys;
  private final List<Cross> crosses = new ArrayList<>();

  /** The grid must be fine where the function bends. */
  Surface(DoubleBinaryOperator function, double[] xs, double[] ys, double tolerance) {
    this.function = function;
    this.xs = xs.clone();
    this.ys = ys.clone();
    double[][] left =
        Arrays.stream(xs)
            .mapToObj(x -> Arrays.stream(ys).map(y -> function.applyAsDouble(x, y)).toArray())
            .toArray(double[][]::new);
    while (crosses.size() < Math.min(xs.length, ys.length)) {
      int row = largest(Vectors.of(xs.length, i -> Vectors.maxAbs(left[i])));
      int column = largest(left[row]);
      double pivot = left[row][column];
      if (Math.abs(pivot) <= tolerance) {
        break;
      }
      Cross cross =
          new Cross(
              row, column, Vectors.of(xs.length, i -> left[i][column]), left[row].clone(), pivot);
      crosses.add(cross);
      IntStream.range(0, xs.length)
          .forEach(i -> Vectors.addScaled(left[i], -cross.down()[i] / pivot, cross.across()));
    }
  }

  private static int largest(double[] values) {
    return IntStream.range(0, values.length)
        .reduce((a, b) -> Math.abs(values[b]) > Math.abs(values[a]) ? b : a)
        .orElseThrow();
  }

  /** What each cross holds at a value off the grid, of the first column or else of the second. */
  private double[] factors(double value, boolean first) {
    double[] factors = new double[crosses.size()];
    for (int r = 0; r < factors.length; r++) {
      Cross cross = crosses.get(r);
      factors[r] =
          first
              ? function.applyAsDouble(value, ys[cross.column()])
              : function.applyAsDouble(xs[cross.row()], value);
      for (int k = 0; k < r; k++) {
        Cross earlier = crosses.get(k);
        factors[r] -=
            factors[k]
                * (first ? earlier.across()[cross.column()] : earlier.down()[cross.row()])
                / earlier.pivot();
      }
    }
    return factors;
  }

  Expression expression(Expression x, Margin ofX, Expression y, Margin ofY, double tolerance) {
    Map<Double, double[]> down = new HashMap<>();
    Map<Double, double[]> across = new HashMap<>();
    return Expression.sum(
        IntStream.range(0, crosses.size())
            .mapToObj(
                r ->
                    Expression.product(
                        Expression.of(1 / crosses.get(r).pivot()),
                        CubicPieces.of(
                            x,
                            ofX,
                            at -> down.computeIfAbsent(at, key -> factors(key, true))[r],
                            tolerance),
                        CubicPieces.of(
                            y,
                            ofY,
                            at -> across.computeIfAbsent(at, key -> factors(key, false))[r],
                            tolerance)))
            .toList());
  }
}

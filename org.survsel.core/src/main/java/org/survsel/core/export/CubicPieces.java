package org.survsel.core.export;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.survsel.core.model.CovariateRange;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.splines.Margin;

/**
 * A curve as cubics on halves of halves of a rounded range, so that no break is a row's value.
 * Outside its margin the curve must be straight.
 */
final class CubicPieces {
  private static final int FEWEST_HALVINGS = 2;
  private static final int MOST_HALVINGS = 30;
  private static final int CHECKS = 12;

  private final DoubleUnaryOperator curve;
  private final double tolerance;
  private final List<double[]> pieces = new ArrayList<>();

  private CubicPieces(DoubleUnaryOperator curve, double tolerance) {
    this.curve = curve;
    this.tolerance = tolerance;
  }

  static double low(Margin margin) {
    return CovariateRange.rounded(margin.min(), margin.max() - margin.min(), RoundingMode.FLOOR);
  }

  static double high(Margin margin) {
    return CovariateRange.rounded(margin.max(), margin.max() - margin.min(), RoundingMode.CEILING);
  }

  static Expression of(Expression x, Margin margin, DoubleUnaryOperator curve, double tolerance) {
    CubicPieces fit = new CubicPieces(curve, tolerance);
    double low = low(margin);
    double high = high(margin);
    fit.addLine(low, low - high);
    fit.addCubics(low, high, 0);
    fit.addLine(high, high - low);
    return new Expression.Pieces(
        x,
        fit.pieces.stream().skip(1).mapToDouble(piece -> piece[0]).toArray(),
        fit.pieces.toArray(double[][]::new));
  }

  private void addLine(double origin, double reach) {
    double value = curve.applyAsDouble(origin);
    pieces.add(new double[] {origin, value, (curve.applyAsDouble(origin + reach) - value) / reach});
  }

  /** The cubic through four equally spaced points, by Newton's differences. */
  private void addCubics(double from, double to, int halvings) {
    double step = (to - from) / 3;
    double[] y = Vectors.of(4, k -> curve.applyAsDouble(from + k * step));
    double second = y[2] - 2 * y[1] + y[0];
    double third = y[3] - 3 * y[2] + 3 * y[1] - y[0];
    double[] powers = {y[0], y[1] - y[0] - second / 2 + third / 3, (second - third) / 2, third / 6};
    boolean close =
        IntStream.range(0, CHECKS)
            .mapToDouble(k -> 3 * (k + 0.5) / CHECKS)
            .allMatch(
                u ->
                    Math.abs(
                            powers[0]
                                + u * (powers[1] + u * (powers[2] + u * powers[3]))
                                - curve.applyAsDouble(from + u * step))
                        <= tolerance);
    if (halvings >= FEWEST_HALVINGS && (close || halvings == MOST_HALVINGS)) {
      pieces.add(
          new double[] {
            from,
            powers[0],
            powers[1] / step,
            powers[2] / step / step,
            powers[3] / step / step / step
          });
    } else {
      addCubics(from, (from + to) / 2, halvings + 1);
      addCubics((from + to) / 2, to, halvings + 1);
    }
  }
}

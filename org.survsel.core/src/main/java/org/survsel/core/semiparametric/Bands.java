package org.survsel.core.semiparametric;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.survsel.core.model.CurveValue;
import org.survsel.core.numeric.Distributions;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.splines.AnovaBasis;
import org.survsel.core.splines.Features;
import org.survsel.core.splines.Margin;

/**
 * Each effect on a grid, with its Bayesian band. A main effect has mean 0 on the rows used.
 *
 * @param coefficients of the unpenalized terms, then of the features
 * @param variance of a combination of them and of the linear terms, which are {@code parameters}
 */
record Bands(
    Features features,
    double[][] values,
    double[] rowWeight,
    double[] coefficients,
    ToDoubleFunction<double[]> variance,
    int parameters,
    double level) {
  private static final int CURVE_POINTS = 101;
  private static final int MAP_POINTS = 25;

  List<CurveValue> of(int effect) {
    AnovaBasis basis = features.basis();
    AnovaBasis.Effect each = basis.effects().get(effect);
    double[][] weights = basis.noWeights();
    weights[effect] = features.weights()[effect];
    double[] meanKernels = new double[basis.knotCount()];
    double meanLinear = 0;
    double total = Vectors.sum(rowWeight);
    for (int i = 0; i < rowWeight.length && !each.interaction(); i++) {
      double[] point = Features.point(values, i);
      Vectors.addScaled(meanKernels, rowWeight[i] / total, basis.kernels(point, weights));
      meanLinear += rowWeight[i] / total * basis.linear(effect, point);
    }
    double z = Distributions.normalCriticalValue(level);
    List<CurveValue> grid = new ArrayList<>();
    for (double x2 :
        each.interaction() ? axis(each.second(), MAP_POINTS) : new double[] {Double.NaN}) {
      for (double x : axis(each.first(), each.interaction() ? MAP_POINTS : CURVE_POINTS)) {
        double[] point = Vectors.of(values.length, m -> m == each.first() ? x : x2);
        double[] kernels = Vectors.plus(basis.kernels(point, weights), -1, meanKernels);
        double[] row = row(kernels);
        row[effect] = basis.linear(effect, point) - meanLinear;
        double estimate = Vectors.dot(coefficients, row);
        double margin = z * Math.sqrt(variance.applyAsDouble(row));
        grid.add(
            new CurveValue(
                basis.name(effect), x, x2, estimate, estimate - margin, estimate + margin));
      }
    }
    return grid;
  }

  /** With the unpenalized terms left at 0. */
  private double[] row(double[] kernels) {
    double[] row = new double[parameters];
    for (int k = 0; k < features.rotation().length; k++) {
      row[features.weights().length + k] = Vectors.dot(features.rotation()[k], kernels);
    }
    return row;
  }

  /** The whole function at one point less that at another, and the variance of that. */
  double[] between(double[] to, double[] from) {
    AnovaBasis basis = features.basis();
    double[] row =
        row(
            Vectors.plus(
                basis.kernels(to, features.weights()),
                -1,
                basis.kernels(from, features.weights())));
    for (int e = 0; e < basis.effects().size(); e++) {
      row[e] = basis.linear(e, to) - basis.linear(e, from);
    }
    return new double[] {Vectors.dot(coefficients, row), variance.applyAsDouble(row)};
  }

  private double[] axis(int margin, int points) {
    Margin range = features.basis().margins().get(margin);
    return Vectors.grid(range.min(), range.max(), points);
  }
}

package org.survsel.core.frailty;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.LocalQuadratic;
import org.survsel.core.penalty.Loss;
import org.survsel.core.penalty.Solution;

/**
 * The likelihood of the frailty variance, with the selected coefficients refitted. A penalty enters
 * by its local quadratic approximation, so that the profile peaks at the reported fit.
 */
final class VarianceProfile {
  private static final int MAX_STEPS = 200;

  private final FrailtyLoss loss;
  private final LocalQuadratic local;
  private final FrailtyPoint fit;
  private final double[] beta;
  private final double[] ridge;
  private final Workers workers;
  private final double least;
  private final Map<Double, Double> statistics = new ConcurrentHashMap<>();

  VarianceProfile(FrailtyLoss loss, LocalQuadratic local, Solution solution, Workers workers) {
    this.loss = loss;
    this.local = local;
    this.fit = (FrailtyPoint) local.point();
    this.beta = solution.values();
    this.ridge = Vectors.scaled(solution.shrinkage(), loss.size());
    this.workers = workers;
    this.least = solution.exact() ? objective(fit, beta) : minimum(loss);
    statistics.put(fit.variance, 0.0);
  }

  /** Twice the drop in log likelihood when the variance is held at a value. */
  double statistic(double variance) {
    Double known = statistics.get(variance);
    if (known == null) {
      known = Math.max(0, 2 * (minimum(loss.holding(variance)) - least));
      statistics.put(variance, known);
    }
    return known;
  }

  private double objective(Loss.Point point, double[] b) {
    return point.value() + Vectors.dot(Vectors.product(ridge, b), b) / 2;
  }

  /** The Hessian of the fit steers every step. */
  private double minimum(FrailtyLoss held) {
    double[] zero = new double[loss.rows()];
    double[] b = beta;
    FrailtyPoint point = held.near(fit, Matrices.combine(zero, local.columns(), b));
    double length = 1;
    for (int steps = 0; steps < MAX_STEPS; steps++) {
      double[] slope =
          Vectors.plus(
              Matrices.dots(local.columns(), point.gradient(), workers),
              1,
              Vectors.product(ridge, b));
      double[] step = local.penalized().solve(slope);
      double gain = Vectors.dot(slope, step);
      if (gain < 1e-5) {
        return objective(point, b) - gain / 2;
      }
      double[] moved = Vectors.plus(b, -length, step);
      FrailtyPoint there = held.near(point, Matrices.combine(zero, local.columns(), moved));
      if (objective(there, moved) < objective(point, b) - length * gain / 10) {
        b = moved;
        point = there;
      } else {
        length /= 2;
      }
    }
    return objective(point, b);
  }

  /** From the full information; NaN at the boundary. */
  double standardError() {
    if (fit.variance == 0) {
      return Double.NaN;
    }
    double[] shift = Arrays.stream(local.columns()).mapToDouble(fit::logVarianceShift).toArray();
    return fit.variance
        * Math.sqrt(fit.logVarianceVariance() + Vectors.dot(shift, local.penalized().solve(shift)));
  }

  /** The limit on the side that the sign of z gives. The root of the statistic is nearly linear. */
  double limit(double z, double standardError) {
    DoubleUnaryOperator excess = variance -> Math.sqrt(statistic(variance)) - Math.abs(z);
    double inside = fit.variance;
    double stride = standardError > 0 ? z * standardError : Math.signum(z) * Math.max(0.05, inside);
    while (true) {
      double outside = Math.max(0, Math.min(GammaTerms.LARGEST_VARIANCE, inside + stride));
      if (excess.applyAsDouble(outside) >= 0) {
        return new BrentSolver(1e-6, 1e-7, 1e-5)
            .solve(
                200, excess::applyAsDouble, Math.min(inside, outside), Math.max(inside, outside));
      }
      if (outside == 0 || outside == GammaTerms.LARGEST_VARIANCE) {
        return z < 0 ? 0 : Double.POSITIVE_INFINITY;
      }
      stride *= inside == fit.variance ? 0.5 : 2;
      inside = outside;
    }
  }
}

package org.survsel.core.cox;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.survsel.core.inference.Estimates;
import org.survsel.core.numeric.Distributions;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.Vectors;

/**
 * The interval and p-value of one coefficient from Firth's penalized likelihood, with the other
 * coefficients refitted. Wald's interval is symmetric, and the likelihoods that need Firth's
 * correction are far from it.
 */
final class ProfileLimits {
  private static final int MAX_DOUBLINGS = 8;

  private final Function<double[], CoxPoint> function;
  private final Newton.State<CoxPoint> fit;
  private final int term;
  private final int[] others;
  private final double[] covariances;

  /** {@code covariances} is the term's column of the inverse information. */
  ProfileLimits(
      Function<double[], CoxPoint> function,
      Newton.State<CoxPoint> fit,
      int term,
      double[] covariances) {
    this.function = function;
    this.fit = fit;
    this.term = term;
    this.others = Vectors.where(covariances.length, j -> j != term);
    this.covariances = covariances;
  }

  Estimates.Interval interval(double level) {
    double z = Distributions.normalCriticalValue(level);
    return new Estimates.Interval(
        limit(-z), limit(z), Distributions.chiSquareTail(statistic(0), 1));
  }

  /** NaN when the profile cannot be followed that far. */
  private double limit(double z) {
    double estimate = fit.x()[term];
    double margin = z * Math.sqrt(covariances[term]);
    // The root of the statistic is nearly linear in the coefficient.
    DoubleUnaryOperator excess =
        multiple -> Math.sqrt(statistic(estimate + multiple * margin)) - Math.abs(z);
    double inside = 0;
    double outside = 1.1;
    for (int doublings = 0; doublings < MAX_DOUBLINGS; doublings++) {
      double value = excess.applyAsDouble(outside);
      if (value >= 0) {
        return estimate
            + margin * new BrentSolver(1e-8).solve(200, excess::applyAsDouble, inside, outside);
      }
      inside = value < 0 ? outside : inside;
      outside = value < 0 ? 2 * outside : (inside + outside) / 2;
    }
    return Double.NaN;
  }

  /** Twice the drop in the penalized log likelihood when the coefficient is held at a value. */
  private double statistic(double value) {
    double[] guess =
        Vectors.plus(fit.x(), (value - fit.x()[term]) / covariances[term], covariances);
    return Newton.minimize(
            (double[] free) -> restricted(free, value), Vectors.select(guess, others))
        .map(state -> Math.max(0, 2 * (state.point().value() - fit.point().value())))
        .orElse(Double.NaN);
  }

  private Newton.Point restricted(double[] free, double value) {
    double[] beta = Vectors.scatter(free, others, covariances.length);
    beta[term] = value;
    return new Newton.Restricted<>(function.apply(beta), others);
  }
}

package org.survsel.core.cox;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.survsel.core.numeric.Distributions;

/**
 * What an estimator found, on the standardized scale.
 *
 * @param estimable the terms that are not aliased, ascending
 * @param selected the terms in the model, ascending; the other components follow this order
 * @param covariance null when it could not be computed
 * @param infinite the positions in {@code selected} whose estimate runs off to infinity
 * @param intervals null for Wald intervals
 */
public record Estimates(
    int[] estimable,
    int[] selected,
    double[] beta,
    double @Nullable [][] covariance,
    int[] infinite,
    @Nullable List<Interval> intervals) {

  /** Confidence limits, and the p-value that goes with them. */
  record Interval(double lower, double upper, double pValue) {
    static Interval wald(double estimate, double stdError, double level) {
      double margin = Distributions.normalCriticalValue(level) * stdError;
      return new Interval(
          estimate - margin,
          estimate + margin,
          Distributions.chiSquareTail(Math.pow(estimate / stdError, 2), 1));
    }
  }
}

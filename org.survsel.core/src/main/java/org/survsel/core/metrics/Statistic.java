package org.survsel.core.metrics;

import org.survsel.core.inference.RobustVariance;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Outcome;

/**
 * A value with what each row adds to its error: the row's weight times the derivative by it.
 *
 * @param influence empty where no error is wanted
 */
record Statistic(double value, double[] influence) {
  /** The statistic f(this, other), from its value and its two derivatives. */
  Statistic combined(Statistic other, double result, double byThis, double byOther) {
    return new Statistic(
        result, Vectors.plus(Vectors.scaled(influence, byThis), byOther, other.influence));
  }

  Score score(Metric metric, double time, Outcome outcome) {
    return new Score(
        metric,
        time,
        value,
        influence.length == 0 ? Double.NaN : RobustVariance.standardError(influence, outcome));
  }
}

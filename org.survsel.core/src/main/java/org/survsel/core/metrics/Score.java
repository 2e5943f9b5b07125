package org.survsel.core.metrics;

import org.survsel.core.numeric.Distributions;

/**
 * A measure with its 95% limits. What cannot be computed is NaN.
 *
 * @param time NaN for a measure of the whole follow-up
 */
public record Score(Metric metric, double time, double value, double stdError) {
  static final double Z = Distributions.normalCriticalValue(0.95);

  static Score unknown(Metric metric, double time) {
    return new Score(metric, time, Double.NaN, Double.NaN);
  }

  /** With the same error. */
  public Score movedTo(double other) {
    return new Score(metric, time, metric.moved(other, 0), stdError);
  }

  public double lower() {
    return metric.moved(value, -Z * stdError);
  }

  public double upper() {
    return metric.moved(value, Z * stdError);
  }
}

package org.survsel.core.frailty;

import java.util.Arrays;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * What the gamma distribution adds to the likelihood. With variance v, log frailties w and d events
 * in a cluster, the marginal log likelihood is the maximum over w of the partial one plus the sum
 * over clusters of (w - e^w + 1) / v + d - (1 / v + d) log(1 + d v) + sum over k &lt; d of log(1 +
 * k v). The last sum is the gamma function that Fan and Li's (3.9) omits.
 */
final class GammaTerms {
  /** A smaller variance counts as 0. */
  static final double LEAST_VARIANCE = 1e-6;

  static final double LARGEST_VARIANCE = 1e3;

  /** The terms without w, and their first two derivatives by log v. */
  record Constant(double value, double slope, double curvature) {}

  final int[] events;

  /** The number of clusters with exactly k events. */
  private final int[] histogram;

  GammaTerms(int[] events) {
    this.events = events;
    this.histogram = new int[Arrays.stream(events).max().orElse(0) + 1];
    for (int d : events) {
      histogram[d]++;
    }
  }

  Constant constant(double v) {
    double value = 0;
    double slope = 0;
    double curvature = 0;
    int more = 0;
    for (int k = histogram.length - 1; k > 0; k--) {
      double log = Math.log1p(k * v);
      double share = k * v / (1 + k * v);
      value += histogram[k] * (k - (1 / v + k) * log) + more * log;
      slope += histogram[k] * (log / v - k) + more * share;
      curvature += histogram[k] * (share - log) / v + more * share * (1 - share);
      more += histogram[k];
    }
    return new Constant(value, slope, curvature);
  }

  /** The best variance, roughly, when the baseline is held and gives each cluster this hazard. */
  double bestVariance(double[] hazard) {
    double low = Math.log(LEAST_VARIANCE);
    double high = Math.log(LARGEST_VARIANCE);
    if (!(slope(hazard, LEAST_VARIANCE) > 0)) {
      return 0;
    }
    return slope(hazard, LARGEST_VARIANCE) >= 0
        ? LARGEST_VARIANCE
        : Math.exp(
            new BrentSolver(1e-3).solve(200, log -> slope(hazard, Math.exp(log)), low, high));
  }

  /** The derivative by v of the sum of log(1 + k v) less (1 / v + d) log(1 + v H), times 1 + v. */
  private double slope(double[] hazard, double v) {
    double sum = 0;
    int more = 0;
    for (int k = histogram.length - 1; k > 0; k--) {
      sum += more * (k / (1 + k * v));
      more += histogram[k];
    }
    for (int c = 0; c < hazard.length; c++) {
      sum +=
          (Math.log1p(v * hazard[c]) / v - (1 + v * events[c]) * hazard[c] / (1 + v * hazard[c]))
              / v;
    }
    return sum * (1 + v);
  }
}

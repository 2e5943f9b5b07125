package org.survsel.core.model;

import java.util.IdentityHashMap;
import org.survsel.core.numeric.Vectors;

/**
 * Reads many curves at the same ascending times, with one look at each baseline. For one thread.
 */
public final class RisksAtTimes {
  private final double[] times;
  private final IdentityHashMap<Baseline, Course> known = new IdentityHashMap<>();

  /**
   * A baseline's cumulative hazard at each time over that at the last, which has this logarithm.
   */
  private record Course(double[] shares, double logLast) {}

  public RisksAtTimes(double[] times) {
    this.times = times;
  }

  /** Writes the risks of the event of interest at the first so many times. */
  public void fill(SurvivalCurve curve, int count, double[] risks) {
    if (curve instanceof ProportionalCurve proportional
        && proportional.isKnownFromZeroTo(times[times.length - 1])) {
      Course course = known.computeIfAbsent(proportional.baseline(), this::courseOf);
      fill(
          course.shares(),
          Math.min(Double.MAX_VALUE, Math.exp(course.logLast() + curve.linearPredictor())),
          count,
          risks);
    } else {
      for (int k = 0; k < count; k++) {
        risks[k] = curve.risk(0, times[k]);
      }
    }
  }

  private static void fill(double[] shares, double hazard, int count, double[] risks) {
    for (int k = 0; k < count; k++) {
      risks[k] = 1 - Math.exp(-hazard * shares[k]);
    }
  }

  private Course courseOf(Baseline baseline) {
    double[] logarithms =
        Vectors.of(
            times.length,
            k -> {
              int steps = Vectors.countAtMost(baseline.times(), times[k]);
              return steps == 0
                  ? Double.NEGATIVE_INFINITY
                  : baseline.logCumulativeHazard()[steps - 1];
            });
    double last = logarithms[times.length - 1];
    return new Course(
        Vectors.of(times.length, k -> logarithms[k] == last ? 1 : Math.exp(logarithms[k] - last)),
        last);
  }
}

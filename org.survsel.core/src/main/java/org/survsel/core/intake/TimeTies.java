package org.survsel.core.intake;

import org.survsel.core.numeric.Vectors;

/** Makes times that differ by rounding equal, by the rule of R's survival::aeqSurv. */
final class TimeTies {
  private static final double TOLERANCE = 0x1p-26;

  /**
   * R ties any two times closer than the tolerance, so data in a tiny unit would all tie. Below
   * this mean time the tolerance shrinks with the unit.
   */
  private static final double SMALLEST_ORDINARY_MEAN = 1e-3;

  private TimeTies() {}

  /**
   * Replaces each run of nearly equal times by its smallest, in place. Returns how many times that
   * changed by more than rounding could: over a thousandth. {@code order} sorts the times, before
   * and after.
   */
  static int merge(double[] times, int[] order) {
    double[] sorted = Vectors.select(times, order);
    double mean = meanOfDistinct(sorted);
    double tolerance = TOLERANCE * Math.max(mean, Math.min(1, mean / SMALLEST_ORDINARY_MEAN));
    int distorted = 0;
    double smallest = sorted[0];
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] - sorted[i - 1] > tolerance) {
        smallest = sorted[i];
      } else {
        times[order[i]] = smallest;
        distorted += sorted[i] > 1.001 * smallest && smallest > 0 ? 1 : 0;
      }
    }
    return distorted;
  }

  private static double meanOfDistinct(double[] sorted) {
    double mean = 0;
    int distinct = 0;
    // In units of 1 / length, so that the sum cannot overflow.
    double unit = 1.0 / sorted.length;
    for (int i = 0; i < sorted.length; i++) {
      if (i == 0 || sorted[i] > sorted[i - 1]) {
        mean += Math.abs(sorted[i]) * unit;
        distinct++;
      }
    }
    return mean / (distinct * unit);
  }
}

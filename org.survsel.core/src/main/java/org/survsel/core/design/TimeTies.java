package org.survsel.core.design;

import org.survsel.core.numeric.IndexSort;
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
   * changed by more than rounding could: over a thousandth.
   */
  static int merge(double[] times) {
    int distorted = 0;
    int[] order = IndexSort.order(times);
    double[] sorted = Vectors.select(times, order);
    int[] distinct = Vectors.where(sorted.length, i -> i == 0 || sorted[i] > sorted[i - 1]);
    double mean = 0;
    for (int i : distinct) {
      mean += Math.abs(sorted[i]) / distinct.length;
    }
    double tolerance = TOLERANCE * Math.max(mean, Math.min(1, mean / SMALLEST_ORDINARY_MEAN));
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] - sorted[i - 1] <= tolerance) {
        times[order[i]] = times[order[i - 1]];
        distorted += sorted[i] > 1.001 * times[order[i]] && times[order[i]] > 0 ? 1 : 0;
      }
    }
    return distorted;
  }
}

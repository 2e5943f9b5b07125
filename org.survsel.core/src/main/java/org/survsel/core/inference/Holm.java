package org.survsel.core.inference;

import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;

/** Holm's adjustment for several tests. */
public final class Holm {
  private Holm() {}

  /** NaN stays NaN. Tests without a p-value count as if theirs were the largest, which is safe. */
  public static double[] adjusted(double[] p, int tests) {
    int[] known = Vectors.where(p.length, k -> !Double.isNaN(p[k]));
    double[] adjusted = p.clone();
    double highest = 0;
    int left = tests;
    for (int k : Vectors.select(known, IndexSort.order(Vectors.select(p, known)))) {
      highest = Math.min(1, Math.max(highest, left-- * p[k]));
      adjusted[k] = highest;
    }
    return adjusted;
  }
}

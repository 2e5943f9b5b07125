package org.survsel.core.inference;

import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;

/** Benjamini and Hochberg's q-values. */
public final class FalseDiscovery {
  private FalseDiscovery() {}

  /**
   * For each p-value, the least expected share of false findings at which it counts as one. NaN is
   * no test.
   */
  public static double[] qValues(double[] p) {
    int[] known = Vectors.where(p.length, k -> !Double.isNaN(p[k]));
    int[] order = Vectors.select(known, IndexSort.order(Vectors.select(p, known)));
    double[] q = p.clone();
    double lowest = 1;
    for (int rank = order.length; rank > 0; rank--) {
      lowest = Math.min(lowest, p[order[rank - 1]] * order.length / rank);
      q[order[rank - 1]] = lowest;
    }
    return q;
  }
}

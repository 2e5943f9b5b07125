package org.survsel.core.lifetime;

import org.survsel.core.numeric.Vectors;

/**
 * The normal tail by the midpoint rule on an integral for erfc, with the correction for its pole
 * (Hunter and Regan 1972). It needs only sums and exp, so SQL can do it too.
 *
 * <p>With x = z / √2, the tail is x exp(−x²) Σ weight / (node² + x²) + 1 / (1 + exp(2πx / h)). The
 * error is about exp(−π² / h²).
 */
public final class NormalTail {
  /** The h of the formula. */
  public static final double STEP = 0.5;

  /** Later nodes have weights below 1e-17. */
  public static final int NODES = 12;

  private static final double[] WEIGHTS =
      Vectors.of(NODES, k -> STEP / Math.PI * Math.exp(-squaredNode(k)));
  private static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

  private NormalTail() {}

  public static double squaredNode(int k) {
    return (k + 0.5) * (k + 0.5) * STEP * STEP;
  }

  public static double weight(int k) {
    return WEIGHTS[k];
  }

  static double logDensity(double z) {
    return -z * z / 2 - LOG_ROOT_TWO_PI;
  }

  /** -log P(Z &gt; z), accurate far into both tails. */
  static double cumulativeHazard(double z) {
    if (Double.isInfinite(z)) {
      return Math.max(0, z);
    }
    double x = Math.abs(z) / Math.sqrt(2);
    // The tail over exp(-x²). A pole that lies beyond the path of integration adds nothing.
    double scaled =
        x < Math.PI / STEP ? Math.exp(x * x) / (1 + Math.exp(2 * Math.PI * x / STEP)) : 0;
    for (int k = 0; k < NODES; k++) {
      scaled += x * WEIGHTS[k] / (squaredNode(k) + x * x);
    }
    return z >= 0 ? x * x - Math.log(scaled) : -Math.log1p(-scaled * Math.exp(-x * x));
  }
}

package org.survsel.core.numeric;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/** Tail probabilities and quantiles, accurate far into the tail. */
public final class Distributions {
  private Distributions() {}

  public static double chiSquareTail(double statistic, int degreesOfFreedom) {
    if (degreesOfFreedom == 0 || !Double.isFinite(statistic)) {
      return Double.NaN;
    }
    return Gamma.regularizedGammaQ(degreesOfFreedom / 2.0, Math.max(0, statistic) / 2);
  }

  /** P(Z &gt; z). */
  public static double normalTail(double z) {
    return Erf.erfc(z / Math.sqrt(2)) / 2;
  }

  /** The z with P(|Z| &lt;= z) = level. */
  public static double normalCriticalValue(double level) {
    return Math.sqrt(2) * Erf.erfInv(level);
  }
}

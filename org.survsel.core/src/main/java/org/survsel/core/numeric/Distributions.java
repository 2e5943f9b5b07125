package org.survsel.core.numeric;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/** Tail probabilities and quantiles, accurate far into the tail. */
public final class Distributions {
  private static final double AS_IF_KNOWN = 1e7;

  private Distributions() {}

  public static double chiSquareTail(double statistic, int degreesOfFreedom) {
    if (degreesOfFreedom == 0 || !Double.isFinite(statistic)) {
      return Double.NaN;
    }
    return Gamma.regularizedGammaQ(degreesOfFreedom / 2.0, Math.max(0, statistic) / 2);
  }

  /**
   * The same for a variance that has {@code denominator} degrees of freedom, by the F distribution.
   */
  public static double chiSquareTail(double statistic, int degreesOfFreedom, double denominator) {
    return denominator < AS_IF_KNOWN && degreesOfFreedom > 0 && Double.isFinite(statistic)
        ? Beta.regularizedBeta(
            denominator / (denominator + Math.max(0, statistic)),
            denominator / 2,
            degreesOfFreedom / 2.0)
        : chiSquareTail(statistic, degreesOfFreedom);
  }

  /** The t with P(|T| &lt;= t) = level. */
  public static double criticalValue(double level, double degreesOfFreedom) {
    return degreesOfFreedom < AS_IF_KNOWN
        ? new TDistribution(null, degreesOfFreedom, 1e-12)
            .inverseCumulativeProbability((1 + level) / 2)
        : normalCriticalValue(level);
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

package org.survsel.core.empirical;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.survsel.core.numeric.Distributions;
import org.survsel.core.numeric.Vectors;

/**
 * What a profile's statistic is compared with: chi-square, or its values in resamples. One
 * coefficient has a signed root, which is positive where the estimate exceeds the tested value.
 *
 * @param roots the resamples' signed roots, NaN where one could not be fitted; none for chi-square
 * @param tails whether each tail of the roots has a cut-off of its own
 */
public record NullDistribution(int degrees, double[] roots, boolean tails) {
  public static double signedRoot(Profile profile, double... values) {
    return Math.copySign(Math.sqrt(profile.statistic(values)), profile.estimate()[0] - values[0]);
  }

  /** Whether so many resamples have an order statistic for each tail. */
  public static boolean reachesTails(int resamples, double level) {
    return rank(resamples, (1 + level) / 2) <= resamples;
  }

  /** Of the order statistic that a further draw stays below with at least this chance. */
  private static int rank(int resamples, double chance) {
    return (int) Math.ceil(chance * (resamples + 1) - 1e-9);
  }

  /** Ascending. A resample without a fit counts as extreme on whichever side is asked for. */
  private double[] sorted(DoubleUnaryOperator value) {
    return Arrays.stream(roots)
        .map(root -> Double.isNaN(root) ? Double.POSITIVE_INFINITY : value.applyAsDouble(root))
        .sorted()
        .toArray();
  }

  /** The one cut-off of the statistic that serves all directions. */
  public double critical(double level) {
    return roots.length == 0
        ? new ChiSquaredDistribution(null, degrees, 1e-12).inverseCumulativeProbability(level)
        : sorted(root -> root * root)[rank(roots.length, level) - 1];
  }

  /**
   * The root of the statistic at the lower limit, for a side of -1, or at the upper. Negative if
   * the limit lies on the other side of the estimate.
   */
  public double reach(int side, double level) {
    return tails
        ? sorted(root -> -side * root)[rank(roots.length, (1 + level) / 2) - 1]
        : Math.sqrt(critical(level));
  }

  /** At most 1 - level for just those roots that lie outside the interval. */
  double pValue(double root) {
    if (tails) {
      return Math.min(1, 2 * Math.min(beyond(root, each -> each), beyond(-root, each -> -each)));
    }
    if (roots.length > 0) {
      return beyond(root * root, each -> each * each);
    }
    return Double.isInfinite(root) ? 0 : Distributions.chiSquareTail(root * root, degrees);
  }

  private double beyond(double observed, DoubleUnaryOperator value) {
    return (roots.length + 1.0 - Vectors.countAtMost(sorted(value), Math.nextDown(observed)))
        / (roots.length + 1);
  }
}

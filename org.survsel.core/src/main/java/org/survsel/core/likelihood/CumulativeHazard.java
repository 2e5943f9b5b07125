package org.survsel.core.likelihood;

/**
 * The baseline cumulative hazard at each event time, by the estimator that goes with the tie
 * method. It is kept as a logarithm, and its moments as ratios to it, so that nothing overflows.
 */
public final class CumulativeHazard {
  private static final double LARGEST_EXPONENT = 300;

  private final PartialLikelihood fit;
  private final double[] logarithm;

  /** The part of the cumulative hazard that each time adds; 1 at the first of a stratum. */
  private final double[] share;

  public CumulativeHazard(PartialLikelihood fit) {
    this.fit = fit;
    logarithm = new double[fit.sets.times()];
    share = new double[logarithm.length];
    for (int s = fit.stretches.size() - 1; s >= 0; s--) {
      ScaledRiskBlock stretch = fit.stretches.get(s);
      int first = stretch.firstTime();
      if (first == stretch.endOfTimes()) {
        continue;
      }
      boolean continues = first > 0 && fit.sets.stratum(first) == fit.sets.stratum(first - 1);
      double floor = continues ? logarithm[first - 1] : Double.NEGATIVE_INFINITY;
      // Where risks rise with time, the hazard so far would overflow in the stretch's own unit.
      double shift = Math.min(stretch.shift(), LARGEST_EXPONENT - floor);
      double conversion = Math.exp(shift - stretch.shift());
      double sum = Math.exp(floor + shift);
      for (int k = first; k < stretch.endOfTimes(); k++) {
        double jump = conversion * fit.s0[k] / fit.total[k];
        sum += jump;
        // Rounding must not let it fall where the unit changes.
        logarithm[k] = Math.max(floor, Math.log(sum) - shift);
        share[k] = jump / sum;
      }
    }
  }

  double[] shares() {
    return share;
  }

  public double[] logarithm() {
    return logarithm;
  }

  /** The variance for known coefficients, divided by the squared cumulative hazard. */
  public double[] relativeVariance() {
    double[] variance = new double[share.length];
    double running = 0;
    for (int k = 0; k < share.length; k++) {
      double rest = 1 - share[k];
      running = rest * rest * running + share[k] * share[k] * fit.c0[k] / fit.s0[k] / fit.s0[k];
      variance[k] = running;
    }
    return variance;
  }

  /** Minus the derivative of the logarithm by the column's coefficient: a running mean of x. */
  public double[] runningMean(double[] x) {
    double[] means = fit.blendedMeans(x, fit.c0, fit.c1, k -> fit.s0[k]);
    for (int k = 1; k < means.length; k++) {
      means[k] = (1 - share[k]) * means[k - 1] + share[k] * means[k];
    }
    return means;
  }
}

package org.survsel.core.parametric;

import org.survsel.core.lifetime.DerivativeSum;
import org.survsel.core.lifetime.LifetimeDistribution;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Outcome;

/**
 * What a distribution needs of each row's times, and the row's log likelihood.
 *
 * @param entry null for a row that is followed from time 0
 * @param survived the last time at which a row was known to be free of the event; null if that is
 *     0, or its time is exact
 * @param end null for a censored row
 */
record RowTimes(
    LifetimeDistribution distribution,
    double[][] entry,
    double[][] survived,
    double[][] end,
    boolean[] exact) {
  static RowTimes of(LifetimeDistribution distribution, Outcome outcome) {
    int n = outcome.rows();
    double[] start = outcome.start();
    double[] stop = outcome.stop();
    boolean[] event = outcome.event();
    boolean[] exact = Vectors.flags(n, i -> event[i] && outcome.freeUntil(i) == stop[i]);
    RowTimes times =
        new RowTimes(distribution, new double[n][], new double[n][], new double[n][], exact);
    for (int i = 0; i < n; i++) {
      if (start != null && start[i] > 0) {
        times.entry[i] = distribution.featuresAt(start[i]);
      }
      if (!exact[i] && outcome.freeUntil(i) > 0) {
        times.survived[i] = distribution.featuresAt(outcome.freeUntil(i));
      }
      if (event[i]) {
        times.end[i] = distribution.featuresAt(stop[i]);
      }
    }
    return times;
  }

  RowTimes select(int[] rows) {
    return new RowTimes(
        distribution,
        Matrices.columns(entry, rows),
        Matrices.columns(survived, rows),
        Matrices.columns(end, rows),
        Vectors.select(exact, rows));
  }

  /**
   * Sets {@code sum} to it. S(lower) − S(upper) is taken as S(lower) (1 − exp(−the hazard
   * between)), which holds in the far tails.
   */
  void logLikelihood(
      int row, double[] theta, double eta, DerivativeSum sum, DerivativeSum scratch) {
    sum.clear();
    if (entry[row] != null) {
      distribution.addCumulative(sum, 1, entry[row], theta, eta);
    }
    if (survived[row] != null) {
      distribution.addCumulative(sum, -1, survived[row], theta, eta);
    }
    if (exact[row]) {
      distribution.addLogDensity(sum, end[row], theta, eta);
    } else if (end[row] != null) {
      scratch.clear();
      distribution.addCumulative(scratch, 1, end[row], theta, eta);
      if (survived[row] != null) {
        distribution.addCumulative(scratch, -1, survived[row], theta, eta);
      }
      sum.addLogRisk(scratch);
    }
  }
}

package org.survsel.core.likelihood;

import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/**
 * The derivative of Firth's term, half the log determinant of the information, in O(np).
 *
 * <p>Let z be the columns transformed to have unit information, q = |z|^2, and m the mean of z at a
 * step. The derivative by row i is half the sum over steps of w * (row i's share of the risk) * (q
 * - mean of q - 2 m'(z - m)).
 */
public final class FirthAdjustment {
  private FirthAdjustment() {}

  /** The derivative by each row's linear predictor. */
  public static double[] rowScores(PartialLikelihood fit, double[][] whitened, Workers workers) {
    int n = fit.risk.length;
    int[] shared = fit.sets.sharedTimes();
    double[] q = new double[n];
    double[] cross = new double[n];
    double[] aa = new double[fit.sets.times()];
    double[] ab = new double[shared.length];
    double[] bb = new double[shared.length];
    for (double[] z : whitened) {
      workers.checkCancelled();
      double[] curved = fit.curvatureTimes(z);
      for (int i = 0; i < n; i++) {
        q[i] += z[i] * z[i];
        cross[i] += z[i] * (fit.expected()[i] * z[i] - curved[i]);
      }
      double[] a = fit.riskSetMeans(z);
      double[] b = fit.eventMeans(z);
      for (int k = 0; k < a.length; k++) {
        aa[k] += a[k] * a[k];
      }
      for (int t = 0; t < shared.length; t++) {
        ab[t] += a[shared[t]] * b[t];
        bb[t] += b[t] * b[t];
      }
    }
    double[] squaredMeans = spreadSquaredMeans(fit, aa, ab, bb);
    double[] curved = fit.curvatureTimes(q);
    return Vectors.of(n, i -> curved[i] / 2 - cross[i] + squaredMeans[i]);
  }

  private static double[] spreadSquaredMeans(
      PartialLikelihood fit, double[] aa, double[] ab, double[] bb) {
    int[] shared = fit.sets.sharedTimes();
    double[] all = Vectors.of(aa.length, k -> fit.sets.eventWeight(k) * aa[k]);
    double[] relief = new double[shared.length];
    for (int t = 0; t < shared.length; t++) {
      int k = shared[t];
      int steps = fit.sets.steps(k);
      double eventShare = fit.tiedShare[t];
      all[k] = 0;
      for (int step = 0; step < steps; step++) {
        double f = (double) step / steps;
        double rho = 1 - f * eventShare;
        double amount =
            fit.sets.eventWeight(k)
                / steps
                * (aa[k] - 2 * f * ab[t] + f * f * bb[t])
                / (rho * rho * rho);
        all[k] += amount;
        relief[t] += f * amount;
      }
    }
    return fit.spread(all, relief);
  }
}

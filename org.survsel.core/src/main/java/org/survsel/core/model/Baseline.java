package org.survsel.core.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.InputException;

/**
 * One stratum's cumulative hazard at linear predictor 0: a step function that rises at each time.
 *
 * @param uncertainty null unless the model was asked to keep what confidence limits need
 */
public record Baseline(
    double[] times,
    double[] logCumulativeHazard,
    double endOfFollowUp,
    @Nullable Uncertainty uncertainty) {

  /**
   * At each time, what the variance of a prediction needs.
   *
   * @param relativeVariance for known coefficients, over the squared cumulative hazard
   * @param runningMeans for each term of the covariance, its hazard-weighted mean less its centre
   */
  public record Uncertainty(double[] relativeVariance, double[][] runningMeans) {}

  public Baseline {
    boolean valid = times.length == logCumulativeHazard.length && endOfFollowUp >= 0;
    for (int k = 0; valid && k < times.length; k++) {
      valid =
          Double.isFinite(logCumulativeHazard[k])
              && times[k] <= endOfFollowUp
              && (k == 0
                  || (times[k] > times[k - 1]
                      && logCumulativeHazard[k] >= logCumulativeHazard[k - 1]));
    }
    if (uncertainty != null) {
      valid &=
          uncertainty.relativeVariance().length == times.length
              && Arrays.stream(uncertainty.runningMeans())
                  .allMatch(means -> means.length == times.length);
    }
    if (!valid) {
      throw new InputException("The baseline hazard is not a rising step function.");
    }
  }

  /**
   * The logarithm of what the steps from {@code from} up to {@code to} add; minus infinity for
   * none.
   */
  public double logRise(int from, int to) {
    if (to <= from) {
      return Double.NEGATIVE_INFINITY;
    }
    double last = logCumulativeHazard[to - 1];
    return from == 0 ? last : last + Math.log(-Math.expm1(logCumulativeHazard[from - 1] - last));
  }

  /** At linear predictor 0; NaN past the end of follow-up. */
  public double survival(double time) {
    int steps = Vectors.countAtMost(times, time);
    return time > endOfFollowUp
        ? Double.NaN
        : Math.exp(steps == 0 ? 0 : -Math.exp(logCumulativeHazard[steps - 1]));
  }
}

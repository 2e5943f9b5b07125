package org.survsel.core.likelihood;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.survsel.core.numeric.Gram;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.RowBlocks;
import org.survsel.core.numeric.TailMeans;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/**
 * The information of the partial likelihood: the covariance of the columns in each risk set, summed
 * over the events. The letters are those of {@link PartialLikelihood}.
 */
final class Information {
  private Information() {}

  /** {@code expected} holds the rows' expected events, with the weights of the times applied. */
  static double[][] of(
      PartialLikelihood fit,
      double[][] columns,
      double[] expected,
      IntToDoubleFunction timeWeight,
      Workers workers) {
    return fit.sums instanceof NestedSums nested
        ? ofDeviations(fit, nested.shares(), columns, expected, timeWeight, workers)
        : ofMoments(fit, columns, expected, timeWeight, workers);
  }

  /**
   * A nested risk set is a tail of the rows, so its sum of squares is that of their deviations from
   * the later rows. That takes one Gram matrix, no subtraction, and no means at the event times.
   */
  private static double[][] ofDeviations(
      PartialLikelihood fit,
      double[] shares,
      double[][] columns,
      double[] expected,
      IntToDoubleFunction timeWeight,
      Workers workers) {
    TailMeans means = new TailMeans(columns, shares, RowBlocks.ROWS, workers);
    double[][] within =
        Gram.of(means.deviations(), columns.length, means.deviationWeights(expected), workers);
    return fit.sets.sharedTimes().length == 0
        ? within
        : Matrices.plus(within, 1, betweenTails(fit, means, columns.length, timeWeight, workers));
  }

  /**
   * Efron's step mixes the tail with the events and the tail without, as 1 - f to f. The gap
   * between their means adds its square, times w f (1 - f) (1 - E / S) / rho^2.
   */
  private static double[][] betweenTails(
      PartialLikelihood fit,
      TailMeans means,
      int p,
      IntToDoubleFunction timeWeight,
      Workers workers) {
    int[] shared = fit.sets.sharedTimes();
    RowBlocks gaps =
        (from, count, block) -> {
          TailMeans.Cursor cursor = means.cursor();
          for (int t = count - 1; t >= 0; t--) {
            double[] without = cursor.at(fit.sets.endOfEvents(shared[from + t]));
            for (int j = 0; j < block.length; j++) {
              block[j][t] = without[j];
            }
            double[] with = cursor.at(fit.sets.firstEvent(shared[from + t]));
            for (int j = 0; j < block.length; j++) {
              block[j][t] -= with[j];
            }
          }
        };
    double[] weights =
        Vectors.of(
            shared.length,
            t ->
                timeWeight.applyAsDouble(shared[t])
                    * (fit.c1[t] - fit.c2[t])
                    * (1 - fit.tiedShare[t]));
    return Gram.of(gaps, p, weights, workers);
  }

  /**
   * X'DX less the Gram matrix of the means. Over the steps of a time that Gram matrix is c0 aa' -
   * c1 (ab' + ba') + c2 bb', and completing the square leaves two rows.
   */
  private static double[][] ofMoments(
      PartialLikelihood fit,
      double[][] columns,
      double[] expected,
      IntToDoubleFunction timeWeight,
      Workers workers) {
    int times = fit.sets.times();
    int[] shared = fit.sets.sharedTimes();
    double[] weights =
        Arrays.copyOf(
            Vectors.of(times, k -> timeWeight.applyAsDouble(k) * fit.c0[k]), times + shared.length);
    for (int t = 0; t < shared.length; t++) {
      weights[times + t] =
          timeWeight.applyAsDouble(shared[t])
              * (fit.c2[t] - fit.c1[t] * fit.c1[t] / fit.c0[shared[t]]);
    }
    double[][] means = new double[columns.length][];
    workers.forEach(
        columns.length,
        4L * expected.length,
        j -> {
          double[] a = fit.riskSetMeans(columns[j]);
          double[] b = fit.eventMeans(columns[j]);
          means[j] = shared.length == 0 ? a : Arrays.copyOf(a, weights.length);
          for (int t = 0; t < shared.length; t++) {
            means[j][shared[t]] -= fit.c1[t] / fit.c0[shared[t]] * b[t];
            means[j][times + t] = b[t];
          }
        });
    return Matrices.plus(Gram.of(columns, expected, workers), -1, Gram.of(means, weights, workers));
  }
}

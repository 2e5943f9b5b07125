package org.survsel.core.additive;

import org.survsel.core.numeric.Gram;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.RowBlocks;
import org.survsel.core.numeric.TailMeans;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.TimeAtRisk;

/** How columns spread about their means over the rows at risk. */
record SpreadAtRisk(TimeAtRisk time) {
  /**
   * The squares and products about the means at risk, summed over intervals of these {@code
   * lengths}. {@code exposure} is the {@link TimeAtRisk#overIntervals} of the lengths.
   */
  double[][] of(double[][] columns, double[] exposure, double[] lengths, Workers workers) {
    if (time.outcome.start() == null) {
      TailMeans tails = tails(columns, workers);
      return Gram.of(tails.deviations(), columns.length, tails.deviationWeights(exposure), workers);
    }
    return Matrices.plus(
        Gram.of(columns, exposure, workers),
        -1,
        Gram.of(means(columns, workers), Vectors.product(lengths, time.atRisk), workers));
  }

  /** Some rows, which must ascend, less the means at risk when they stop. */
  RowBlocks residuals(double[][] columns, int[] rows, Workers workers) {
    if (time.outcome.start() != null) {
      double[][] means = means(columns, workers);
      return (from, count, block) -> {
        for (int j = 0; j < block.length; j++) {
          for (int r = 0; r < count; r++) {
            block[j][r] = columns[j][rows[from + r]] - means[j][time.last[rows[from + r]]];
          }
        }
      };
    }
    TailMeans tails = tails(columns, workers);
    int[] firstToStop =
        Vectors.where(time.last.length, i -> i == 0 || time.last[i] != time.last[i - 1]);
    return (from, count, block) -> {
      TailMeans.Cursor cursor = tails.cursor();
      for (int r = count - 1; r >= 0; r--) {
        int row = rows[from + r];
        double[] means = cursor.at(firstToStop[time.last[row]]);
        for (int j = 0; j < block.length; j++) {
          block[j][r] = columns[j][row] - means[j];
        }
      }
    };
  }

  private double[][] means(double[][] columns, Workers workers) {
    return workers.map(columns.length, j -> time.means(columns[j])).toArray(double[][]::new);
  }

  /** Without start times, those at risk are a tail of their stratum's rows. */
  private TailMeans tails(double[][] columns, Workers workers) {
    double[] weight = time.outcome.weight();
    int[] stratum = time.outcome.stratum();
    double[] shares = new double[weight.length];
    double later = 0;
    for (int i = shares.length - 1; i >= 0; i--) {
      later = weight[i] + (i + 1 < shares.length && stratum[i] == stratum[i + 1] ? later : 0);
      shares[i] = later > 0 ? weight[i] / later : 0;
    }
    return new TailMeans(columns, shares, RowBlocks.ROWS, workers);
  }
}

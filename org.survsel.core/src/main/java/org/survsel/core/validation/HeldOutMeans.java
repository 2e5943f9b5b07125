package org.survsel.core.validation;

import java.util.Arrays;
import org.survsel.core.metrics.Predictions;
import org.survsel.core.model.Ranking;
import org.survsel.core.numeric.Vectors;

/** Averages each row's predictions by the models that have not seen it. */
final class HeldOutMeans {

  /** Of the score, then of the risk at each time. */
  private final double[][] sums;

  private final double[][] counts;

  HeldOutMeans(int rows, int times) {

    sums = new double[1 + times][rows];
    counts = new double[1 + times][rows];
  }

  void add(int[] rows, Predictions forecast) {
    for (int k = 0; k < sums.length; k++) {
      double[] values = k == 0 ? forecast.score() : forecast.risks(k - 1);
      for (int i = 0; i < rows.length; i++) {
        if (!Double.isNaN(values[i])) {
          sums[k][rows[i]] += values[i];
          counts[k][rows[i]]++;
        }
      }
    }
  }

  Predictions forecast() {
    int n = sums[0].length;
    double[][] hazards = new double[sums.length - 1][];
    Arrays.setAll(
        hazards, t -> Vectors.of(n, i -> -Math.log1p(-sums[t + 1][i] / counts[t + 1][i])));
    // Scores of different fits have different centres, so only the risks compare.
    return new Predictions(Vectors.of(n, i -> sums[0][i] / counts[0][i]), hazards, Ranking.NOWHERE);
  }
}

package org.survsel.core.inference;

import java.util.Arrays;
import org.survsel.core.numeric.Gram;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/** The variance of a sum of independent contributions, each from a row or a cluster of rows. */
public final class RobustVariance {
  private RobustVariance() {}

  public static double[][] ofRows(double[][] contributions, Workers workers) {
    return Gram.of(
        contributions,
        Vectors.of(contributions.length == 0 ? 0 : contributions[0].length, i -> 1),
        workers);
  }

  public static double[][] ofClusters(double[][] contributions, int[] cluster, Workers workers) {
    int clusters = Arrays.stream(cluster).max().orElseThrow() + 1;
    double[][] sums = new double[contributions.length][clusters];
    for (int j = 0; j < sums.length; j++) {
      for (int i = 0; i < cluster.length; i++) {
        sums[j][cluster[i]] += contributions[j][i];
      }
    }
    return ofRows(sums, workers);
  }
}

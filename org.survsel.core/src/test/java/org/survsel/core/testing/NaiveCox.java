package org.survsel.core.testing;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Table;

/**
 * The Efron score by its definition, in quadratic time, on a simulated table with all its roles.
 */
public record NaiveCox(Table table, int p) {
  public double size() {
    return Vectors.sum(Tables.numbers(table, "count"));
  }

  public double spread(int j) {
    double[] x = Tables.numbers(table, "x" + j);
    double[] weight = Tables.numbers(table, "count");
    double mean = Vectors.dot(x, weight) / size();
    return Math.sqrt(
        Vectors.dot(Vectors.of(x.length, i -> Math.pow(x[i] - mean, 2)), weight) / size());
  }

  public double[] score(double[] beta) {
    double[][] x =
        Simulated.covariates(p).stream()
            .map(name -> Tables.numbers(table, name))
            .toArray(double[][]::new);
    double[] eta = Matrices.combine(Tables.numbers(table, "shift"), x, beta);
    double[] time = Tables.numbers(table, "time");
    double[] entry = Tables.numbers(table, "entry");
    double[] status = Tables.numbers(table, "status");
    double[] weight = Tables.numbers(table, "count");
    List<String> site = Tables.texts(table, "site");
    int n = time.length;
    double[] rowScores = new double[n];
    for (int i : Vectors.where(n, row -> status[row] == 1)) {
      IntPredicate atRisk =
          k -> site.get(k).equals(site.get(i)) && entry[k] < time[i] && time[k] >= time[i];
      IntPredicate tied = k -> atRisk.test(k) && time[k] == time[i] && status[k] == 1;
      int[] events = Vectors.where(n, tied);
      double gone = Arrays.binarySearch(events, i) / (double) events.length;
      double[] risk =
          Vectors.of(
              n,
              k ->
                  atRisk.test(k)
                      ? weight[k] * Math.exp(eta[k]) * (tied.test(k) ? 1 - gone : 1)
                      : 0);
      rowScores[i] += weight[i];
      Vectors.addScaled(
          rowScores,
          -Vectors.sum(Vectors.select(weight, events)) / events.length / Vectors.sum(risk),
          risk);
    }
    return Vectors.of(p, j -> Vectors.dot(x[j], rowScores));
  }
}

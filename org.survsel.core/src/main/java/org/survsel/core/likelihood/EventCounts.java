package org.survsel.core.likelihood;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Outcome;

/**
 * The weights of some rows at each time at which one of them stops. Strata are ignored.
 *
 * @param ending for each cause, with 0 for censoring, the weight that ends by it
 * @param squares the same for what adds to a variance: the weights, or the squares of sampling
 *     weights
 * @param atRiskSquares those of the rows at risk
 */
public record EventCounts(
    double[] times,
    double[] atRisk,
    double[][] ending,
    double[] atRiskSquares,
    double[][] squares) {
  /** A weight of 0 leaves a row out. */
  public static EventCounts of(
      Outcome outcome, IntUnaryOperator cause, int causes, double[] weight) {
    double[] stops =
        Vectors.select(outcome.stop(), Vectors.where(weight.length, i -> weight[i] > 0));
    return of(
        outcome,
        cause,
        causes,
        weight,
        Vectors.distinct(Vectors.select(stops, IndexSort.order(stops))));
  }

  /** At these times, among which is every row's stop. */
  public static EventCounts of(
      Outcome outcome, IntUnaryOperator cause, int causes, double[] weight, double[] times) {
    int count = times.length;
    double[][] ending = new double[causes + 1][count];
    double[][] squares = new double[causes + 1][count];
    // What joins the risk set, going back in time.
    double[][] joining = new double[2][count + 1];
    double[] start = outcome.start();
    for (int i = 0; i < weight.length; i++) {
      if (weight[i] > 0) {
        int k = Vectors.countAtMost(times, outcome.stop()[i]) - 1;
        int entered = start == null ? 0 : Vectors.countAtMost(times, start[i]);
        double square = outcome.study().sampled() ? weight[i] * weight[i] : weight[i];
        ending[cause.applyAsInt(i)][k] += weight[i];
        squares[cause.applyAsInt(i)][k] += square;
        joining[0][count - 1 - k] += weight[i];
        joining[0][count - entered] -= weight[i];
        joining[1][count - 1 - k] += square;
        joining[1][count - entered] -= square;
      }
    }
    Arrays.setAll(joining, kind -> Vectors.runningSums(joining[kind]));
    return new EventCounts(
        times,
        Vectors.of(count, k -> joining[0][count - 1 - k]),
        ending,
        Vectors.of(count, k -> joining[1][count - 1 - k]),
        squares);
  }

  /** Of all causes. */
  public double events(int k) {
    return sum(ending, k);
  }

  static double sum(double[][] byCause, int k) {
    double sum = 0;
    for (int c = 1; c < byCause.length; c++) {
      sum += byCause[c][k];
    }
    return sum;
  }
}

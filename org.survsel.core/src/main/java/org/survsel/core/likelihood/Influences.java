package org.survsel.core.likelihood;

import java.util.stream.IntStream;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Groups;
import org.survsel.core.sample.Outcome;

/**
 * The infinitesimal jackknife of a curve, by independent unit. A row's influence at step k is a
 * combination of a few curves, whose coefficients change only where the row enters and leaves. So
 * the sum of the units' squared influences is a quadratic form in those curves, kept up to date.
 */
final class Influences {
  private Influences() {}

  /** A row's coefficients per unit of weight. */
  interface OfRow {
    /** While it is at risk, having entered after so many steps. */
    double[] atRisk(int first);

    /** From its last step on. */
    double[] afterwards(int row, int first, int last);
  }

  static double[] variances(
      Outcome outcome, double[] weight, double[] times, double[][] curves, OfRow coefficients) {
    double[] start = outcome.start();
    int n = weight.length;
    int[] first =
        IntStream.range(0, n)
            .map(i -> start == null ? 0 : Vectors.countAtMost(times, start[i]))
            .toArray();
    int[] last =
        IntStream.range(0, n).map(i -> Vectors.countAtMost(times, outcome.stop()[i]) - 1).toArray();
    Groups units = outcome.study().units();
    int size = curves.length;
    double[][] ofUnit = new double[size][units.count()];
    double[][] form = new double[size][size];
    // Each row enters, and then leaves.
    int[] changes = IndexSort.order(Vectors.of(2 * n, c -> c < n ? first[c] : last[c - n] + 0.5));
    double[] variance = new double[times.length];
    for (int k = 0, c = 0; k < times.length; k++) {
      for (; c < 2 * n && (changes[c] < n ? first[changes[c]] : last[changes[c] - n]) <= k; c++) {
        int i = changes[c] % n;
        if (weight[i] > 0 && first[i] <= last[i]) {
          double[] entering = coefficients.atRisk(first[i]);
          move(
              form,
              ofUnit,
              units.of(i),
              Vectors.scaled(
                  changes[c] < n
                      ? entering
                      : Vectors.plus(coefficients.afterwards(i, first[i], last[i]), -1, entering),
                  weight[i]));
        }
      }
      int step = k;
      double[] now = Vectors.of(size, a -> curves[a][step]);
      variance[k] = Math.max(0, Vectors.dot(now, Vectors.of(size, a -> Vectors.dot(form[a], now))));
    }
    return variance;
  }

  private static void move(double[][] form, double[][] ofUnit, int unit, double[] by) {
    for (int a = 0; a < by.length; a++) {
      for (int b = 0; b < by.length; b++) {
        form[a][b] += by[a] * ofUnit[b][unit] + ofUnit[a][unit] * by[b] + by[a] * by[b];
      }
    }
    for (int a = 0; a < by.length; a++) {
      ofUnit[a][unit] += by[a];
    }
  }
}

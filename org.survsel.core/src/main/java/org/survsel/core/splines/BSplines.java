package org.survsel.core.splines;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.InputException;

/**
 * Cubic B-splines on a column's range, continued by their tangents outside it.
 *
 * @param knots the interior ones, ascending, as shares of the range
 */
public record BSplines(Margin margin, double[] knots) {
  private static final int ORDER = 4;

  public BSplines {
    for (int k = 0; k < knots.length; k++) {
      if (!(knots[k] > (k == 0 ? 0 : knots[k - 1]) && knots[k] < 1)) {
        throw new InputException(
            "The knots of column " + Wording.quote(margin.column()) + " do not ascend.");
      }
    }
  }

  /** At most {@code size} functions, with knots at quantiles of the different values. */
  public static BSplines of(Margin margin, double[] values, int size) {
    double[] sorted = Vectors.select(values, IndexSort.order(values));
    double[] distinct =
        Vectors.select(
            sorted, Vectors.where(sorted.length, i -> i == 0 || sorted[i] > sorted[i - 1]));
    int count = Math.min(size, distinct.length) - ORDER;
    return new BSplines(
        margin,
        IntStream.rangeClosed(1, count)
            .mapToDouble(
                k -> margin.share(distinct[(int) ((distinct.length - 1L) * k / (count + 1))]))
            .filter(share -> share > 0 && share < 1)
            .distinct()
            .toArray());
  }

  public int size() {
    return knots.length + ORDER;
  }

  private double knot(int k) {
    return k < ORDER ? 0 : (k - ORDER < knots.length ? knots[k - ORDER] : 1);
  }

  /** By the recursion of Cox and de Boor. The values sum to 1. */
  public double[] at(double value) {
    double x = margin.share(value);
    double[] b = new double[size() + 1];
    if (x < 0 || x > 1) {
      double step = x < 0 ? 3 * x / knot(ORDER) : 3 * (1 - x) / (1 - knot(size() - 1));
      b[x < 0 ? 0 : size() - 1] = 1 - step;
      b[x < 0 ? 1 : size() - 2] = step;
      return Arrays.copyOf(b, size());
    }
    int span = ORDER - 1 + Vectors.countAtMost(knots, x);
    b[span] = 1;
    for (int degree = 1; degree < ORDER; degree++) {
      for (int k = span - degree; k <= span; k++) {
        double rising = b[k] == 0 ? 0 : b[k] * (x - knot(k)) / (knot(k + degree) - knot(k));
        b[k] =
            rising
                + (b[k + 1] == 0
                    ? 0
                    : b[k + 1] * (knot(k + degree + 1) - x) / (knot(k + degree + 1) - knot(k + 1)));
      }
    }
    return Arrays.copyOf(b, size());
  }

  /** A column for each function. */
  public double[][] columns(double[] values) {
    double[][] columns = new double[size()][values.length];
    for (int i = 0; i < values.length; i++) {
      double[] row = at(values[i]);
      for (int k = 0; k < row.length; k++) {
        columns[k][i] = row[k];
      }
    }
    return columns;
  }
}

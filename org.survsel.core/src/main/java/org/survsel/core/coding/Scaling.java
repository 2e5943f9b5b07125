package org.survsel.core.coding;

import org.survsel.core.numeric.Vectors;

/**
 * The weighted mean and standard deviation, with divisor n, of a design column.
 *
 * @param scale 0 for a constant column
 * @param centre the value at which the linear predictor is 0. As in R it is the mean, but 0 for a
 *     column of -1, 0 and 1, so that the baseline belongs to the reference levels.
 * @param flag whether it is such a column in some unit, as one of 0 and 10 is
 */
public record Scaling(double mean, double scale, double centre, boolean flag) {
  /** A spread below this share of a column's size is rounding error. */
  private static final double CONSTANT_SPREAD = 1e-14;

  /** Standardizes the column in place; a constant one becomes 0. */
  public static Scaling standardize(double[] x, double[] weight, double totalWeight) {
    double size = Vectors.maxAbs(x);
    // Dividing by a power of two is exact, and keeps the squares of huge or tiny values in range.
    double unit = size == 0 ? 1 : Math.scalb(1.0, Math.getExponent(size));
    double perUnit = 1 / unit;
    double origin = x[0] / unit;
    boolean flag = isFlag(x, size);
    for (int i = 0; i < x.length; i++) {
      x[i] = x[i] * perUnit - origin;
    }
    double shift = Vectors.dot(x, weight) / totalWeight;
    double squares = 0;
    for (int i = 0; i < x.length; i++) {
      x[i] -= shift;
      squares += weight[i] * x[i] * x[i];
    }
    double spread = Math.sqrt(squares / totalWeight);
    boolean constant = spread <= CONSTANT_SPREAD;
    double factor = constant ? 0 : 1 / spread;
    for (int i = 0; i < x.length; i++) {
      x[i] *= factor;
    }
    double mean = (origin + shift) * unit;
    return new Scaling(mean, constant ? 0 : spread * unit, flag && size == 1 ? 0 : mean, flag);
  }

  private static boolean isFlag(double[] x, double size) {
    for (double value : x) {
      if (value != 0 && Math.abs(value) != size) {
        return false;
      }
    }
    return true;
  }

  public boolean constant() {
    return scale == 0;
  }
}

package org.survsel.core.formula;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.survsel.core.message.Require;
import org.survsel.core.numeric.Vectors;

/**
 * A function of a numeric column: its logarithm, or one bend of a natural cubic spline.
 *
 * @param log null where the spline is one of the column itself
 * @param order 0 for the logarithm, and from 1 up for ever rougher bends
 * @param knots ascending, after the logarithm if there is one; empty for order 0
 * @param weights of the line, and of the truncated cubic of each knot but the last two
 */
public record Shape(@Nullable Log log, int order, List<Double> knots, List<Double> weights) {
  /**
   * The logarithm of x + shift.
   *
   * @param shift positive if the training rows had zeros, and else 0
   * @param floor the least training value, rounded down
   * @param floored whether a lower value counts as the floor. A logarithm that the data chose is
   *     only a shape for the values that they had. One that the user asked for is a law, and goes
   *     on.
   */
  public record Log(double shift, double floor, boolean floored) {
    public Log {
      Require.that(shift + floor > 0, "A logarithm needs positive values.");
    }

    /** NaN for a value that it refuses. */
    public double at(double x) {
      return refuses(x) ? Double.NaN : Math.log((raises(x) ? floor : x) + shift);
    }

    /** Whether the value counts as the floor, and is not that. */
    public boolean raises(double x) {
      return floored && x < floor;
    }

    /** Whether the value has no logarithm. The shift makes room for 0, and for nothing below. */
    public boolean refuses(double x) {
      return !floored && (shift > 0 ? x < 0 : x <= 0);
    }
  }

  public Shape {
    knots = List.copyOf(knots);
    weights = List.copyOf(weights);
    Require.that(
        order == 0
            ? log != null && knots.isEmpty()
            : knots.size() >= 3
                && weights.size() == knots.size() - 1
                && knots.equals(knots.stream().distinct().sorted().toList()),
        "A curve does not match its knots.");
  }

  /** NaN for NaN. */
  public double at(double x) {
    double u = log == null ? x : log.at(x);
    return order == 0 ? u : ofPosition(position(u));
  }

  /** The same for many values. */
  public double[] at(double[] x) {
    double[] u = log == null ? x : Vectors.of(x.length, i -> log.at(x[i]));
    return order == 0 ? u : ofPositions(positions(u));
  }

  public double[] positions(double[] u) {
    double first = knots.get(0);
    double range = knots.get(knots.size() - 1) - first;
    double[] z = new double[u.length];
    for (int i = 0; i < z.length; i++) {
      z[i] = (u[i] - first) / range;
    }
    return z;
  }

  /** {@link #ofPosition} knot by knot, which spares each value the reading of the lists. */
  public double[] ofPositions(double[] z) {
    double last = position(knots.get(knots.size() - 2));
    double[] sum = new double[z.length];
    addLine(sum, z, weights.get(0), derivative(1, 1));
    for (int j = 1; j < weights.size(); j++) {
      if (weights.get(j) != 0) {
        addCubics(sum, z, weights.get(j), position(knots.get(j - 1)), last);
      }
    }
    return sum;
  }

  private static void addLine(double[] sum, double[] z, double weight, double slopeBeyond) {
    for (int i = 0; i < z.length; i++) {
      sum[i] = z[i] > 1 ? weight + (z[i] - 1) * slopeBeyond : weight * z[i];
    }
  }

  private static void addCubics(double[] sum, double[] z, double weight, double knot, double last) {
    double factor = (1 - knot) / (1 - last);
    for (int i = 0; i < z.length; i++) {
      double within = Math.min(z[i], 1);
      double a = Math.max(0, within - knot);
      double b = Math.max(0, within - last);
      sum[i] += weight * (a * a * a - b * b * b * factor);
    }
  }

  /** 0 at the first knot, and 1 at the last. */
  public double position(double u) {
    return (u - knots.get(0)) / (knots.get(knots.size() - 1) - knots.get(0));
  }

  /** Beyond the last knot the cubics cancel to a line, which is taken directly. */
  public double ofPosition(double z) {
    double within = Math.min(z, 1);
    return derivative(within, 0) + (z > 1 ? (z - 1) * derivative(1, 1) : 0);
  }

  /** The 0th to 3rd derivative at a position up to 1, from the right. */
  public double derivative(double z, int times) {
    double last = position(knots.get(knots.size() - 2));
    double sum = weights.get(0) * (times == 0 ? z : (times == 1 ? 1 : 0));
    for (int j = 1; j < weights.size(); j++) {
      double knot = position(knots.get(j - 1));
      sum +=
          weights.get(j)
              * (cubic(z - knot, times) - cubic(z - last, times) * (1 - knot) / (1 - last));
    }
    return sum;
  }

  private static double cubic(double x, int times) {
    return x < 0
        ? 0
        : switch (times) {
          case 0 -> x * x * x;
          case 1 -> 3 * x * x;
          case 2 -> 6 * x;
          default -> 6;
        };
  }

  /** Such as log(bili) or bend1(age). */
  String name(String column) {
    return (order == 0 ? "log" : "bend" + order) + "(" + column + ")";
  }
}

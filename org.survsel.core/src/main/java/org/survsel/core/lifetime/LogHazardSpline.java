package org.survsel.core.lifetime;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.survsel.core.formula.Shape;
import org.survsel.core.numeric.Vectors;

/**
 * Royston and Parmar's model: the log cumulative hazard is η plus a natural cubic spline in log
 * time. Without inner knots it is the Weibull family. The features are the basis, then its slopes.
 */
final class LogHazardSpline implements LifetimeDistribution {
  private static final int CHECKS_PER_PIECE = 200;

  private final LifetimeFamily family;
  private final double unit;
  private final double[] knots;
  private final List<Shape> bends;

  LogHazardSpline(LifetimeFamily family, double unit, double[] knots) {
    this.family = family;
    this.unit = unit;
    this.knots = knots;
    bends =
        IntStream.range(1, knots.length - 1)
            .mapToObj(
                order ->
                    new Shape(
                        null,
                        order,
                        Arrays.stream(knots).boxed().toList(),
                        IntStream.range(0, knots.length - 1)
                            .mapToObj(j -> j == order ? 1.0 : 0.0)
                            .toList()))
            .toList();
  }

  @Override
  public LifetimeFamily family() {
    return family;
  }

  @Override
  public double unit() {
    return unit;
  }

  @Override
  public double[] knots() {
    return knots;
  }

  @Override
  public int size() {
    return 2 + bends.size();
  }

  @Override
  public double[] start() {
    return Vectors.of(size(), j -> j == 1 ? 1 : 0);
  }

  @Override
  public double[] features(double logTime) {
    int size = size();
    double[] at = new double[2 * size];
    at[0] = 1;
    at[1] = logTime;
    at[size + 1] = 1;
    for (int j = 2; j < size && Double.isFinite(logTime); j++) {
      Shape bend = bends.get(j - 2);
      double position = bend.position(logTime);
      at[j] = bend.ofPosition(position);
      at[size + j] =
          bend.derivative(Math.min(1, position), 1) / (knots[knots.length - 1] - knots[0]);
    }
    return at;
  }

  private static double sum(double[] at, int from, double[] theta) {
    double sum = 0;
    for (int j = 0; j < theta.length; j++) {
      sum += theta[j] * at[from + j];
    }
    return sum;
  }

  /** Points the derivatives along the basis or its slopes. */
  private static void aim(DerivativeSum sum, double[] at, int from, double ofPredictor) {
    int size = sum.direction.length - 1;
    for (int j = 0; j < size; j++) {
      sum.direction[j] = at[from + j];
    }
    sum.direction[size] = ofPredictor;
  }

  @Override
  public double cumulative(double[] at, double[] theta, double eta) {
    return Math.exp(sum(at, 0, theta) + eta);
  }

  @Override
  public void addCumulative(
      DerivativeSum sum, double factor, double[] at, double[] theta, double eta) {
    double hazard = factor * cumulative(at, theta, eta);
    aim(sum, at, 0, 1);
    sum.add(hazard, hazard, hazard);
  }

  @Override
  public void addLogDensity(DerivativeSum sum, double[] at, double[] theta, double eta) {
    double index = sum(at, 0, theta) + eta;
    double hazard = Math.exp(index);
    aim(sum, at, 0, 1);
    sum.add(index - hazard - at[1], 1 - hazard, -hazard);
    double slope = sum(at, theta.length, theta);
    aim(sum, at, theta.length, 0);
    sum.add(Math.log(slope), 1 / slope, -1 / (slope * slope));
  }

  /** Beyond the outer knots the slope stays as it is there. */
  @Override
  public boolean rises(double[] theta) {
    return theta[1] > 0
        && IntStream.range(0, bends.isEmpty() ? 0 : knots.length - 1)
            .allMatch(
                piece ->
                    Arrays.stream(Vectors.grid(knots[piece], knots[piece + 1], CHECKS_PER_PIECE))
                        .allMatch(logTime -> sum(features(logTime), theta.length, theta) > 0));
  }
}

package org.survsel.core.numeric;

import java.util.function.UnaryOperator;

/** Solves a positive definite system that is known only by its products. */
public final class ConjugateGradient {
  private static final int MAX_STEPS = 500;

  private ConjugateGradient() {}

  /** {@code diagonal} approximates the matrix; {@code tolerance} is relative to the size of b. */
  public static double[] solve(
      UnaryOperator<double[]> times, double[] diagonal, double[] b, double tolerance) {
    double[] inverse = Vectors.of(b.length, i -> 1 / diagonal[i]);
    double[] x = new double[b.length];
    double[] residual = b.clone();
    double[] direction = Vectors.product(inverse, residual);
    double size = Vectors.dot(residual, direction);
    double target = tolerance * tolerance * size;
    for (int step = 0; step < MAX_STEPS && size > target; step++) {
      double[] image = times.apply(direction);
      double length = size / Vectors.dot(direction, image);
      Vectors.addScaled(x, length, direction);
      Vectors.addScaled(residual, -length, image);
      double[] scaled = Vectors.product(inverse, residual);
      double next = Vectors.dot(residual, scaled);
      direction = Vectors.plus(scaled, next / size, direction);
      size = next;
    }
    return x;
  }
}

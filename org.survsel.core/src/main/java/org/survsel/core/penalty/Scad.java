package org.survsel.core.penalty;

/**
 * Smoothly clipped absolute deviation (Fan and Li 2002): the lasso up to lambda, flat from a *
 * lambda.
 */
public record Scad(double a) implements Penalty {
  @Override
  public double value(double size, double lambda) {
    if (size <= lambda) {
      return lambda * size;
    }
    double remaining = Math.max(0, a * lambda - size);
    return (a + 1) * lambda * lambda / 2 - remaining * remaining / (2 * (a - 1));
  }

  @Override
  public double slope(double size, double lambda) {
    return size <= lambda ? lambda : Math.max(0, a * lambda - size) / (a - 1);
  }
}

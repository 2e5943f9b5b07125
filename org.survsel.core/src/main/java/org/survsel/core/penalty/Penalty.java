package org.survsel.core.penalty;

/** A penalty on the size of a coefficient: a concave part p, plus an optional ridge part. */
public interface Penalty {
  /** p at a size of at least 0. */
  double value(double size, double lambda);

  /** The derivative of p, from the right. */
  double slope(double size, double lambda);

  /** The r of the ridge part, r * size^2 / 2. */
  default double ridge(double lambda) {
    return 0;
  }

  /** Whether p is a straight line, so that there are no local minima. */
  default boolean convex() {
    return false;
  }

  /** Whether the penalty levels off, so that it cannot hold back a model that fits perfectly. */
  default boolean bounded() {
    return slope(Double.MAX_VALUE, 1) == 0 && ridge(1) == 0;
  }
}

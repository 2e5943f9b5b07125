package org.survsel.core.inference;

import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Distributions;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/**
 * A test statistic with its degrees of freedom.
 *
 * @param denominator those of its variance: infinite unless it is pooled over imputations
 */
public record ChiSquare(String name, double statistic, int degreesOfFreedom, double denominator) {
  /** The share of a variance that the others must leave unexplained. */
  private static final double LEAST_REMAINDER = 1e-10;

  public ChiSquare(String name, double statistic, int degreesOfFreedom) {
    this(name, statistic, degreesOfFreedom, Double.POSITIVE_INFINITY);
  }

  /** The same for a robust V. With too few units that is singular, though rounding may hide it. */
  public static ChiSquare ofRobust(String name, double[] u, double[][] variance, Workers workers) {
    double[] floors = Vectors.of(u.length, j -> LEAST_REMAINDER * variance[j][j]);
    return Cholesky.independentColumns(variance, floors, workers).length == u.length
        ? of(name, u, variance)
        : new ChiSquare(name, Double.NaN, u.length);
  }

  /** The test u'V^-1 u; NaN when V is singular. */
  public static ChiSquare of(String name, double[] u, double[][] variance) {
    return new ChiSquare(
        name,
        Cholesky.of(variance).map(factor -> Vectors.dot(u, factor.solve(u))).orElse(Double.NaN),
        u.length);
  }

  public double pValue() {
    return Distributions.chiSquareTail(statistic, degreesOfFreedom, denominator);
  }
}

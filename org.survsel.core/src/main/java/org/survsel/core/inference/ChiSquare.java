package org.survsel.core.inference;

import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Distributions;
import org.survsel.core.numeric.Vectors;

/** A test statistic with its degrees of freedom. */
public record ChiSquare(String name, double statistic, int degreesOfFreedom) {
  /** The test u'V^-1 u; NaN when V is singular. */
  public static ChiSquare of(String name, double[] u, double[][] variance) {
    return new ChiSquare(
        name,
        Cholesky.of(variance).map(factor -> Vectors.dot(u, factor.solve(u))).orElse(Double.NaN),
        u.length);
  }

  public double pValue() {
    return Distributions.chiSquareTail(statistic, degreesOfFreedom);
  }
}

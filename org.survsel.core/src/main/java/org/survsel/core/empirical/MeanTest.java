package org.survsel.core.empirical;

import java.util.Arrays;
import java.util.Optional;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Gram;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/** Owen's empirical likelihood for a mean of 0, by Newton's method on its dual. */
public final class MeanTest {
  /** A finite maximum takes about ten steps, and one more for each doubling of the multiplier. */
  private static final int MAX_STEPS = 200;

  private MeanTest() {}

  /** -2 log R, the maximum over t of 2 sum log(1 + t'x); infinite unless 0 is inside the hull. */
  public static double statistic(double[][] columns, Workers workers) {
    int n = columns[0].length;
    double[] ones = Vectors.of(n, i -> 1);
    double[][] gram = Gram.of(columns, ones, workers);
    double[][] x =
        Matrices.columns(
            columns,
            Cholesky.independentColumns(
                gram, Vectors.of(gram.length, j -> 1e-12 * gram[j][j]), workers));
    double[] denominators = ones;
    double value = 0;
    for (int steps = 0; steps < MAX_STEPS; steps++) {
      double[] weights = Arrays.stream(denominators).map(d -> 1 / d).toArray();
      double[] gradient = Matrices.dots(x, weights, workers);
      Optional<double[]> step =
          Cholesky.of(Gram.of(x, Vectors.product(weights, weights), workers))
              .map(factor -> factor.solve(gradient));
      if (step.isEmpty()) {
        break;
      }
      double gain = Vectors.dot(gradient, step.get());
      if (gain < 1e-10) {
        return 2 * value + gain;
      }
      // The damped step of a self-concordant function keeps every denominator positive, and gains.
      double[] change = Matrices.times(x, step.get());
      denominators =
          Vectors.plus(
              denominators,
              gain < 0.1 ? 1 : 1 / (1 + Vectors.maxAbs(Vectors.product(change, weights))),
              change);
      value = Arrays.stream(denominators).map(Math::log).sum();
      if (Arrays.stream(denominators).allMatch(d -> d >= 1)) {
        break;
      }
    }
    return Double.POSITIVE_INFINITY;
  }
}

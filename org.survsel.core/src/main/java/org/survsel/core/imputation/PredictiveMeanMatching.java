package org.survsel.core.imputation;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Gram;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/**
 * Predictive mean matching: a regression drawn from its posterior predicts a missing value, and one
 * of the rows whose fitted value is nearest gives its own.
 *
 * @param predictors of about unit variance
 * @param proposing whether the values are to be judged, which needs a wide choice of them
 */
record PredictiveMeanMatching(
    double[][] predictors, boolean proposing, Random random, Workers workers) {
  private static final int DONORS = 5;
  private static final double RIDGE = 1e-5;

  /** Puts rows with equal predictions in a random order. */
  private static final double JITTER = 1e-9;

  /** A donor among the {@code observed} rows for each wanted one. */
  int[] donors(double[] target, int[] observed, int[] wanted) {
    int n = observed.length;
    int p = predictors.length;
    double[][] x = Matrices.rows(predictors, observed);
    double[] y = Vectors.select(target, observed);
    Cholesky factor =
        Cholesky.of(
                Matrices.plusDiagonal(
                    Gram.of(x, Vectors.constant(n, 1), workers), Vectors.constant(p, RIDGE * n)))
            .orElseThrow();
    double[] estimate = factor.solve(Matrices.dots(x, y, workers));
    double[] fitted = Matrices.times(x, estimate);
    double[] residuals = Vectors.plus(y, -1, fitted);
    double chiSquare =
        DoubleStream.generate(random::nextGaussian).limit(Math.max(1, n - p)).map(z -> z * z).sum();
    double sigma = Math.sqrt(Vectors.dot(residuals, residuals) / chiSquare);
    double[] drawn =
        Matrices.combine(
            estimate, factor.whitening(), Vectors.of(p, j -> sigma * random.nextGaussian()));
    double[] predicted = Matrices.times(Matrices.rows(predictors, wanted), drawn);
    double[] keys = Vectors.of(n, i -> fitted[i] + JITTER * random.nextDouble());
    int[] order = IndexSort.order(keys);
    double[] sorted = Vectors.select(keys, order);
    int width = proposing ? (int) Math.ceil(Math.pow(n, 2.0 / 3)) : DONORS;
    int[] byValue = proposing ? IndexSort.order(y) : order;
    double[] values = Vectors.select(y, byValue);
    int[] donors = new int[wanted.length];
    for (int k = 0; k < donors.length; k++) {
      int donor = order[near(sorted, predicted[k], width)];
      // A distant donor gives its residual, and the value nearest to the result is taken.
      donors[k] =
          observed[proposing ? byValue[near(values, predicted[k] + residuals[donor], 1)] : donor];
    }
    return donors;
  }

  /** One of the nearest values at random, and then any that equals it. */
  private int near(double[] sorted, double value, int width) {
    int above = Vectors.countAtMost(sorted, value);
    int below = above - 1;
    int chosen = 0;
    for (int rank = random.nextInt(Math.min(width, sorted.length)); rank >= 0; rank--) {
      boolean down =
          above == sorted.length || (below >= 0 && value - sorted[below] < sorted[above] - value);
      chosen = down ? below-- : above++;
    }
    int first = Vectors.countAtMost(sorted, sorted[chosen] - JITTER);
    int end = Vectors.countAtMost(sorted, sorted[chosen] + JITTER);
    return end > first ? first + random.nextInt(end - first) : chosen;
  }
}

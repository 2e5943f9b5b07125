package org.survsel.core.inference;

import java.util.Arrays;
import org.survsel.core.numeric.Distributions;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;

/**
 * A random-effects meta-analysis: the variance between the studies by REML, Hartung and Knapp's
 * interval of the mean, and the interval for a new study of Higgins and others (2009). All
 * intervals are at 95%.
 *
 * @param between the variance of the studies' true values
 * @param share I squared: the part of an estimate's variance that is due to that
 * @param pValue of Cochran's test that they are all the same
 */
public record MetaAnalysis(
    int studies, double mean, double stdError, double between, double share, double pValue) {
  public static final int FEWEST = 3;

  private static final double LEVEL = 0.95;
  private static final int GRID = 200;
  private static final int HALVINGS = 60;

  /** Weighted by the inverse of each variance plus that between the studies. */
  private record Weighted(double[] weights, double total, double mean, double[] residuals) {
    static Weighted of(double[] y, double[] variances, double between) {
      double[] weights = Vectors.of(y.length, i -> 1 / (variances[i] + between));
      double mean = Vectors.dot(weights, y) / Vectors.sum(weights);
      return new Weighted(
          weights, Vectors.sum(weights), mean, Vectors.of(y.length, i -> y[i] - mean));
    }

    double squares() {
      return Vectors.dot(weights, Vectors.product(residuals, residuals));
    }

    double trace() {
      return total - Vectors.dot(weights, weights) / total;
    }

    /** Twice the restricted log likelihood, but for a constant. */
    double likelihood() {
      return Arrays.stream(weights).map(Math::log).sum() - Math.log(total) - squares();
    }

    double slope() {
      double[] pulls = Vectors.product(weights, residuals);
      return Vectors.dot(pulls, pulls) - trace();
    }
  }

  /** Of at least {@link #FEWEST} estimates with positive variances. */
  public static MetaAnalysis of(double[] y, double[] variances) {
    int degrees = y.length - 1;
    Weighted fixed = Weighted.of(y, variances, 0);
    double between = between(y, variances, fixed);
    Weighted random = Weighted.of(y, variances, between);
    return new MetaAnalysis(
        y.length,
        random.mean(),
        Math.sqrt(random.squares() / degrees / random.total()),
        between,
        between / (between + degrees / fixed.trace()),
        Distributions.chiSquareTail(fixed.squares(), degrees));
  }

  /** The likelihood can have several peaks, so a grid finds the highest, and bisection its top. */
  private static double between(double[] y, double[] variances, Weighted fixed) {
    double reach = Math.pow(4 * Vectors.maxAbs(fixed.residuals()), 2);
    double[] grid = Vectors.of(GRID + 1, k -> reach * Math.pow(k / (double) GRID, 4));
    int best =
        IndexSort.order(Vectors.of(GRID, k -> -Weighted.of(y, variances, grid[k]).likelihood()))[0];
    double low = grid[Math.max(0, best - 1)];
    double high = grid[best + 1];
    for (int step = 0; step < HALVINGS; step++) {
      double middle = (low + high) / 2;
      if (Weighted.of(y, variances, middle).slope() > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The lower limit for a side of -1, and the upper for 1. */
  public double limit(int side) {
    return mean + side * Distributions.criticalValue(LEVEL, studies - 1) * stdError;
  }

  public double limitOfNew(int side) {
    return mean
        + side
            * Distributions.criticalValue(LEVEL, studies - 2)
            * Math.sqrt(stdError * stdError + between);
  }
}

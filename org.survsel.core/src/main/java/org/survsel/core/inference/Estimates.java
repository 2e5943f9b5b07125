package org.survsel.core.inference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.coding.Design;
import org.survsel.core.model.Covariance;
import org.survsel.core.numeric.Distributions;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;

/**
 * What an estimator found, on the standardized scale.
 *
 * @param estimable the terms that are not aliased, ascending
 * @param selected the terms in the model, ascending; the other components follow this order
 * @param covariance null when it could not be computed
 * @param infinite the positions in {@code selected} whose estimate runs off to infinity
 * @param intervals null for Wald intervals
 */
public record Estimates(
    int[] estimable,
    int[] selected,
    double[] beta,
    double @Nullable [][] covariance,
    int[] infinite,
    @Nullable List<Interval> intervals) {

  /** The estimable terms, when a later fit could keep only some of those that it was given. */
  public static int[] without(int[] estimable, int[] given, int[] kept) {
    return Arrays.stream(estimable)
        .filter(
            term -> Arrays.binarySearch(given, term) < 0 || Arrays.binarySearch(kept, term) >= 0)
        .toArray();
  }

  /** The same in another unit. */
  public Estimates times(double unit) {
    return new Estimates(
        estimable,
        selected,
        Vectors.scaled(beta, unit),
        covariance == null
            ? null
            : Arrays.stream(covariance)
                .map(column -> Vectors.scaled(column, unit * unit))
                .toArray(double[][]::new),
        infinite,
        intervals);
  }

  /** As a model defines it: the terms add 0 to {@code rest} at their centres. */
  public double[] linearPredictor(Design design, double[] rest) {
    double shift =
        Vectors.dot(
            Arrays.stream(selected)
                .mapToObj(design.scalings()::get)
                .mapToDouble(scaling -> (scaling.mean() - scaling.centre()) / scaling.scale())
                .toArray(),
            beta);
    double[] eta = Matrices.combine(rest, Matrices.columns(design.columns(), selected), beta);
    for (int i = 0; i < eta.length; i++) {
      eta[i] += shift;
    }
    return eta;
  }

  /** On the data's own scale. */
  public Covariance covarianceOf(Design design) {
    double[][] standardized = covariance;
    if (standardized == null) {
      return Covariance.NONE;
    }
    double[] scale =
        Arrays.stream(selected).mapToDouble(j -> design.scalings().get(j).scale()).toArray();
    return new Covariance(
        selected,
        IntStream.range(0, scale.length)
            .mapToObj(j -> Vectors.of(scale.length, k -> standardized[j][k] / scale[j] / scale[k]))
            .toArray(double[][]::new));
  }

  /** Confidence limits, and the p-value that goes with them. */
  public record Interval(double lower, double upper, double pValue) {
    static Interval wald(double estimate, double stdError, double level) {
      return of(estimate, stdError, level, Double.POSITIVE_INFINITY);
    }

    /** By Student's t. */
    public static Interval of(double estimate, double stdError, double level, double degrees) {
      double margin = Distributions.criticalValue(level, degrees) * stdError;
      return new Interval(
          estimate - margin,
          estimate + margin,
          Distributions.chiSquareTail(Math.pow(estimate / stdError, 2), 1, degrees));
    }
  }
}

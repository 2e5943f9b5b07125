package org.survsel.core.empirical;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.survsel.core.numeric.Vectors;

/** The values whose statistic is at most a critical one, explored along rays from the estimate. */
public record ConfidenceSet(Profile profile, double critical) {
  /** A hazard ratio of exp(this) per standard deviation is as good as infinite. */
  private static final double FARTHEST = 100;

  /** The lower limit for a side of -1 and the upper for 1, of a single coefficient. */
  public static double limit(
      Profile profile, NullDistribution nullDistribution, int side, double level) {
    double reach = nullDistribution.reach(side, level);
    if (reach == 0 || Double.isInfinite(reach)) {
      return profile.estimate()[0] + side * reach;
    }
    double[] ray = {side * Math.copySign(Math.sqrt(profile.covariance()[0][0]), reach)};
    return new ConfidenceSet(profile, reach * reach).edge(ray)[0];
  }

  /**
   * Where the ray first leaves the set; infinite if it never does. {@code ray} is about a standard
   * error long.
   */
  double[] edge(double[] ray) {
    double[] centre = profile.estimate();
    double root = Math.sqrt(critical);
    Map<Double, Double> known = new HashMap<>(Map.of(0.0, -root));
    // Capped, so that the solver can interpolate toward an infinite statistic.
    DoubleUnaryOperator excess =
        length ->
            known.computeIfAbsent(
                length,
                t ->
                    Math.min(
                        2 * root,
                        Math.sqrt(profile.statistic(Vectors.plus(centre, t, ray))) - root));
    double inside = 0;
    double outside = Math.min(1.2 * root, FARTHEST / Vectors.maxAbs(ray));
    while (!(excess.applyAsDouble(outside) >= 0)) {
      inside = outside;
      outside *= 2;
      if (!(inside * Vectors.maxAbs(ray) < FARTHEST)) {
        return Vectors.scaled(ray, Double.POSITIVE_INFINITY);
      }
    }
    return Vectors.plus(
        centre,
        new BrentSolver(1e-12, 1e-9, 1e-8).solve(500, excess::applyAsDouble, inside, outside),
        ray);
  }
}

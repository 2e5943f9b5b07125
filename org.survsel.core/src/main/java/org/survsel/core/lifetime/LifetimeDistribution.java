package org.survsel.core.lifetime;

import org.survsel.core.message.Require;

/**
 * A family's formulas. Time counts in a unit that the data have set, so that no parameter depends
 * on the user's. The first parameter shifts the index and the second, if there is one, is the
 * shape.
 */
public sealed interface LifetimeDistribution permits Gompertz, LogHazardSpline, AcceleratedTime {
  /** {@code knots} are logarithms of times in the unit, and only a spline has any. */
  static LifetimeDistribution of(LifetimeFamily family, double unit, double[] knots) {
    Require.that(unit > 0 && Double.isFinite(unit), "A family needs a positive unit of time.");
    return switch (family) {
      case EXPONENTIAL, GOMPERTZ -> new Gompertz(family, unit);
      case WEIBULL, SPLINE -> new LogHazardSpline(family, unit, knots);
      case LOGNORMAL, LOGLOGISTIC -> new AcceleratedTime(family, unit);
    };
  }

  LifetimeFamily family();

  double unit();

  default double[] knots() {
    return new double[0];
  }

  /** The number of parameters. */
  int size();

  /** Parameters that are valid for any rows, near a constant hazard of 1. */
  double[] start();

  /** What the other methods need of a time, from its logarithm in the unit. */
  double[] features(double logTime);

  default double[] featuresAt(double time) {
    return features(Math.log(time / unit()));
  }

  double cumulative(double[] at, double[] theta, double eta);

  /** Adds the cumulative hazard times the factor. */
  void addCumulative(DerivativeSum sum, double factor, double[] at, double[] theta, double eta);

  void addLogDensity(DerivativeSum sum, double[] at, double[] theta, double eta);

  /** Whether the hazard is positive at all times. */
  boolean rises(double[] theta);

  /** Whether survival falls fast enough for a finite mean. */
  default boolean hasMean(double[] theta) {
    return true;
  }
}

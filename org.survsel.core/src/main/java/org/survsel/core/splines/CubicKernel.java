package org.survsel.core.splines;

/**
 * The cubic smoothing spline on [0, 1], from scaled Bernoulli polynomials (Gu, Smoothing Spline
 * ANOVA Models). As in R's gss the data's range is widened by 5% at each end. Arguments are shares
 * of the data's range.
 */
final class CubicKernel {
  private static final double PADDING = 0.05;

  private CubicKernel() {}

  /** The unpenalized part, k1. */
  static double linear(double share) {
    return (share - 0.5) / (1 + 2 * PADDING);
  }

  /** k2(x) k2(z) - k4(|x - z|), continued by its tangent outside the data. */
  static double curved(double share, double knot) {
    double inside = share < 0 ? 0 : Math.min(share, 1);
    double x = linear(inside);
    double z = linear(knot);
    double gap = Math.abs(x - z) - 0.5;
    double value = k2(x) * k2(z) - (gap * gap * (gap * gap - 0.5) + 7.0 / 240) / 24;
    if (inside == share) {
      return value;
    }
    double slope = x * k2(z) - Math.signum(x - z) * gap * (gap * gap - 0.25) / 6;
    return value + slope * (linear(share) - x);
  }

  private static double k2(double k1) {
    return (k1 * k1 - 1.0 / 12) / 2;
  }
}

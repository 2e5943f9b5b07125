package org.survsel.core.lifetime;

/**
 * The index θ₀ + θ₁(log t − η) is normal or logistic, so exp(η) stretches time.
 *
 * <p>The second derivatives leave out the index's own by θ₁ and η. What that adds to the Hessian of
 * a coefficient is a multiple of its score, which is 0 at the estimate; elsewhere it could make the
 * Hessian indefinite.
 */
record AcceleratedTime(LifetimeFamily family, double unit) implements LifetimeDistribution {
  @Override
  public int size() {
    return 2;
  }

  @Override
  public double[] start() {
    return new double[] {0, 1};
  }

  @Override
  public double[] features(double logTime) {
    return new double[] {logTime};
  }

  private static double index(double[] at, double[] theta, double eta) {
    return theta[0] + theta[1] * (at[0] - eta);
  }

  private static double aim(DerivativeSum sum, double[] at, double[] theta, double eta) {
    sum.direction[0] = 1;
    sum.direction[1] = at[0] - eta;
    sum.direction[2] = -theta[1];
    return index(at, theta, eta);
  }

  private static double softPlus(double z) {
    return Math.max(z, 0) + Math.log1p(Math.exp(-Math.abs(z)));
  }

  @Override
  public double cumulative(double[] at, double[] theta, double eta) {
    double z = index(at, theta, eta);
    return family == LifetimeFamily.LOGNORMAL ? NormalTail.cumulativeHazard(z) : softPlus(z);
  }

  @Override
  public void addCumulative(
      DerivativeSum sum, double factor, double[] at, double[] theta, double eta) {
    double z = aim(sum, at, theta, eta);
    double cumulative = cumulative(at, theta, eta);
    boolean normal = family == LifetimeFamily.LOGNORMAL;
    double hazard = Math.exp(normal ? NormalTail.logDensity(z) + cumulative : z - cumulative);
    sum.add(
        factor * cumulative, factor * hazard, factor * hazard * (normal ? hazard - z : 1 - hazard));
  }

  @Override
  public void addLogDensity(DerivativeSum sum, double[] at, double[] theta, double eta) {
    double z = aim(sum, at, theta, eta);
    if (family == LifetimeFamily.LOGNORMAL) {
      sum.add(NormalTail.logDensity(z), -z, -1);
    } else {
      double cumulative = softPlus(z);
      double risk = Math.exp(z - cumulative);
      sum.add(z - 2 * cumulative, 1 - 2 * risk, -2 * risk * (1 - risk));
    }
    sum.direction[0] = 0;
    sum.direction[1] = 1;
    sum.direction[2] = 0;
    sum.add(Math.log(theta[1]) - at[0], 1 / theta[1], -1 / (theta[1] * theta[1]));
  }

  @Override
  public boolean rises(double[] theta) {
    return theta[1] > 0;
  }

  @Override
  public boolean hasMean(double[] theta) {
    return family == LifetimeFamily.LOGNORMAL || theta[1] > 1;
  }
}

package org.survsel.core.lifetime;

import java.util.Arrays;

/** The hazard exp(θ₀ + θ₁t + η). Without θ₁ it is the exponential family. */
record Gompertz(LifetimeFamily family, double unit) implements LifetimeDistribution {
  private static final int SERIES_TERMS = 20;

  @Override
  public int size() {
    return family == LifetimeFamily.GOMPERTZ ? 2 : 1;
  }

  @Override
  public double[] start() {
    return new double[size()];
  }

  @Override
  public double[] features(double logTime) {
    return new double[] {Math.exp(logTime)};
  }

  private double growth(double[] at, double[] theta) {
    return theta.length == 1 ? 0 : theta[1] * at[0];
  }

  /**
   * The integral of vⁿ exp(xv) from 0 to 1. Near 0 the recursion cancels, and the series does not.
   */
  private static double moment(int n, double x) {
    if (Math.abs(x) >= 0.5) {
      return n == 0 ? Math.expm1(x) / x : (Math.exp(x) - n * moment(n - 1, x)) / x;
    }
    double sum = 0;
    double power = 1;
    for (int k = 0; k < SERIES_TERMS && Math.abs(power) > 1e-17; k++) {
      sum += power / (n + k + 1);
      power *= x / (k + 1);
    }
    return sum;
  }

  @Override
  public double cumulative(double[] at, double[] theta, double eta) {
    double x = growth(at, theta);
    return Math.exp(theta[0] + eta) * (x == 0 ? at[0] : Math.expm1(x) / theta[1]);
  }

  @Override
  public void addCumulative(
      DerivativeSum sum, double factor, double[] at, double[] theta, double eta) {
    double hazard = factor * cumulative(at, theta, eta);
    Arrays.fill(sum.direction, 1);
    if (theta.length > 1) {
      // The derivatives by θ₁ are the mean and the variance of time, weighted by the hazard.
      double x = growth(at, theta);
      double total = moment(0, x);
      double mean = moment(1, x) / total;
      sum.direction[1] = at[0] * mean;
      sum.second()[1][1] += hazard * at[0] * at[0] * (moment(2, x) / total - mean * mean);
    }
    sum.add(hazard, hazard, hazard);
  }

  @Override
  public void addLogDensity(DerivativeSum sum, double[] at, double[] theta, double eta) {
    addCumulative(sum, -1, at, theta, eta);
    if (theta.length > 1) {
      sum.direction[1] = at[0];
    }
    sum.add(theta[0] + growth(at, theta) + eta, 1, 0);
  }

  @Override
  public boolean rises(double[] theta) {
    return true;
  }

  /** Under a falling hazard a share survives for ever. */
  @Override
  public boolean hasMean(double[] theta) {
    return theta.length == 1 || theta[1] >= 0;
  }
}

package org.survsel.core.lifetime;

/**
 * A sum with its first and second derivatives: by each parameter of a baseline and, last, by the
 * linear predictor. For one thread.
 */
public final class DerivativeSum {
  private final double[] first;
  private final double[][] second;

  /** The gradient of the index that the next term is a function of. */
  final double[] direction;

  private double value;

  public DerivativeSum(int parameters) {
    first = new double[parameters + 1];
    second = new double[parameters + 1][parameters + 1];
    direction = new double[parameters + 1];
  }

  public double value() {
    return value;
  }

  public double[] first() {
    return first;
  }

  /** Only the lower triangle is filled. */
  public double[][] second() {
    return second;
  }

  public void clear() {
    value = 0;
    for (int j = 0; j < first.length; j++) {
      first[j] = 0;
      for (int k = 0; k <= j; k++) {
        second[j][k] = 0;
      }
    }
  }

  /** Adds a function of the index, from its value and two derivatives. */
  void add(double term, double slope, double curvature) {
    value += term;
    for (int j = 0; j < first.length; j++) {
      first[j] += slope * direction[j];
      double bent = curvature * direction[j];
      for (int k = 0; k <= j; k++) {
        second[j][k] += bent * direction[k];
      }
    }
  }

  /** Adds log(1 - exp(-x)), the log chance of an event where the hazard sums to x. */
  public void addLogRisk(DerivativeSum x) {
    double slope = 1 / Math.expm1(x.value);
    // A certain event adds nothing, and the derivatives of so large a hazard may be infinite.
    if (slope == 0) {
      return;
    }
    System.arraycopy(x.first, 0, direction, 0, first.length);
    add(Math.log(-Math.expm1(-x.value)), slope, -slope * (1 + slope));
    for (int j = 0; j < first.length; j++) {
      for (int k = 0; k <= j; k++) {
        second[j][k] += slope * x.second[j][k];
      }
    }
  }
}

package org.survsel.core.penalty;

import java.util.Optional;
import org.survsel.core.numeric.Vectors;

/**
 * Minimizes a quadratic plus an elastic net on single columns. Given the signs that is a linear
 * system. Columns that cross 0 leave it, those whose gradient exceeds their slope join, and it is
 * solved again: a few solves, where coordinate descent takes hundreds of sweeps.
 */
final class Pivoting {
  /** Later rounds only drop columns, so that they end. The next Newton step adds what is left. */
  private static final int JOINING_ROUNDS = 3;

  private static final int MAX_ROUNDS = 12;

  private final double lambda;
  private final double[] slope;
  private final double[] ridge;

  Pivoting(WorkingSet set, Penalty penalty, double lambda) {
    this.lambda = lambda;
    slope = new double[set.indices().length];
    ridge = new double[slope.length];
    for (int j = 0; j < slope.length; j++) {
      slope[j] = set.blockOf(j).slope(penalty, lambda, 0);
      ridge[j] = set.blockOf(j).ridge(penalty, lambda);
    }
  }

  int size() {
    return slope.length;
  }

  /**
   * From these coefficients, where the loss has this gradient. Empty if the signs do not settle.
   */
  Optional<double[]> minimize(
      Curvature curvature, Secants secants, double[] beta, double[] gradient) {
    int size = beta.length;
    double[] sign = new double[size];
    int joiningRounds = 0;
    for (int j = 0; j < size; j++) {
      sign[j] = slope[j] == 0 ? 1 : Math.signum(beta[j]);
      // After a fall of lambda many exceed their slope only until the others have moved.
      if (sign[j] == 0 && Math.abs(gradient[j]) > slope[j]) {
        joiningRounds = JOINING_ROUNDS;
      }
    }
    for (int round = 0; round < MAX_ROUNDS; round++) {
      double[] step = step(curvature, secants, sign, beta, gradient).orElse(null);
      if (step == null) {
        break;
      }
      int[] waiting = Vectors.where(round < joiningRounds ? size : 0, j -> sign[j] == 0);
      int changes = dropCrossing(sign, beta, step);
      if (waiting.length > 0) {
        double[] shift = curvature.times(step, waiting);
        for (int j : waiting) {
          double expected = gradient[j] + shift[j];
          if (Math.abs(expected) > slope[j]) {
            sign[j] = -Math.signum(expected);
            changes++;
          }
        }
      }
      if (changes == 0) {
        return Optional.of(Vectors.plus(beta, 1, step));
      }
    }
    return Optional.empty();
  }

  private int dropCrossing(double[] sign, double[] beta, double[] step) {
    int count = 0;
    for (int j = 0; j < sign.length; j++) {
      if (sign[j] * (beta[j] + step[j]) < 0 && slope[j] > 0) {
        sign[j] = 0;
        count++;
      }
    }
    return count;
  }

  /** To the minimum with these signs. Columns without a sign go to 0. */
  private Optional<double[]> step(
      Curvature curvature, Secants secants, double[] sign, double[] beta, double[] gradient) {
    int[] columns = Vectors.where(sign.length, j -> sign[j] != 0);
    double[] leaving = new double[sign.length];
    boolean anyLeaves = false;
    for (int j = 0; j < sign.length; j++) {
      if (sign[j] == 0 && beta[j] != 0) {
        leaving[j] = -beta[j];
        anyLeaves = true;
      }
    }
    double[] shift = anyLeaves ? curvature.times(leaving, columns) : leaving;
    double[] descent = new double[sign.length];
    for (int j : columns) {
      descent[j] = -(shift[j] + gradient[j] + ridge[j] * beta[j] + slope[j] * sign[j]);
    }
    return curvature
        .inverse(columns, lambda)
        .map(rough -> Vectors.plus(leaving, 1, secants.solve(rough, columns, ridge, descent)));
  }
}

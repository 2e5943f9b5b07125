package org.survsel.core.parametric;

import java.util.Optional;
import java.util.function.Function;
import org.survsel.core.lifetime.DerivativeSum;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Outcome;

/**
 * The parameters of one stratum that minimize the loss at a linear predictor, by Newton's method.
 *
 * @param inverse of their Hessian
 */
record StratumFit(
    int from, int to, double[] theta, double value, double[][] inverse, boolean converged) {
  private static final int MOST_STEPS = 100;
  private static final int MOST_HALVINGS = 50;
  private static final int BLOCK = 4096;

  /** For each event. It leaves the parameters within about 1e-9. */
  private static final double NEGLIGIBLE_GAIN = 1e-19;

  private static final double ROUNDING = 1e-13;
  private static final double LEAST_DAMPING = 1e-10;

  /**
   * The loss's derivatives by each row's linear predictor, which a search fills in.
   *
   * @param mixed by each parameter and the linear predictor
   */
  record Derivatives(double[] first, double[] second, double[][] mixed) {}

  /** The loss, and its derivatives by the parameters. */
  private record Sums(double value, double[] gradient, double[][] hessian) {
    Sums plus(Sums other) {
      return new Sums(
          value + other.value,
          Vectors.plus(gradient, 1, other.gradient),
          Matrices.plus(hessian, 1, other.hessian));
    }
  }

  /** A stratum without events, as in a fold, can have no hazard at all, and adds nothing. */
  static StratumFit of(
      ParametricLoss loss, double[] eta, int from, int to, double[] start, Derivatives rows) {
    Outcome outcome = loss.outcome();
    double events = 0;
    for (int i = from; i < to; i++) {
      events += outcome.event()[i] ? outcome.weight()[i] : 0;
    }
    double[][] none = new double[start.length][start.length];
    if (events == 0) {
      return new StratumFit(from, to, start, 0, none, true);
    }
    Function<double[], Sums> pass =
        theta ->
            loss
                .workers()
                .map(
                    (to - from + BLOCK - 1) / BLOCK,
                    b ->
                        sums(
                            loss,
                            eta,
                            from + b * BLOCK,
                            Math.min(to, from + (b + 1) * BLOCK),
                            theta,
                            rows))
                .stream()
                .reduce(Sums::plus)
                .orElseThrow();
    double[] theta = start;
    Sums here = pass.apply(theta);
    for (int steps = 0; Double.isFinite(here.value()); steps++) {
      Cholesky factor = damped(here.hessian()).orElse(null);
      if (factor == null) {
        break;
      }
      double[] step = factor.solve(here.gradient());
      boolean converged = Vectors.dot(step, here.gradient()) < NEGLIGIBLE_GAIN * events;
      if (converged || steps == MOST_STEPS) {
        return new StratumFit(
            from, to, theta, here.value(), factor.inverse(Workers.serial()), converged);
      }
      double ceiling = here.value() + ROUNDING * (Math.abs(here.value()) + events);
      double[] before = theta;
      for (int halvings = 0; halvings <= MOST_HALVINGS; halvings++) {
        theta =
            Vectors.plus(before, halvings == MOST_HALVINGS ? 0 : -Math.scalb(1.0, -halvings), step);
        here = pass.apply(theta);
        if (here.value() <= ceiling && Double.isFinite(here.value())) {
          break;
        }
      }
    }
    return new StratumFit(from, to, start, Double.POSITIVE_INFINITY, none, false);
  }

  /** With late entry the loss need not be convex in the parameters. */
  private static Optional<Cholesky> damped(double[][] hessian) {
    Optional<Cholesky> factor = Cholesky.of(hessian);
    double[] sizes = Vectors.of(hessian.length, j -> Math.abs(hessian[j][j]) + LEAST_DAMPING);
    for (double damping = LEAST_DAMPING;
        factor.isEmpty() && damping < 1 / LEAST_DAMPING;
        damping *= 10) {
      factor = Cholesky.of(Matrices.plusDiagonal(hessian, Vectors.scaled(sizes, damping)));
    }
    return factor;
  }

  private static Sums sums(
      ParametricLoss loss, double[] eta, int from, int to, double[] theta, Derivatives rows) {
    int size = theta.length;
    DerivativeSum row = new DerivativeSum(size);
    DerivativeSum scratch = new DerivativeSum(size);
    double[] first = row.first();
    double[][] second = row.second();
    double value = 0;
    double[] gradient = new double[size];
    double[][] hessian = new double[size][size];
    for (int i = from; i < to; i++) {
      loss.times().logLikelihood(i, theta, eta[i], row, scratch);
      double weight = -loss.outcome().weight()[i];
      value += weight * row.value();
      rows.first()[i] = weight * first[size];
      rows.second()[i] = weight * second[size][size];
      for (int j = 0; j < size; j++) {
        rows.mixed()[j][i] = weight * second[size][j];
        gradient[j] += weight * first[j];
        for (int k = 0; k <= j; k++) {
          hessian[j][k] += weight * second[j][k];
        }
      }
    }
    for (int j = 0; j < size; j++) {
      for (int k = 0; k < j; k++) {
        hessian[k][j] = hessian[j][k];
      }
    }
    return new Sums(value, gradient, hessian);
  }
}

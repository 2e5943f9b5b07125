package org.survsel.core.frailty;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.ConjugateGradient;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Loss;

/**
 * The frailty loss at log frailties w and variance v. Systems in w are solved by conjugate
 * gradients, so no matrix of clusters by clusters is formed, and log v is one row bordered on.
 */
final class FrailtyPoint implements Loss.Point {
  private static final double STEP_TOLERANCE = 1e-4;
  private static final double HESSIAN_TOLERANCE = 1e-9;
  private static final double ROUNDING_PER_ROW = 1e-12;
  private static final double LONGEST_SAFE_STEP = 0.7;

  /** To be subtracted. It is unsafe, and leaves the variance, where the quadratic misleads. */
  record Step(double[] logFrailty, double logVariance, double gain, boolean safe) {}

  /** How w follows log v, and the curvature in log v that remains. */
  private record Border(double[] response, double curvature) {}

  final double[] logFrailty;
  final double variance;
  boolean converged;
  private final FrailtyLoss loss;
  private final double[] linear;
  private final Loss.Point inner;
  private final double[] gradient;
  private final double[] expected;
  private final double[] frailty;

  /** (e^w - 1) / v: the gamma terms' derivative by w, and minus its derivative by log v. */
  private final double[] pull;

  /** The sum of (e^w - 1 - w) / v. */
  private final double spread;

  private final GammaTerms.Constant constant;
  private @Nullable Border exactBorder;

  FrailtyPoint(FrailtyLoss loss, double[] linear, double[] logFrailty, double variance) {
    this.loss = loss;
    this.linear = linear;
    this.variance = variance < GammaTerms.LEAST_VARIANCE ? 0 : variance;
    this.logFrailty = this.variance == 0 ? new double[logFrailty.length] : logFrailty;
    inner = loss.cox().at(Vectors.plus(linear, 1, Vectors.select(this.logFrailty, loss.cluster())));
    gradient = inner.gradient();
    double[] excess = loss.byCluster(gradient);
    expected = Vectors.of(excess.length, c -> Math.max(0, excess[c] + loss.gamma().events[c]));
    double[] rise = Arrays.stream(this.logFrailty).map(Math::expm1).toArray();
    double precision = this.variance == 0 ? 0 : 1 / variance;
    frailty = Arrays.stream(this.logFrailty).map(Math::exp).toArray();
    pull = Vectors.scaled(rise, precision);
    spread = precision * Vectors.sum(Vectors.plus(rise, -1, this.logFrailty));
    constant =
        this.variance == 0 ? new GammaTerms.Constant(0, 0, 0) : loss.gamma().constant(variance);
  }

  FrailtyPoint asConverged() {
    converged = true;
    return this;
  }

  /** Each cluster's cumulative hazard at a frailty of 1. */
  double[] hazards() {
    return Vectors.of(expected.length, c -> expected[c] / frailty[c]);
  }

  FrailtyPoint expectationMaximization() {
    double[] hazard = hazards();
    double v = loss.gamma().bestVariance(hazard);
    return v == 0 && variance == 0
        ? this
        : new FrailtyPoint(
            loss,
            linear,
            Vectors.of(
                hazard.length,
                c -> Math.log1p(v * loss.gamma().events[c]) - Math.log1p(v * hazard[c])),
            v);
  }

  Step newtonStep() {
    double[] slope = Vectors.plus(loss.byCluster(gradient), 1, pull);
    double[] step = solve(slope, STEP_TOLERANCE);
    double gain = Vectors.dot(slope, step);
    if (!loss.free()) {
      return new Step(step, 0, gain, true);
    }
    Border border = border(STEP_TOLERANCE);
    double remaining = -spread - constant.slope() + Vectors.dot(pull, step);
    double logVariance = remaining / border.curvature();
    return border.curvature() > 0 && Math.abs(logVariance) <= LONGEST_SAFE_STEP
        ? new Step(
            Vectors.plus(step, logVariance, border.response()),
            logVariance,
            gain + remaining * logVariance,
            true)
        : new Step(step, 0, gain, false);
  }

  FrailtyPoint downhill(Step step) {
    for (double length = 1; length > 1e-9; length /= 2) {
      FrailtyPoint moved =
          new FrailtyPoint(
              loss,
              linear,
              Vectors.plus(logFrailty, -length, step.logFrailty()),
              variance * Math.exp(-length * step.logVariance()));
      if (moved.value() <= value() + 1e-12 * Math.abs(value())) {
        return moved;
      }
    }
    return this;
  }

  private double[] solve(double[] b, double tolerance) {
    double[] prior = Vectors.scaled(frailty, 1 / variance);
    return ConjugateGradient.solve(
        x -> {
          loss.workers().checkCancelled();
          return Vectors.plus(
              loss.byCluster(inner.hessianTimes(Vectors.select(x, loss.cluster()))),
              1,
              Vectors.product(prior, x));
        },
        Vectors.plus(expected, 1, prior),
        b,
        tolerance);
  }

  private Border border(double tolerance) {
    double[] response = solve(pull, tolerance);
    return new Border(response, spread - constant.curvature() - Vectors.dot(pull, response));
  }

  private synchronized Border exactBorder() {
    if (exactBorder == null) {
      exactBorder = border(HESSIAN_TOLERANCE);
    }
    return exactBorder;
  }

  /** The variance of log v when the coefficients are known. */
  double logVarianceVariance() {
    return 1 / exactBorder().curvature();
  }

  /** Minus the derivative of the best log v by the column's coefficient. */
  double logVarianceShift(double[] column) {
    return shift(loss.byCluster(inner.hessianTimes(column)));
  }

  private double shift(double[] push) {
    return loss.free() && exactBorder().curvature() > 0
        ? Vectors.dot(exactBorder().response(), push) / exactBorder().curvature()
        : 0;
  }

  @Override
  public double value() {
    return inner.value() + spread - constant.value();
  }

  @Override
  public double[] gradient() {
    return gradient;
  }

  @Override
  public double[] hessianTimes(double[] direction) {
    return hessianTimes(direction, true);
  }

  private double[] hessianTimes(double[] direction, boolean varianceFollows) {
    double[] plain = inner.hessianTimes(direction);
    if (variance == 0) {
      return plain;
    }
    return Vectors.plus(plain, -1, inner.hessianTimes(absorbed(plain, varianceFollows)));
  }

  /** By row, the part of a direction that the frailties take, given its plain curvature. */
  private double[] absorbed(double[] plain, boolean varianceFollows) {
    double[] push = loss.byCluster(plain);
    return Vectors.select(
        Vectors.plus(
            solve(push, HESSIAN_TOLERANCE),
            varianceFollows ? shift(push) : 0,
            exactBorder().response()),
        loss.cluster());
  }

  private double[] unabsorbed(double[] column) {
    return variance == 0
        ? column
        : Vectors.plus(column, -1, absorbed(inner.hessianTimes(column), true));
  }

  @Override
  public double[] rowScores(double[] column) {
    return inner.rowScores(unabsorbed(column));
  }

  /**
   * The Hessian is the rows' part plus that of the gamma distribution. Where subjects within the
   * clusters have several events, the rows' part is replaced by its robust estimate.
   */
  @Override
  public double[][] scoreVariance(double[][] columns, double[][] hessian, Workers workers) {
    if (!loss.outcome().study().dependent()) {
      return hessian;
    }
    double[][] left =
        workers.map(columns.length, j -> unabsorbed(columns[j])).toArray(double[][]::new);
    double[][] ofRows = inner.hessian(left, workers);
    return Matrices.plus(
        Matrices.plus(hessian, -1, ofRows), 1, inner.scoreVariance(left, ofRows, workers));
  }

  /**
   * Far from the fit the variance can stand in for a cluster's covariate so well that the profile
   * is not convex. The Hessian with the variance held always is, and steers there.
   */
  @Override
  public double[][] hessian(double[][] columns, Workers workers) {
    if (variance == 0) {
      return inner.hessian(columns, workers);
    }
    double[][] profile = hessian(columns, true, workers);
    // A column that the strata absorb has a curvature of 0, whose rounding must not decide.
    double[] slack = Vectors.constant(columns.length, ROUNDING_PER_ROW * loss.size());
    return Cholesky.of(Matrices.plusDiagonal(profile, slack)).isPresent()
        ? profile
        : hessian(columns, false, workers);
  }

  private double[][] hessian(double[][] columns, boolean varianceFollows, Workers workers) {
    return Matrices.symmetric(
        workers.map(
            columns.length,
            j -> Matrices.dots(columns, hessianTimes(columns[j], varianceFollows), workers)));
  }
}

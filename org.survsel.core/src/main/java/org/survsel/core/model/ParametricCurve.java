package org.survsel.core.model;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.survsel.core.lifetime.DerivativeSum;
import org.survsel.core.lifetime.LifetimeDistribution;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;

/**
 * One row's curve under a family, at any time.
 *
 * @param given the time already survived, or 0
 */
public record ParametricCurve(
    LifetimeDistribution distribution,
    ParametricHazard.Stratum stratum,
    double[] centred,
    double linearPredictor,
    double given,
    double endOfFollowUp)
    implements SurvivalCurve {
  /** The logarithm of a time that is as good as 0, or as never. */
  private static final double FAR = 600;

  private static final double NEGLIGIBLE = 1e-12;
  private static final int MOST_HALVINGS = 20;
  private static final int MOST_PANELS = 60;
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(10);

  private double logOf(double time) {
    return Math.log(time / distribution.unit());
  }

  /** From time 0, up to a time that is given by its logarithm in the distribution's unit. */
  private double total(double logTime) {
    return distribution.cumulative(
        distribution.features(logTime), stratum.parameters(), linearPredictor);
  }

  private double spent() {
    return given == 0 ? 0 : total(logOf(given));
  }

  @Override
  public double riskScore() {
    return distribution.family().accelerates() ? -linearPredictor : linearPredictor;
  }

  @Override
  public double cumulativeHazard(double time) {
    return time <= given ? 0 : total(logOf(time)) - spent();
  }

  @Override
  public double reach() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double logDensity(double time) {
    DerivativeSum derivatives = new DerivativeSum(distribution.size());
    distribution.addLogDensity(
        derivatives, distribution.featuresAt(time), stratum.parameters(), linearPredictor);
    return derivatives.value() - Math.log(distribution.unit()) + spent();
  }

  @Override
  public double median() {
    return quantile(0.5);
  }

  /** The time by which this share has had the event; NaN if it never has. */
  public double quantile(double share) {
    return distribution.unit() * Math.exp(logQuantile(share));
  }

  private double logQuantile(double share) {
    double target = spent() - Math.log1p(-share);
    // The root is bracketed by doubling, and on this scale the function is nearly straight.
    UnivariateFunction excess =
        logTime -> Math.max(-FAR, Math.min(FAR, Math.log(total(logTime) / target)));
    double direction = excess.value(0) < 0 ? 1 : -1;
    double near = 0;
    for (double far = direction; Math.abs(far) < FAR; far *= 2) {
      if (direction * excess.value(far) >= 0) {
        return new BrentSolver(NEGLIGIBLE)
            .solve(1000, excess, Math.min(near, far), Math.max(near, far));
      }
      near = far;
    }
    return Double.NaN;
  }

  /** NaN where it does not exist. */
  public double mean() {
    return distribution.hasMean(stratum.parameters())
        ? restrictedMean(Double.POSITIVE_INFINITY)
        : Double.NaN;
  }

  /** Integrates over log time, in ever wider panels to both sides of the median. */
  @Override
  public double restrictedMean(double horizon) {
    if (horizon <= given) {
      return horizon;
    }
    double low = logOf(given);
    double high = logOf(horizon);
    double median = logQuantile(0.5);
    double middle = median < high ? median : high;
    if (!Double.isFinite(middle)) {
      return Double.NaN;
    }
    double spent = spent();
    UnivariateFunction height = logTime -> Math.exp(logTime + spent - total(logTime));
    double area = 0;
    for (int side = -1; side <= 1; side += 2) {
      double from = middle;
      for (int panel = 0; panel < MOST_PANELS && from != (side < 0 ? low : high); panel++) {
        double to = Math.max(low, Math.min(high, from + side * Math.scalb(1.0, panel)));
        double whole = gauss(height, from, to);
        double part = refined(height, from, to, whole, NEGLIGIBLE * 1000 * (area + whole), 0);
        area += part;
        from = to;
        if (part <= NEGLIGIBLE * area) {
          break;
        }
      }
    }
    return given + distribution.unit() * area;
  }

  private static double gauss(UnivariateFunction height, double from, double to) {
    return Math.abs(to - from)
        / 2
        * RULE.integrate(x -> height.value((from + to + x * (to - from)) / 2));
  }

  private static double refined(
      UnivariateFunction height,
      double from,
      double to,
      double whole,
      double tolerance,
      int halvings) {
    double middle = (from + to) / 2;
    double left = gauss(height, from, middle);
    double right = gauss(height, middle, to);
    return Math.abs(left + right - whole) > tolerance && halvings < MOST_HALVINGS
        ? refined(height, from, middle, left, tolerance, halvings + 1)
            + refined(height, middle, to, right, tolerance, halvings + 1)
        : left + right;
  }

  /** By the delta method. */
  @Override
  public double hazardStandardError(double time) {
    int size = distribution.size();
    if (stratum.covariance().length != size + centred.length) {
      return Double.NaN;
    }
    if (time <= given) {
      return 0;
    }
    DerivativeSum derivatives = new DerivativeSum(size);
    distribution.addCumulative(
        derivatives, 1, distribution.featuresAt(time), stratum.parameters(), linearPredictor);
    if (given > 0) {
      distribution.addCumulative(
          derivatives, -1, distribution.featuresAt(given), stratum.parameters(), linearPredictor);
    }
    double[] first = derivatives.first();
    return Math.sqrt(
        Matrices.quadraticForm(
            stratum.covariance(),
            Vectors.of(
                size + centred.length,
                j -> j < size ? first[j] : first[size] * centred[j - size])));
  }
}

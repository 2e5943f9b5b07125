package org.survsel.core.model;

import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;

/** The curve of a row whose hazard is a multiple of the baseline's. */
final class ProportionalCurve implements SurvivalCurve {
  private final Baseline baseline;
  private final CurveArea area;
  private final Covariance covariance;
  private final double[] centredTerms;
  private final double linearPredictor;
  private final double given;
  private final int stepsSurvived;
  private final double logHazardSurvived;

  /** A {@code given} of 0 sets no condition, so events at time 0 count. */
  ProportionalCurve(
      Baseline baseline,
      CurveArea area,
      Covariance covariance,
      double[] centredTerms,
      double linearPredictor,
      double given) {
    this.baseline = baseline;
    this.area = area;
    this.covariance = covariance;
    this.centredTerms = centredTerms;
    this.linearPredictor = linearPredictor;
    this.given = given;
    this.stepsSurvived = given == 0 ? 0 : Vectors.countAtMost(baseline.times(), given);
    this.logHazardSurvived =
        stepsSurvived == 0
            ? Double.NEGATIVE_INFINITY
            : baseline.logCumulativeHazard()[stepsSurvived - 1];
  }

  Baseline baseline() {
    return baseline;
  }

  boolean isKnownFromZeroTo(double time) {
    return given == 0 && time <= endOfFollowUp();
  }

  @Override
  public double linearPredictor() {
    return linearPredictor;
  }

  @Override
  public double endOfFollowUp() {
    return baseline.endOfFollowUp();
  }

  /** The row's cumulative hazard, since the given time, where the baseline's has this logarithm. */
  double hazardOf(double logBaseline) {
    return Math.exp(
        logBaseline
            + linearPredictor
            + (stepsSurvived == 0 ? 0 : Math.log(-Math.expm1(logHazardSurvived - logBaseline))));
  }

  @Override
  public double cumulativeHazard(double time) {
    if (Math.max(time, given) > endOfFollowUp()) {
      return Double.NaN;
    }
    int steps = Vectors.countAtMost(baseline.times(), time);
    return steps <= stepsSurvived ? 0 : hazardOf(baseline.logCumulativeHazard()[steps - 1]);
  }

  @Override
  public double median() {
    double needed = Math.log(Math.log(2)) - linearPredictor;
    double target =
        Math.max(needed, logHazardSurvived)
            + Math.log1p(Math.exp(-Math.abs(needed - logHazardSurvived)));
    int step =
        Math.max(
            stepsSurvived,
            Vectors.countAtMost(baseline.logCumulativeHazard(), Math.nextDown(target)));
    return step < baseline.times().length ? baseline.times()[step] : Double.NaN;
  }

  @Override
  public double restrictedMean(double horizon) {
    if (Math.max(horizon, given) > endOfFollowUp()) {
      return Double.NaN;
    }
    if (horizon <= given) {
      return horizon;
    }
    // Starting just before 0 takes in a step at time 0.
    return given + area.between(given == 0 ? -Double.MIN_VALUE : given, horizon, this);
  }

  /** The standard error of the cumulative hazard, by the delta method as in R's survfit.coxph. */
  @Override
  public double hazardStandardError(double time) {
    Baseline.Uncertainty uncertainty = baseline.uncertainty();
    double hazard = cumulativeHazard(time);
    if (uncertainty == null || Double.isNaN(hazard)) {
      return Double.NaN;
    }
    if (hazard == 0) {
      return 0;
    }
    int now = Vectors.countAtMost(baseline.times(), time) - 1;
    int then = Math.max(0, stepsSurvived - 1);
    double spent = Math.exp(logHazardSurvived - baseline.logCumulativeHazard()[now]);
    double[][] means = uncertainty.runningMeans();
    double[] slope =
        Vectors.of(
            means.length,
            j -> centredTerms[j] - means[j][now] - spent * (centredTerms[j] - means[j][then]));
    double variance =
        uncertainty.relativeVariance()[now]
            - spent * spent * uncertainty.relativeVariance()[then]
            + Matrices.quadraticForm(covariance.values(), slope);
    return hazard / (1 - spent) * Math.sqrt(Math.max(0, variance));
  }
}

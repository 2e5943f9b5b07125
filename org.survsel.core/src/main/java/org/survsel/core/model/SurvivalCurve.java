package org.survsel.core.model;

/**
 * One row's predicted survival, given that it has survived to some time. Past the end of follow-up
 * nothing is known, and every answer is NaN, unless the model has a formula for it.
 */
public interface SurvivalCurve {
  double linearPredictor();

  /** Rises with the risk. */
  default double riskScore() {
    return linearPredictor();
  }

  double endOfFollowUp();

  double cumulativeHazard(double time);

  default double survival(double time) {
    return Math.exp(-cumulativeHazard(time));
  }

  /**
   * -log(1 - the risk of the event of interest), which without competing events is the cumulative
   * hazard.
   */
  default double hazardOfRisk(double time) {
    return cumulativeHazard(time);
  }

  /** The chance of a cause by the time. Cause 0 is the event of interest, which every curve has. */
  default double risk(int cause, double time) {
    return cause == 0 ? -Math.expm1(-hazardOfRisk(time)) : Double.NaN;
  }

  /** The first event time at which survival is at most one half; NaN if it never is. */
  double median();

  /** The area under the curve from time 0 to the horizon. */
  double restrictedMean(double horizon);

  /** Of the cumulative hazard; NaN where the model has none. */
  default double hazardStandardError(double time) {
    return Double.NaN;
  }

  /** The last time that has an answer. */
  default double reach() {
    return endOfFollowUp();
  }

  /** NaN for a curve that falls in steps. */
  default double logDensity(double time) {
    return Double.NaN;
  }
}

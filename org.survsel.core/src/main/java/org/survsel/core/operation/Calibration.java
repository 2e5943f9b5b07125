package org.survsel.core.operation;

/** Where the cut-off of an empirical-likelihood statistic comes from. */
public enum Calibration {
  /** Chi-square, after a correction of the statistic for the number of events per parameter. */
  AUTO,
  CHISQ,
  /** From data simulated under the fitted model. */
  BOOTSTRAP
}

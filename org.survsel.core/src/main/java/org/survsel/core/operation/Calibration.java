package org.survsel.core.operation;

/** Where the cut-off of an empirical-likelihood statistic comes from. */
public enum Calibration {
  /** The bootstrap where there are few events for each parameter, and else chi-square. */
  AUTO,
  CHISQ,
  /** From data simulated under the fitted model. */
  BOOTSTRAP
}

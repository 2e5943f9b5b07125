package org.survsel.core.operation;

/** Where the cut-off of an empirical-likelihood statistic comes from. */
public enum Calibration {
  /** Each tail where there are few events for each parameter, and else chi-square. */
  AUTO,
  CHISQ,
  /** One cut-off for both limits, from data simulated under the fitted model. */
  BOOTSTRAP,
  /** From the same data, a cut-off for each tail of the statistic's signed root. */
  TAILS
}

package org.survsel.core.operation;

/** The formula for the time to the event. A later release may add more. */
public enum SurvivalFamily {
  /** The one with the lowest AIC. */
  AUTO,
  EXPONENTIAL,
  WEIBULL,
  GOMPERTZ,
  /** Gives time ratios. */
  LOGNORMAL,
  /** Gives time ratios. */
  LOGLOGISTIC,
  /** Royston and Parmar's. */
  SPLINE
}

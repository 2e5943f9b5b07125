package org.survsel.core.lifetime;

/** The families of the time to an event. */
public enum LifetimeFamily {
  EXPONENTIAL("exponential"),
  WEIBULL("Weibull"),
  GOMPERTZ("Gompertz"),
  LOGNORMAL("log-normal"),
  LOGLOGISTIC("log-logistic"),
  SPLINE("Royston-Parmar spline");

  private final String label;

  LifetimeFamily(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** Whether coefficients are log time ratios, and not log hazard ratios. */
  public boolean accelerates() {
    return this == LOGNORMAL || this == LOGLOGISTIC;
  }

  /** The others are families of the logarithm of time. */
  public boolean allowsZero() {
    return this == EXPONENTIAL || this == GOMPERTZ;
  }
}

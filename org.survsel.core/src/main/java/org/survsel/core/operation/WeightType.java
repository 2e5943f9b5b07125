package org.survsel.core.operation;

/** What a case weight stands for. */
public enum WeightType {
  /** Sampling weights if one is fractional, and else counts. */
  AUTO,
  /** So many identical subjects. */
  COUNTS,
  /** A share of a population. Their scale changes nothing, and standard errors are robust. */
  SAMPLING
}

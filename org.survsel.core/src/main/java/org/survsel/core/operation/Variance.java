package org.survsel.core.operation;

/** How the Cox Learner computes standard errors. A cluster column makes them cluster-robust. */
public enum Variance {
  /** As in R: robust when some weight is fractional, and otherwise from the model. */
  AUTO,
  MODEL,
  ROBUST
}

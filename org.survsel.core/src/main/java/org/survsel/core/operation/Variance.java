package org.survsel.core.operation;

/** How the Cox Learner computes standard errors. A cluster column makes them cluster-robust. */
public enum Variance {
  /**
   * As in R: robust with sampling weights or a subject with several events, else from the model.
   */
  AUTO,
  MODEL,
  ROBUST
}

package org.survsel.core.operation;

/** How competing risks are modelled. */
public enum CompetingMethod {
  /** A Cox model for each cause, combined into risks. */
  CAUSE_SPECIFIC,
  /** One model of the risk of the event of interest. */
  FINE_GRAY
}

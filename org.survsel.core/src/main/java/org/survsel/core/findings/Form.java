package org.survsel.core.findings;

/** The form in which a column's effect is stated. */
public enum Form {
  LINE,
  LOG,
  CURVE,
  LEVELS,
  /** What two columns do together, beyond their sum. */
  INTERACTION,
  /** A function that the estimator fits itself. */
  SMOOTH
}

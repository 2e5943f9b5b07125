package org.survsel.core.operation;

/** What the Survival Scorer fits anew on its table. */
public enum Recalibration {
  NONE,
  BASELINE,
  /** The baseline, and one factor on all effects. */
  SLOPE
}

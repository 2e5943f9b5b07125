package org.survsel.core.operation;

/** Where the intervals of the table inference come from. They hold whatever was selected. */
public enum InferenceMethod {
  /**
   * The full model with at least 20 events for each term, and else splitting. In the
   * semiparametric, frailty and additive learners, always the full model.
   */
  AUTO,
  /** The model with all candidates and no penalty. */
  FULL,
  /** Repeated splitting of the subjects, which works with more candidates than events. */
  SPLIT,
  /** There is no such table. */
  NONE
}

package org.survsel.core.validation;

import org.survsel.core.metrics.ScoringPlan;

/**
 * How a recipe is repeated.
 *
 * @param repeats of the whole cross-validation, or the bootstrap's resamples
 */
public record ValidationPlan(
    Method method, int folds, int repeats, long seed, ScoringPlan scoring) {
  /** How rows are held out. */
  public enum Method {
    CV,
    BOOTSTRAP,
    /** One site at a time. */
    SITES
  }
}

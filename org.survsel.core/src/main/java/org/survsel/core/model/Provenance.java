package org.survsel.core.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a model was fitted.
 *
 * @param variance how the standard errors were computed
 * @param tuning null without a penalty
 */
public record Provenance(
    String learner,
    String ties,
    String variance,
    double level,
    boolean firth,
    @Nullable Tuned tuning) {

  /**
   * The penalty and the choice of its lambda.
   *
   * @param parameter the penalty's alpha, a or gamma; NaN if it has none
   */
  public record Tuned(
      String penalty,
      double parameter,
      String rule,
      double lambda,
      boolean standardized,
      boolean grouped,
      boolean refitted,
      List<String> unpenalized,
      int folds,
      long seed) {}
}

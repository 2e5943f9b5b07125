package org.survsel.core.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.message.Wording;
import org.survsel.core.penalty.Criterion;
import org.survsel.core.recipe.LearnerKind;
import org.survsel.core.recipe.PenaltyKind;
import org.survsel.core.recipe.Solver;

/**
 * What a fit did, with the choices that its recipe left to the data.
 *
 * @param ties null for a learner that needs no method
 * @param tuning null without a penalty
 */
public record Provenance(
    LearnerKind learner,
    @Nullable TieMethod ties,
    VarianceKind variance,
    double level,
    boolean firth,
    @Nullable Tuned tuning) {
  /**
   * The penalty and the choice of its lambda.
   *
   * @param parameter the penalty's alpha, a or gamma; NaN if it has none
   * @param folds 0 without cross-validation
   */
  public record Tuned(
      PenaltyKind penalty,
      Solver solver,
      double parameter,
      Criterion rule,
      double lambda,
      boolean standardized,
      boolean grouped,
      boolean refitted,
      List<String> unpenalized,
      int folds,
      long seed) {
    /** Such as lasso, or scad one-step. */
    public String name() {
      return Wording.word(penalty) + (solver == Solver.PATH ? "" : " " + Wording.word(solver));
    }
  }
}

package org.survsel.core.recipe;

import org.survsel.core.formula.Formula;
import org.survsel.core.message.Require;
import org.survsel.core.table.Schema;

/** Cox regression with a penalty. */
public record PathEstimator(SelectionPlan selection) implements SelectingEstimator {

  @Override
  public LearnerKind kind() {
    return LearnerKind.PATH;
  }

  @Override
  public SelectingEstimator with(SelectionPlan plan) {
    return new PathEstimator(plan);
  }

  @Override
  public String description() {
    return "a Cox proportional hazards model";
  }

  @Override
  public boolean hasCoxLikelihood() {
    return true;
  }

  @Override
  public Estimator ofLinearTerms(SelectionPlan plan) {
    return plan.selects() ? with(plan) : CoxEstimator.PLAIN;
  }

  /** It fits any formula. */
  @Override
  public void check(Formula formula) {}

  @Override
  public void check(Formula formula, Schema schema) {
    Require.that(
        !formula.covariateNames(schema).isEmpty(), "There are no covariates to select from.");
  }
}

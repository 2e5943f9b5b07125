package org.survsel.core.recipe;

import java.util.List;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Roles;
import org.survsel.core.message.Require;

/**
 * Cox regression without a penalty.
 *
 * @param predictionLimits whether the model keeps what confidence limits of predictions need
 */
public record CoxEstimator(VarianceRule variance, boolean firth, boolean predictionLimits)
    implements Estimator {
  public static final CoxEstimator PLAIN = new CoxEstimator(VarianceRule.AUTO, false, false);

  @Override
  public LearnerKind kind() {
    return LearnerKind.COX;
  }

  @Override
  public String description() {
    return "a Cox proportional hazards model" + (firth ? " with Firth's correction" : "");
  }

  @Override
  public boolean hasCoxLikelihood() {
    return true;
  }

  @Override
  public SelectionPlan selection() {
    return SelectionPlan.none();
  }

  @Override
  public Estimator ofLinearTerms(SelectionPlan plan) {
    return new CoxEstimator(variance, firth, false);
  }

  @Override
  public Estimator keeping(List<String> effects) {
    return this;
  }

  @Override
  public void check(Formula formula) {
    Roles roles = formula.roles();
    Require.that(
        roles.cluster() == null || variance != VarianceRule.MODEL,
        "A cluster column needs robust standard errors.",
        "Remove one of the two options.");
    Require.that(
        !firth || (roles.cluster() == null && variance != VarianceRule.ROBUST),
        "Firth's correction cannot be combined with robust standard errors or a cluster column.");
    Require.that(
        !predictionLimits
            || (formula.periods().columns().isEmpty() && !formula.missing().imputes()),
        "Confidence limits of predictions cannot be combined with imputation or with effects that"
            + " change: their formula is that of one fit with one hazard ratio for each row.");
  }
}

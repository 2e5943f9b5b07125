package org.survsel.core.recipe;

import java.util.Optional;
import java.util.Set;
import org.survsel.core.formula.Formula;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.message.Require;

/**
 * Regression with competing risks.
 *
 * @param subdistribution Fine and Gray's model, in place of a Cox model for each cause
 */
public record CompetingEstimator(SelectionPlan selection, boolean subdistribution)
    implements SelectingEstimator {

  @Override
  public LearnerKind kind() {
    return LearnerKind.COMPETING;
  }

  @Override
  public SelectingEstimator with(SelectionPlan plan) {
    return new CompetingEstimator(plan, subdistribution);
  }

  @Override
  public String description() {
    return subdistribution
        ? "a Fine-Gray model for competing risks"
        : "cause-specific Cox models for competing risks";
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(Capability.COMPETING_RISKS);
  }

  @Override
  public boolean hasCoxLikelihood() {
    return true;
  }

  @Override
  public Optional<TieMethod> usualTies() {
    return Optional.of(subdistribution ? TieMethod.BRESLOW : TieMethod.EFRON);
  }

  @Override
  public void check(Formula formula) {
    Require.that(
        formula.roles().recording().competes(),
        "The Competing Risks Learner needs competing values.");
  }
}

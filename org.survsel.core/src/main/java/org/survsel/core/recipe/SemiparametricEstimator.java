package org.survsel.core.recipe;

import java.util.List;
import java.util.Set;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Roles;

/** Cox regression with smooth effects. */
public record SemiparametricEstimator(SelectionPlan selection, SmoothPlan smooth)
    implements SelectingEstimator {

  @Override
  public LearnerKind kind() {
    return LearnerKind.SEMIPARAMETRIC;
  }

  @Override
  public SelectingEstimator with(SelectionPlan plan) {
    return new SemiparametricEstimator(plan, smooth);
  }

  @Override
  public String description() {
    return "a Cox model with smoothing splines";
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(Capability.CURVES);
  }

  @Override
  public Estimator ofLinearTerms(SelectionPlan plan) {
    return new PathEstimator(plan).ofLinearTerms(plan);
  }

  @Override
  public List<Formula.Interaction> pairs(Roles roles) {
    return smooth.interactions();
  }

  @Override
  public void check(Formula formula) {
    smooth.check(formula.roles().smooth());
  }
}

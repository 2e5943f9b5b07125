package org.survsel.core.recipe;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Roles;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.message.Require;
import org.survsel.core.message.Wording;
import org.survsel.core.penalty.Criterion;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Setting;

/** Additive hazards. */
public record AdditiveEstimator(SelectionPlan selection, VaryingPlan varying)
    implements SelectingEstimator {

  @Override
  public LearnerKind kind() {
    return LearnerKind.ADDITIVE;
  }

  @Override
  public SelectingEstimator with(SelectionPlan plan) {
    return new AdditiveEstimator(plan, varying);
  }

  @Override
  public String description() {
    return "an additive hazards model";
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(Capability.CURVES);
  }

  @Override
  public Estimator ofLinearTerms(SelectionPlan plan) {
    return new AdditiveEstimator(
        plan,
        new VaryingPlan(List.of(), OptionalDouble.empty(), OptionalInt.empty(), new double[0]));
  }

  @Override
  public Optional<TieMethod> usualTies() {
    return Optional.empty();
  }

  @Override
  public boolean multiplicative() {
    return false;
  }

  @Override
  public List<Formula.Interaction> pairs(Roles roles) {
    return varying.columns().stream()
        .map(name -> new Formula.Interaction(name, roles.smooth().get(0)))
        .toList();
  }

  @Override
  public List<String> varyingColumns() {
    return varying.columns();
  }

  @Override
  public void check(Formula formula) {
    Roles roles = formula.roles();
    Require.that(
        roles.offset() == null,
        "The additive model has no offset: an offset is a part of the log hazard ratio, and this"
            + " model has risk differences in its place.");
    Require.that(roles.smooth().size() <= 1, "The additive model has at most one exposure.");
    Require.that(
        selection.criterion() != Criterion.GCV,
        "Generalized cross-validation needs a likelihood, which the additive model lacks.",
        "Tune by BIC or cross-validation.",
        Setting.TUNING);
    if (roles.smooth().isEmpty()) {
      Require.that(
          varying.empty(),
          "Varying coefficients, a bandwidth and a basis need an exposure column.");
    } else {
      Require.that(
          selection.penalty() != PenaltyKind.EAS && selection.solver() != Solver.ONE_STEP,
          "EAS and the one-step update cannot select whole functions.",
          "Use the adaptive lasso or SCAD.",
          Setting.PENALTY);
    }
    Require.that(
        Collections.disjoint(formula.periods().columns(), varying.columns()),
        "A coefficient can vary with the exposure or change with time, but not both.");
  }

  @Override
  public void check(Formula formula, Schema schema) {
    List<String> covariates = formula.covariateNames(schema);
    for (String name : varying.columns()) {
      schema.indexOf(name);
      Require.that(
          covariates.contains(name),
          Wording.column(name, "is to vary, but is excluded or has another role."));
    }
  }
}

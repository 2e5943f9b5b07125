package org.survsel.core.recipe;

import java.util.Optional;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Roles;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.message.Require;
import org.survsel.core.message.Wording;
import org.survsel.core.table.Schema;

/** Cox regression with a gamma frailty for each cluster. */
public record FrailtyEstimator(SelectionPlan selection) implements SelectingEstimator {

  @Override
  public LearnerKind kind() {
    return LearnerKind.FRAILTY;
  }

  @Override
  public SelectingEstimator with(SelectionPlan plan) {
    return new FrailtyEstimator(plan);
  }

  @Override
  public String description() {
    return "a Cox model with a shared gamma frailty";
  }

  @Override
  public Optional<TieMethod> usualTies() {
    return Optional.of(TieMethod.BRESLOW);
  }

  @Override
  public Estimator withoutClusters() {
    return new PathEstimator(selection);
  }

  @Override
  public void check(Formula formula) {
    Require.that(formula.roles().cluster() != null, "The frailty model needs a cluster column.");
  }

  @Override
  public void check(Formula formula, Schema schema) {
    Roles roles = formula.roles();
    String cluster = String.valueOf(roles.cluster());
    boolean hasOtherRole =
        !cluster.equals(roles.id()) && roles.with(null, roles.smooth()).columns().contains(cluster);
    Require.that(
        !hasOtherRole && !formula.covariateNames(schema).contains(cluster),
        Wording.column(cluster, "names the clusters and cannot have another role."));
  }
}

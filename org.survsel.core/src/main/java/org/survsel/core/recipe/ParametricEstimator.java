package org.survsel.core.recipe;

import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Formula;
import org.survsel.core.lifetime.LifetimeFamily;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.message.Require;
import org.survsel.core.penalty.Criterion;
import org.survsel.core.table.Setting;

/**
 * Regression with a formula for the baseline.
 *
 * @param family null for the one with the lowest AIC
 * @param knots the inner ones of a spline
 */
public record ParametricEstimator(
    SelectionPlan selection, @Nullable LifetimeFamily family, int knots)
    implements SelectingEstimator {
  public ParametricEstimator {
    NumericOption.BASELINE_KNOTS.checked(knots);
  }

  @Override
  public LearnerKind kind() {
    return LearnerKind.PARAMETRIC;
  }

  @Override
  public SelectingEstimator with(SelectionPlan plan) {
    return new ParametricEstimator(plan, family, knots);
  }

  @Override
  public String description() {
    return "a parametric survival model of the "
        + (family == null ? "family with the lowest AIC" : family.label() + " family");
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(Capability.INTERVAL_CENSORING);
  }

  @Override
  public Optional<TieMethod> usualTies() {
    return Optional.empty();
  }

  @Override
  public boolean predictionLimits() {
    return true;
  }

  @Override
  public Estimator settledOn(Optional<LifetimeFamily> chosen) {
    return new ParametricEstimator(selection, chosen.orElse(family), knots);
  }

  @Override
  public void check(Formula formula) {
    Require.that(
        selection.criterion() != Criterion.GCV,
        "Generalized cross-validation would depend on the unit of time here.",
        "Tune by BIC or cross-validation.",
        Setting.TUNING);
    Require.that(
        formula.periods().columns().isEmpty(),
        "A parametric model has no effects by period: its baseline cannot jump where they do.",
        "Use the column as strata, each of which has its own shape.",
        Setting.STRATA);
  }
}

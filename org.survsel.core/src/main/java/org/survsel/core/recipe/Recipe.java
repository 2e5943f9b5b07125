package org.survsel.core.recipe;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.survsel.core.coding.Design;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Roles;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.message.Require;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Setting;

/**
 * All that decides a model but the rows. Plain data, which is valid once it is made.
 *
 * @param seed of folds, subsamples, imputations and knots
 */
public record Recipe(
    Formula formula,
    TieMethod ties,
    double level,
    long seed,
    Estimator estimator,
    Reporting reporting) {
  public Recipe(Formula formula, TieMethod ties, double level, long seed, Estimator estimator) {
    this(formula, ties, level, seed, estimator, Reporting.USUAL);
  }

  public Recipe {
    NumericOption.LEVEL.checked(level);
    if (formula.missing().imputes()) {
      NumericOption.IMPUTATIONS.checked(formula.missing().imputations());
    }
    requireCapabilities(estimator.capabilities(), formula.roles());
    estimator.check(formula);
    estimator.selection().check(formula);
  }

  private static void requireCapabilities(Set<Estimator.Capability> capabilities, Roles roles) {
    Require.that(
        roles.smooth().isEmpty() || capabilities.contains(Estimator.Capability.CURVES),
        "This learner fits no curves.");
    Require.that(
        roles.recording().upperTime() == null
            || capabilities.contains(Estimator.Capability.INTERVAL_CENSORING),
        "This learner needs exact times of events.",
        "With an upper time, use the Parametric Survival Learner.",
        Setting.TIME_UPPER);
    Require.that(
        !roles.recording().competes()
            || capabilities.contains(Estimator.Capability.COMPETING_RISKS),
        "Competing values belong to the Competing Risks Learner, which needs them.");
  }

  public Recipe with(Estimator other) {
    return new Recipe(formula, ties, level, seed, other, reporting);
  }

  public Recipe with(Reporting other) {
    return new Recipe(formula, ties, level, seed, estimator, other);
  }

  /** For another model of the same table, which is reported as usual. */
  public Recipe with(Formula otherFormula, Estimator otherEstimator) {
    return new Recipe(otherFormula, ties, level, seed, otherEstimator);
  }

  public SelectionPlan selection() {
    return estimator.selection();
  }

  /** With the formula as a table has settled it, so that a repeat decides nothing anew. */
  public Recipe settledBy(Design design) {
    return new Recipe(design.formula(), ties, level, seed, estimator, reporting);
  }

  /** Every check that needs no rows. */
  public void check(Schema schema) {
    formula.check(schema);
    estimator.check(formula, schema);
    selection().check(formula, schema);
    reporting.check(formula, schema);
  }

  /** The pairs of columns whose joint effect is more than their sum. */
  public List<Formula.Interaction> pairs() {
    return Stream.concat(formula.interactions().stream(), estimator.pairs(formula.roles()).stream())
        .toList();
  }

  /** The columns whose effect is no straight main effect. */
  public Set<String> bentColumns() {
    return Stream.of(
            pairs().stream().flatMap(pair -> Stream.of(pair.first(), pair.second())),
            formula.periods().columns().stream(),
            formula.shapes().fixed().stream(),
            formula.roles().smooth().stream())
        .flatMap(names -> names)
        .collect(Collectors.toSet());
  }

  /** The covariates that the estimator bends in a way of its own. */
  public List<String> varyingColumns() {
    return estimator.varyingColumns();
  }
}

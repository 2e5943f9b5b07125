package org.survsel.core.recipe;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Term;
import org.survsel.core.message.Require;
import org.survsel.core.message.Wording;
import org.survsel.core.penalty.Criterion;
import org.survsel.core.penalty.PathMethod;
import org.survsel.core.sample.Groups;
import org.survsel.core.sample.Outcome;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Setting;

/**
 * How terms are penalized and selected.
 *
 * @param parameter the penalty's alpha, a or gamma; NaN if it has none
 * @param fraction the point of the EAS path that is taken without tuning
 * @param criterion null to choose by the shape of the data
 * @param lambdas empty for the method's own grid
 * @param hierarchy whether an interaction enters only with its main effects
 * @param unpenalized covariates and interactions, by name
 * @param refit whether the selected terms are estimated again without the penalty
 */
public record SelectionPlan(
    PenaltyKind penalty,
    double parameter,
    Solver solver,
    OptionalDouble fraction,
    @Nullable Criterion criterion,
    double[] lambdas,
    int folds,
    boolean standardize,
    boolean grouped,
    boolean hierarchy,
    List<String> unpenalized,
    boolean refit) {
  private static final int MAX_LAMBDAS = 10_000;

  public SelectionPlan {
    lambdas = falling(lambdas);
    unpenalized = List.copyOf(unpenalized);
    penalty.shape().ifPresent(shape -> shape.checked(parameter));
    fraction.ifPresent(NumericOption.FRACTION::checked);
    NumericOption.FOLDS.checked(folds);
    Require.that(
        solver == Solver.PATH || penalty.concave(),
        "The choice of algorithm belongs to SCAD, MCP and HARD only.");
    Require.that(
        !grouped || solver != Solver.ONE_STEP, "The one-step update has no path for groups.");
    Require.that(
        fraction.isEmpty() || (penalty == PenaltyKind.EAS && lambdas.length == 0),
        "The fraction s belongs to EAS only, and takes the place of lambda.");
    Require.that(
        !grouped || penalty != PenaltyKind.EAS,
        "EAS has no path for groups.",
        "Use the adaptive lasso, or select the levels one by one.",
        Setting.PENALTY);
    Require.that(
        lambdas.length == 0 || penalty != PenaltyKind.NONE,
        "Without a penalty there is no lambda to choose.");
  }

  /** The different values, largest first. */
  public static double[] falling(double[] lambdas) {
    Require.that(
        lambdas.length <= MAX_LAMBDAS, "At most " + MAX_LAMBDAS + " lambdas can be given.");
    Require.that(
        Arrays.stream(lambdas).allMatch(value -> value >= 0 && Double.isFinite(value)),
        "Each lambda must be a finite number of at least 0.");
    return Arrays.stream(lambdas)
        .map(value -> -Math.abs(value))
        .distinct()
        .sorted()
        .map(Math::abs)
        .toArray();
  }

  /** The same with other covariates that always stay. */
  public SelectionPlan keeping(List<String> names) {
    return new SelectionPlan(
        penalty,
        parameter,
        solver,
        fraction,
        criterion,
        lambdas,
        folds,
        standardize,
        grouped,
        hierarchy,
        names,
        refit);
  }

  /** Every term, without a penalty. */
  public static SelectionPlan none() {
    return new SelectionPlan(
        PenaltyKind.NONE,
        Double.NaN,
        Solver.PATH,
        OptionalDouble.empty(),
        null,
        new double[0],
        (int) NumericOption.FOLDS.byDefault(),
        true,
        false,
        false,
        List.of(),
        false);
  }

  public boolean selects() {
    return penalty != PenaltyKind.NONE;
  }

  /** Whether a strong effect is estimated as it would be without the penalty. */
  public boolean leavesStrongEffects() {
    return penalty.concave() || penalty == PenaltyKind.SUBSET || !selects();
  }

  public PathMethod method() {
    return penalty.method(parameter, solver, fraction);
  }

  /** Where the path is solved; empty for the method's own grid. */
  public double[] grid() {
    return selects() ? lambdas : new double[] {0};
  }

  /** The share of the penalty that is ridge. */
  public double ridgeShare() {
    return switch (penalty) {
      case RIDGE -> 1;
      case ELASTIC_NET -> 1 - parameter;
      default -> 0;
    };
  }

  void check(Formula formula) {
    Require.that(
        formula.periods().columns().isEmpty()
            || (penalty != PenaltyKind.EAS && solver != Solver.ONE_STEP),
        "EAS and the one-step update cannot select a change over time as a whole.",
        "Use the adaptive lasso or SCAD.",
        Setting.PENALTY);
  }

  void check(Formula formula, Schema schema) {
    if (unpenalized.isEmpty()) {
      return;
    }
    Set<String> effects = new HashSet<>(formula.covariateNames(schema));
    effects.addAll(formula.roles().smooth());
    formula.interactions().forEach(interaction -> effects.add(interaction.name()));
    for (String name : unpenalized) {
      Require.that(
          effects.contains(name),
          Wording.quote(name)
              + " is to stay unpenalized, but is neither a covariate nor an interaction.");
    }
  }

  /** Refuses more unpenalized terms than the events can bear. */
  public void admit(List<Term> terms, Outcome outcome) {
    Set<String> kept = Set.copyOf(unpenalized);
    long free = terms.stream().filter(term -> !selects() || kept.contains(term.effect())).count();
    if (free > Math.max(outcome.eventRows(), outcome.eventsSeen())) {
      throw new InputException(
          "There are "
              + free
              + " unpenalized terms but only "
              + Wording.count(outcome.eventRows(), "event")
              + ".",
          "Penalize some of them.");
    }
  }

  /** The measurements behind the automatic rule are in validation/README.md. */
  public Criterion criterionFor(int terms, Outcome outcome) {
    if (criterion != null) {
      return criterion;
    }
    if (ridgeShare() > 0) {
      return Criterion.CV;
    }
    Groups subjects = outcome.study().subjects();
    // A subject's further events tell little about columns that are constant within subjects.
    double events =
        outcome.eventsSeen() * subjects.countWith(outcome.event()) / outcome.eventRows();
    return terms >= events ? Criterion.EBIC : Criterion.BIC;
  }

  /** Whether it aims at prediction. Curves are then shrunk towards their lines, and not chosen. */
  public boolean shrinksCurves() {
    return selects()
        && (ridgeShare() > 0
            || (criterion != null && criterion.crossValidated() && !leavesStrongEffects()));
  }

  /** Whether the path can keep or drop several terms together. */
  public boolean hasGroups() {
    return penalty != PenaltyKind.EAS && solver != Solver.ONE_STEP && ridgeShare() < 1;
  }

  /** The same with more that always stay, and with estimates that are not shrunk. */
  public SelectionPlan unshrunkenWith(List<String> names) {
    return new SelectionPlan(
        penalty,
        parameter,
        solver,
        fraction,
        criterion,
        lambdas,
        folds,
        standardize,
        grouped,
        hierarchy,
        Stream.concat(unpenalized.stream(), names.stream()).distinct().toList(),
        selects());
  }
}

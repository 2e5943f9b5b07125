package org.survsel.core.parametric;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.survsel.core.coding.Design;
import org.survsel.core.fitting.HazardModel;
import org.survsel.core.inference.Imputations;
import org.survsel.core.lifetime.LifetimeDistribution;
import org.survsel.core.lifetime.LifetimeFamily;
import org.survsel.core.message.Task;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Hazard;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Aliasing;
import org.survsel.core.penalty.LossFunction;
import org.survsel.core.recipe.ParametricEstimator;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.sample.Outcome;
import org.survsel.core.selection.Objective;
import org.survsel.core.selection.TermSelection;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Setting;

/**
 * Regression with a formula for the baseline. Without a named family the terms are selected under
 * Weibull's, all families are compared on those, and the selection is repeated under the best.
 */
public record ParametricModel(Recipe recipe, ParametricEstimator plan)
    implements HazardModel<ParametricFit> {
  /**
   * With fewer events for each selected term, families are compared on the linear predictor alone.
   */
  private static final int EVENTS_PER_TERM = 3;

  private LifetimeFamily first(Outcome outcome) {
    return Objects.requireNonNullElseGet(
        plan.family(),
        () ->
            LifetimeDistributions.eventAtZero(outcome) < 0
                    && LifetimeDistributions.sparseStratum(outcome, 2) < 0
                ? LifetimeFamily.WEIBULL
                : LifetimeFamily.EXPONENTIAL);
  }

  /** Why a family cannot be tried on these rows. */
  private Optional<String> obstacle(LifetimeFamily family, Design design) {
    Outcome outcome = design.outcome();
    if (!family.allowsZero() && LifetimeDistributions.eventAtZero(outcome) >= 0) {
      return Optional.of(
          "column "
              + Wording.quote(design.roles().time())
              + " has an event at time 0, which only the exponential and Gompertz families allow");
    }
    int needed = family == LifetimeFamily.EXPONENTIAL ? 1 : 2;
    int sparse = LifetimeDistributions.sparseStratum(outcome, needed);
    if (sparse >= 0) {
      String label = design.sample().strata().label(sparse);
      return Optional.of(
          (label.isEmpty() ? "the table" : "the stratum " + Wording.quote(label))
              + (needed == 1
                  ? " has no event after time 0"
                  : " has events at fewer than two times"));
    }
    return Optional.of("an offset is a part of the log hazard ratio")
        .filter(text -> plan.family() == null && family.accelerates() && outcome.hasOffset());
  }

  private static InputException refusal(LifetimeFamily family, String fault) {
    return new InputException(
        "The " + family.label() + " family cannot be fitted: " + fault + ".",
        family == LifetimeFamily.SPLINE
            ? "Use fewer knots, or another family."
            : "Mend those rows, or choose another family.",
        Setting.FAMILY);
  }

  private Objective under(LifetimeFamily family, Design design, Workers workers) {
    obstacle(family, design)
        .ifPresent(
            fault -> {
              throw refusal(family, fault);
            });
    return new Objective(
        design,
        ParametricLoss.of(
            design.outcome(),
            LifetimeDistributions.of(family, plan.knots(), design.outcome()),
            workers));
  }

  @Override
  public Objective objective(Design design, Workers workers) {
    return under(first(design.outcome()), design, workers);
  }

  @Override
  public Objective objective(Design design, Hazard fitted, Workers workers) {
    return under(fitted.family().orElseThrow(), design, workers);
  }

  @Override
  public Choice<ParametricFit> choose(Design design, Task task) {
    Workers workers = task.workers();
    LifetimeFamily first = first(design.outcome());
    boolean named = plan.family() != null;
    TermSelection trial =
        TermSelection.of(under(first, design, workers), recipe, task.part(0, named ? 1 : 0.4));
    List<LifetimeFamily> families = named ? List.of() : List.of(LifetimeFamily.values());
    List<FamilyFit> compared =
        workers.map(families.size(), k -> compared(families.get(k), trial, workers));
    compared.stream()
        .filter(each -> !each.fitted())
        .collect(
            Collectors.groupingBy(
                FamilyFit::fault,
                LinkedHashMap::new,
                Collectors.mapping(each -> each.family().label(), Collectors.toList())))
        .forEach(
            (fault, names) ->
                task.warnings()
                    .note(
                        "Left out of the families: "
                            + Wording.list(names)
                            + ", since "
                            + fault
                            + "."));
    LifetimeFamily best =
        compared.stream()
            .filter(FamilyFit::fitted)
            .min(Comparator.comparingDouble(FamilyFit::aic))
            .map(FamilyFit::family)
            .orElse(first);
    return new Choice<>(
        best == first
            ? trial
            : TermSelection.of(under(best, design, workers), recipe, task.part(0.6, 1)),
        each -> under(best, each, workers),
        fits -> complete(fits.map(CentredFit::of), compared, task));
  }

  private FamilyFit compared(LifetimeFamily family, TermSelection trial, Workers workers) {
    Design design = trial.objective().design();
    Optional<String> obstacle = obstacle(family, design);
    if (obstacle.isPresent()) {
      return FamilyFit.failed(family, obstacle.get());
    }
    int[] terms = trial.terms();
    ParametricLoss loss = (ParametricLoss) under(family, design, workers).loss();
    double[][] columns =
        EVENTS_PER_TERM * terms.length > loss.eventsSeen()
            ? new double[][] {trial.linearPredictor()}
            : Matrices.columns(design.columns(), terms);
    return new LossFunction(
            loss, Matrices.columns(columns, Aliasing.estimable(loss, columns, workers)), workers)
        .minimum()
        .map(fit -> FamilyFit.of(loss, (ParametricPoint) fit.point().loss(), terms.length))
        .orElse(FamilyFit.failed(family, "the search for its maximum has failed"));
  }

  private Completion<ParametricFit> complete(
      Imputations<CentredFit> fits, List<FamilyFit> compared, Task task) {
    CentredFit first = fits.first();
    LifetimeDistribution distribution = first.loss().distribution();
    Imputations<FamilyFit> own =
        fits.map(
            each ->
                FamilyFit.of(each.loss(), each.point(), each.fit().estimates().selected().length));
    own.all().stream()
        .filter(each -> !each.fitted())
        .findFirst()
        .ifPresent(
            failed -> {
              throw refusal(distribution.family(), failed.fault());
            });
    if (distribution.family() == LifetimeFamily.SPLINE && distribution.size() < plan.knots() + 2) {
      task.warnings()
          .note(
              "The spline has "
                  + Wording.count(distribution.size() - 2, "inner knot")
                  + ", since so many events share their times.");
    }
    return new Completion<>(
        CentredFit.pooled(fits, task.workers()),
        fits.statistics(each -> each.statistics(task.workers())),
        path ->
            new ParametricFit(
                path, distribution.family(), compared.isEmpty() ? List.of(own.first()) : compared));
  }
}

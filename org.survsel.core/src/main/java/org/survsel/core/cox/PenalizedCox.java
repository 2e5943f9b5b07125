package org.survsel.core.cox;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.survsel.core.coding.Design;
import org.survsel.core.coding.PeriodCoding;
import org.survsel.core.imputation.Imputations;
import org.survsel.core.inference.Estimates;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.message.Wording;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Fitter;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Workers;
import org.survsel.core.recipe.Estimator;
import org.survsel.core.recipe.InferenceRule;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.recipe.SelectionPlan;
import org.survsel.core.sample.Sample;
import org.survsel.core.selection.Candidates;
import org.survsel.core.selection.PathFit;
import org.survsel.core.selection.SelectedModel;
import org.survsel.core.selection.SelectionFrequencies;
import org.survsel.core.selection.TermSelection;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Table;

/** Cox regression with a penalty: the path, the choice of lambda, and the chosen model. */
public record PenalizedCox(Recipe recipe, Estimator.Path estimator) implements Fitter {
  private record Fitted(FittedModel model, TermSelection chosen, Candidates candidates) {}

  @Override
  public FittedModel fit(Table table, Workers workers, Progress progress) {
    List<String> warnings = new ArrayList<>();
    return estimate(coded(table, warnings, workers, progress), 0, warnings, workers, progress)
        .model();
  }

  private Imputations coded(
      Table table, List<String> warnings, Workers workers, Progress progress) {
    return Imputations.of(
            table,
            recipe,
            Sample.Pieces.JOINED,
            estimator.selection()::admit,
            warnings,
            workers,
            progress.part(0, 0.05))
        .map(PeriodCoding::split);
  }

  /** Of rows that are coded already: the model, with inference unless the rule is none. */
  public PathFit analyse(
      Imputations imputations, InferenceRule inference, Workers workers, Progress progress) {
    Fitted fitted = estimate(imputations, 0, new ArrayList<>(), workers, progress.part(0, 0.5));
    return fitted
        .chosen()
        .fit(fitted.model(), workers)
        .with(fitted.candidates(), inference, workers, progress.part(0.5, 1));
  }

  /** The model with its path, its inference, and selection frequencies from so many subsamples. */
  public PathFit analyse(
      Table table, int subsamples, InferenceRule inference, Workers workers, Progress progress) {
    double total = 1 + subsamples / 4.0 + (inference == InferenceRule.NONE ? 0 : 2);
    double repeated = (1 + subsamples / 4.0) / total;
    List<String> earlier = new ArrayList<>();
    Progress first = progress.part(0, 1 / total);
    Fitted fitted =
        estimate(coded(table, earlier, workers, first), subsamples, earlier, workers, first);
    List<String> warnings = new ArrayList<>(fitted.model().warnings());
    double[] frequencies =
        SelectionFrequencies.of(
            fitted.chosen(), subsamples, warnings, workers, progress.part(1 / total, repeated));
    return fitted
        .chosen()
        .fit(fitted.model(), workers)
        .with(frequencies, warnings)
        .with(fitted.candidates(), inference, workers, progress.part(repeated, 1));
  }

  private Fitted estimate(
      Imputations imputations,
      int subsamples,
      List<String> warnings,
      Workers workers,
      Progress progress) {
    SelectionPlan plan = estimator.selection();
    plan.admit(imputations.first().terms(), imputations.first().outcome());
    Design design = imputations.stack();
    CoxLoss loss = new CoxLoss(new RiskSets(design.outcome(), recipe.ties()));
    CoxLoss single =
        imputations.count() == 1
            ? loss
            : new CoxLoss(new RiskSets(imputations.first().outcome(), recipe.ties()));
    if (subsamples > 0) {
      TermSelection.requireRoom(design, loss, subsamples, workers);
    }
    TermSelection chosen =
        TermSelection.of(design, loss, plan, recipe.seed(), workers, progress.part(0.05, 0.95));
    progress.report(0.95, "Computing standard errors");
    boolean refit = estimator.refit() || (imputations.count() > 1 && plan.leavesStrongEffects());
    List<Estimates> each = new ArrayList<>();
    if (refit) {
      warnings.addAll(chosen.warnings());
      chosen.checkRobustErrors(warnings);
      for (Design version : imputations.designs()) {
        each.add(refit(chosen, version, single.sets(), workers));
      }
    } else {
      SelectedModel selected = SelectedModel.of(chosen, warnings, workers);
      chosen = selected.selection();
      each.addAll(Collections.nCopies(imputations.count(), selected.estimates()));
    }
    return new Fitted(
        new CoxAssembly(recipe, imputations, single.sets())
            .model(each, chosen.provenance(recipe, refit), false, warnings, workers),
        chosen,
        Candidates.of(chosen, imputations.designs(), single, 1));
  }

  private static Estimates refit(
      TermSelection selection, Design design, RiskSets sets, Workers workers) {
    int[] chosen = selection.terms();
    if (chosen.length > design.outcome().eventsSeen()) {
      throw new InputException(
          "The selected model has "
              + chosen.length
              + " terms, too many to refit without a penalty on "
              + Wording.count(design.outcome().eventRows(), "event")
              + ". Turn the refit off.");
    }
    UnpenalizedFit fit = UnpenalizedFit.of(design, sets, chosen, false, workers, Progress.NONE);
    double[][] inverse = fit.state().factor().inverse(workers);
    double[][] covariance =
        design.outcome().study().needsRobustErrors()
            ? fit.robustCovariance(inverse, workers)
            : inverse;
    return new Estimates(
        selection.estimableGiven(fit.terms()),
        fit.terms(),
        fit.state().x(),
        covariance,
        fit.state().diverging(),
        null);
  }
}

package org.survsel.core.cox;

import java.util.ArrayList;
import java.util.List;
import org.survsel.core.design.Design;
import org.survsel.core.design.Sample;
import org.survsel.core.design.Wording;
import org.survsel.core.inference.Estimates;
import org.survsel.core.inference.ModelAssembly;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Fitter;
import org.survsel.core.model.ProportionalHazard;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Workers;
import org.survsel.core.recipe.Estimator;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.recipe.SelectionPlan;
import org.survsel.core.selection.PathFit;
import org.survsel.core.selection.SelectedModel;
import org.survsel.core.selection.SelectionFrequencies;
import org.survsel.core.selection.TermSelection;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Table;

/** Cox regression with a penalty: the path, the choice of lambda, and the chosen model. */
public record PenalizedCox(Recipe recipe, Estimator.Path estimator) implements Fitter {
  private record Fitted(FittedModel model, TermSelection chosen) {}

  @Override
  public FittedModel fit(Table table, Workers workers, Progress progress) {
    return estimate(table, 0, workers, progress).model();
  }

  /** The model with its path, and with selection frequencies from so many subsamples. */
  public PathFit analyse(Table table, int subsamples, Workers workers, Progress progress) {
    double share = 1 / (1 + subsamples / 4.0);
    Fitted fitted = estimate(table, subsamples, workers, progress.part(0, share));
    List<String> warnings = new ArrayList<>(fitted.model().warnings());
    double[] frequencies =
        SelectionFrequencies.of(
            fitted.chosen(), subsamples, warnings, workers, progress.part(share, 1));
    return fitted.chosen().fit(fitted.model(), workers).with(frequencies, warnings);
  }

  private Fitted estimate(Table table, int subsamples, Workers workers, Progress progress) {
    List<String> warnings = new ArrayList<>();
    SelectionPlan plan = estimator.selection();
    progress.report(0, "Coding the table");
    Design design =
        Design.of(table, recipe.formula(), Sample.Pieces.JOINED, plan::admit, warnings, workers);
    RiskSets sets = new RiskSets(design.outcome(), recipe.ties());
    CoxLoss loss = new CoxLoss(sets);
    if (subsamples > 0) {
      TermSelection.requireRoom(design, loss, subsamples, workers);
    }
    TermSelection chosen =
        TermSelection.of(design, loss, plan, recipe.seed(), workers, progress.part(0.05, 0.95));
    progress.report(0.95, "Computing standard errors");
    Estimates estimates;
    if (estimator.refit()) {
      estimates = refit(chosen, sets, warnings, workers);
    } else {
      SelectedModel selected = SelectedModel.of(chosen, warnings, workers);
      chosen = selected.selection();
      estimates = selected.estimates();
    }
    CoxBaseline baseline = new CoxBaseline(design, sets, estimates, design.outcome().offset());
    return new Fitted(
        new ModelAssembly(recipe, design, estimates, chosen.provenance(recipe))
            .model(
                new ProportionalHazard(baseline.baselines(false, workers), null),
                baseline.statistics(workers),
                warnings),
        chosen);
  }

  private static Estimates refit(
      TermSelection selection, RiskSets sets, List<String> warnings, Workers workers) {
    warnings.addAll(selection.warnings());
    selection.checkRobustErrors(warnings);
    Design design = selection.penalized().design();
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

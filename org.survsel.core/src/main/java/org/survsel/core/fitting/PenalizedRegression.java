package org.survsel.core.fitting;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.survsel.core.coding.Design;
import org.survsel.core.formula.Term;
import org.survsel.core.inference.Estimates;
import org.survsel.core.inference.Imputations;
import org.survsel.core.message.Once;
import org.survsel.core.message.Require;
import org.survsel.core.message.Task;
import org.survsel.core.message.Wording;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Hazard;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.recipe.InferenceRule;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.sample.Outcome;
import org.survsel.core.selection.AnalysisPlan;
import org.survsel.core.selection.Candidates;
import org.survsel.core.selection.FittedTerms;
import org.survsel.core.selection.Inference;
import org.survsel.core.selection.Objective;
import org.survsel.core.selection.PathFit;
import org.survsel.core.selection.Refit;
import org.survsel.core.selection.SelectedModel;
import org.survsel.core.selection.SelectionFrequencies;
import org.survsel.core.selection.TermSelection;
import org.survsel.core.table.Setting;

/** Selects, estimates and infers for any {@link HazardModel}. */
public record PenalizedRegression<R>(Recipe recipe, HazardModel<R> family, AnalysisPlan extras)
    implements Regression<R> {
  private static final int UNASKED_SUBSAMPLES = 20;

  @Override
  public void admit(List<Term> terms, Outcome outcome) {
    recipe.selection().admit(terms, outcome);
  }

  @Override
  public List<Objective> likelihoods(Design design, Workers workers) {
    return List.of(family.objective(design, workers));
  }

  @Override
  public Objective likelihood(Design design, Hazard fitted, Workers workers) {
    return family.objective(design, fitted, workers);
  }

  /** All imputations share one selection, which minimizes the mean of their losses. */
  @Override
  public Fit<R> fit(Imputations<Design> designs, Task task) {
    admit(designs.first().terms(), designs.first().outcome());
    Workers workers = task.workers();
    boolean alone = designs.count() == 1;
    HazardModel.Choice<R> choice = family.choose(Design.stack(designs.all()), task.part(0, 0.85));
    task.report(0.85, "Computing standard errors");
    TermSelection chosen = choice.selection();
    chosen.warn(task.warnings());
    Imputations<Objective> objectives =
        alone ? new Imputations<>(List.of(chosen.objective())) : designs.map(choice.objective());
    // Rubin's rules need standard errors, which only an unshrunken estimate has.
    boolean refit =
        recipe.selection().refit() || (!alone && recipe.selection().leavesStrongEffects());
    Imputations<FittedTerms> fits;
    if (refit) {
      fits = refitted(chosen, objectives, workers);
    } else {
      SelectedModel selected = SelectedModel.of(chosen, task.warnings(), workers);
      chosen = selected.selection();
      fits = objectives.map(selected::on);
    }
    HazardModel.Completion<R> completion = choice.completion().apply(fits);
    Imputations<Estimates> estimates =
        fits.map(fit -> fit.estimates().times(fit.objective().unit()));
    FittedModel model =
        new Assembly(recipe, objectives.map(Objective::design), task)
            .model(
                estimates,
                chosen.provenance(recipe, refit),
                completion.hazard(),
                completion.statistics());
    Candidates candidates = new Candidates(chosen, objectives);
    Once<Optional<Inference>> inference =
        new Once<>(
            later ->
                extras.inference() == InferenceRule.NONE
                    ? Optional.empty()
                    : Optional.of(Inference.of(candidates, extras.inference(), model, later)));
    Once<double[]> frequencies =
        new Once<>(
            later -> SelectionFrequencies.of(candidates.selection(), extras.subsamples(), later));
    boolean shrunken =
        model.provenance().tuning() != null
            && !refit
            && Vectors.maxAbs(chosen.selection().solution().shrinkage()) > 0;
    CauseFit cause =
        new CauseFit(
            "",
            model,
            designs,
            objectives.first().design(),
            estimates,
            shrunken,
            inference,
            new Once<>(later -> stability(candidates, frequencies, later)),
            later -> Optional.empty(),
            later -> completion.smoothContrasts().get());
    return new Fit<>(
        model,
        later -> completion.details().apply(analysis(cause, candidates, frequencies, later)),
        List.of(cause));
  }

  /**
   * Where there is inference, a selection among many candidates with few events for each is
   * repeated unasked.
   */
  private CauseFit.Stability stability(
      Candidates candidates, Function<Task, double[]> asked, Task task) {
    if (extras.subsamples() > 0) {
      return new CauseFit.Stability(extras.subsamples(), asked.apply(task));
    }
    boolean doubtful =
        extras.inference() != InferenceRule.NONE
            && recipe.selection().selects()
            && candidates.areMany()
            && candidates.selection().terms().length > 0;
    return doubtful
        ? new CauseFit.Stability(
            UNASKED_SUBSAMPLES,
            SelectionFrequencies.of(candidates.selection(), UNASKED_SUBSAMPLES, task.apart()))
        : CauseFit.Stability.NONE;
  }

  private static Imputations<FittedTerms> refitted(
      TermSelection chosen, Imputations<Objective> objectives, Workers workers) {
    int[] terms = chosen.terms();
    Outcome outcome = objectives.first().design().outcome();
    Require.that(
        terms.length <= outcome.eventsSeen(),
        "The selected model has "
            + terms.length
            + " terms, too many to refit without a penalty on "
            + Wording.count(outcome.eventRows(), "event")
            + ".",
        "Turn the refit off.",
        Setting.REFIT);
    Imputations<FittedTerms> fits =
        objectives.map(each -> Refit.of(each, terms, chosen.penalized().terms(), workers));
    Assembly.requireSameTerms(fits.map(FittedTerms::estimates));
    return fits;
  }

  private PathFit analysis(
      CauseFit cause, Candidates candidates, Function<Task, double[]> frequencies, Task task) {
    TermSelection chosen = candidates.selection();
    double repeating = extras.subsamples() / (extras.subsamples() + 8.0);
    return new PathFit(
        cause.model(),
        candidates.objectives().first().design().sample(),
        chosen.selection(),
        chosen.points(task.workers()),
        frequencies.apply(task.part(0, repeating)),
        cause.inference().apply(task.part(repeating, 1)).orElse(null),
        cause.shrunken());
  }
}

package org.survsel.core.fitting;

import java.util.List;
import org.survsel.core.coding.Design;
import org.survsel.core.formula.Term;
import org.survsel.core.inference.Versions;
import org.survsel.core.message.Require;
import org.survsel.core.message.Task;
import org.survsel.core.message.Wording;
import org.survsel.core.model.FittedModel;
import org.survsel.core.numeric.Workers;
import org.survsel.core.recipe.InferenceRule;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.sample.Outcome;
import org.survsel.core.selection.Candidates;
import org.survsel.core.selection.Extras;
import org.survsel.core.selection.Inference;
import org.survsel.core.selection.Objective;
import org.survsel.core.selection.PathFit;
import org.survsel.core.selection.Refit;
import org.survsel.core.selection.SelectedModel;
import org.survsel.core.selection.SelectionFrequencies;
import org.survsel.core.selection.Solved;
import org.survsel.core.selection.TermSelection;
import org.survsel.core.table.Setting;

/** Selects, estimates and infers for any {@link Family}. */
public record Selecting<R>(Recipe recipe, Family<R> family, Extras extras)
    implements Regression<R> {
  @Override
  public void admit(List<Term> terms, Outcome outcome) {
    recipe.selection().admit(terms, outcome);
  }

  @Override
  public List<Objective> likelihoods(Design design, Workers workers) {
    return List.of(family.objective(design, workers));
  }

  /** All versions share one selection, which minimizes the mean of their losses. */
  @Override
  public Fit<R> fit(Versions<Design> designs, Task task) {
    admit(designs.first().terms(), designs.first().outcome());
    Workers workers = task.workers();
    boolean alone = designs.count() == 1;
    Family.Choice<R> choice = family.choose(Design.stack(designs.all()), task.part(0, 0.85));
    task.report(0.85, "Computing standard errors");
    TermSelection chosen = choice.selection();
    chosen.warn(task.warnings());
    Versions<Objective> objectives =
        alone ? new Versions<>(List.of(chosen.objective())) : designs.map(choice.objective());
    // Rubin's rules need standard errors, which only an unshrunken estimate has.
    boolean refit =
        recipe.selection().refit() || (!alone && recipe.selection().leavesStrongEffects());
    Versions<Solved> fits;
    if (refit) {
      fits = refitted(chosen, objectives, workers);
    } else {
      SelectedModel selected = SelectedModel.of(chosen, task.warnings(), workers);
      chosen = selected.selection();
      fits = objectives.map(selected::on);
    }
    Family.Completion<R> completion = choice.completion().apply(fits);
    FittedModel model =
        new Assembly(recipe, objectives.map(Objective::design), task)
            .model(
                fits.map(fit -> fit.estimates().times(fit.objective().unit())),
                chosen.provenance(recipe, refit),
                completion.hazard(),
                completion.statistics());
    Candidates candidates = new Candidates(chosen, objectives);
    return new Fit<>(
        model, later -> completion.details().apply(analysis(model, candidates, later)));
  }

  private static Versions<Solved> refitted(
      TermSelection chosen, Versions<Objective> objectives, Workers workers) {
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
    Versions<Solved> fits =
        objectives.map(each -> Refit.of(each, terms, chosen.penalized().terms(), workers));
    Assembly.requireSameTerms(fits.map(Solved::estimates));
    return fits;
  }

  private PathFit analysis(FittedModel model, Candidates candidates, Task task) {
    TermSelection chosen = candidates.selection();
    double repeating = extras.subsamples() / (extras.subsamples() + 8.0);
    return new PathFit(
        model,
        candidates.objectives().first().design().sample(),
        chosen.selection(),
        chosen.points(task.workers()),
        SelectionFrequencies.of(chosen, extras.subsamples(), task.part(0, repeating)),
        extras.inference() == InferenceRule.NONE
            ? null
            : Inference.of(candidates, extras.inference(), model, task.part(repeating, 1)));
  }
}

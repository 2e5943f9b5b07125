package org.survsel.core.competing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.coding.Design;
import org.survsel.core.cox.CoxFit;
import org.survsel.core.cox.CoxModel;
import org.survsel.core.cox.CoxRegression;
import org.survsel.core.fitting.Assembly;
import org.survsel.core.fitting.PenalizedRegression;
import org.survsel.core.fitting.Regression;
import org.survsel.core.formula.Term;
import org.survsel.core.inference.Imputations;
import org.survsel.core.message.Require;
import org.survsel.core.message.Task;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Baseline;
import org.survsel.core.model.CauseSpecificHazard;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Hazard;
import org.survsel.core.model.SubdistributionHazard;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.recipe.CoxEstimator;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.sample.EventCoding;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.selection.AnalysisPlan;
import org.survsel.core.selection.Objective;
import org.survsel.core.selection.PathFit;
import org.survsel.core.table.InputException;

/**
 * A Cox model for each cause, or Fine and Gray's for the event of interest. Either is the Cox
 * regression of the same coded rows, with another outcome.
 */
public record CompetingRegression(Recipe recipe, boolean subdistribution, AnalysisPlan extras)
    implements Regression<CompetingFit> {
  @Override
  public void admit(List<Term> terms, Outcome outcome) {
    recipe.selection().admit(terms, outcome);
  }

  @Override
  public Design rows(Design design) {
    Sample sample = design.sample();
    Require.that(
        Vectors.max(sample.cause()) > 1,
        "No usable row has a competing event. " + sample.events().description());
    return subdistribution ? design.forSubdistribution() : design;
  }

  private List<String> names(Design design) {
    EventCoding events = design.sample().events();
    return Stream.concat(
            Stream.of(String.join(", ", events.values())),
            events.competing().stream().filter(name -> !subdistribution))
        .toList();
  }

  private static Design ofCause(Design design, int position) {
    return position == 0 ? design : design.forCause(position + 1);
  }

  @Override
  public List<Objective> likelihoods(Design design, Workers workers) {
    return IntStream.range(0, names(design).size())
        .mapToObj(c -> new CoxModel(recipe).objective(ofCause(design, c), workers))
        .toList();
  }

  @Override
  public Fit<CompetingFit> fit(Imputations<Design> designs, Task task) {
    List<String> names = names(designs.first());
    List<Fit<CompetingFit.Cause>> fits =
        forEach(
            names,
            task,
            (c, part) -> cause(names.get(c), designs.map(design -> ofCause(design, c)), part));
    List<FittedModel> models = fits.stream().map(Fit::model).toList();
    List<Baseline> own = models.get(0).baselines();
    List<CauseSpecificHazard.Cause> others = new ArrayList<>();
    for (int c = 1; c < names.size(); c++) {
      others.add(
          new CauseSpecificHazard.Cause(
              names.get(c), models.get(c).selected(), models.get(c).baselines()));
    }
    Hazard hazard =
        subdistribution ? new SubdistributionHazard(own) : new CauseSpecificHazard(own, others);
    FittedModel model = new Assembly(recipe, designs, task).combined(models, hazard);
    return new Fit<>(
        model,
        later ->
            new CompetingFit(
                model,
                designs.first().sample().events(),
                forEach(names, later, (c, part) -> fits.get(c).analysis().apply(part))),
        IntStream.range(0, names.size())
            .mapToObj(c -> fits.get(c).causes().get(0).named(names.get(c)))
            .toList());
  }

  /** Errors and warnings name the cause that they are about. */
  private static <T> List<T> forEach(
      List<String> names, Task task, BiFunction<Integer, Task, T> work) {
    List<T> results = new ArrayList<>();
    for (int c = 0; c < names.size(); c++) {
      String about = "Cause " + Wording.quote(names.get(c)) + ": ";
      Task part = task.part(c / (double) names.size(), (c + 1.0) / names.size()).apart();
      try {
        results.add(work.apply(c, part));
      } catch (InputException e) {
        throw new InputException(e.reason().after(about));
      }
      task.warnings().addAll(part.warnings(), about);
    }
    return results;
  }

  private Fit<CompetingFit.Cause> cause(String name, Imputations<Design> designs, Task task) {
    Require.that(designs.first().outcome().eventRows() > 0, "No usable row has this value.");
    PenalizedRegression<PathFit> selecting =
        new PenalizedRegression<>(recipe, new CoxModel(recipe), extras);
    if (recipe.selection().selects()) {
      Fit<PathFit> fit = selecting.fit(designs, task);
      return new Fit<>(
          fit.model(),
          later -> new CompetingFit.Cause(name, fit.model(), fit.analysis().apply(later)),
          fit.causes());
    }
    Fit<CoxFit> plain = new CoxRegression(recipe, CoxEstimator.PLAIN, false).fit(designs, task);
    FittedModel model = plain.model();
    Task quiet = Task.quiet(task.workers());
    return new Fit<>(
        model,
        later ->
            new CompetingFit.Cause(
                name,
                model,
                extras.equals(AnalysisPlan.NONE)
                    ? null
                    : selecting.fit(designs, quiet).analysis().apply(quiet)),
        plain.causes());
  }
}

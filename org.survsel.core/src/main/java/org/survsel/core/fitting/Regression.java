package org.survsel.core.fitting;

import java.util.List;
import java.util.function.Function;
import org.survsel.core.coding.Design;
import org.survsel.core.formula.Term;
import org.survsel.core.inference.Imputations;
import org.survsel.core.message.Task;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Hazard;
import org.survsel.core.numeric.Workers;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.selection.Objective;

/**
 * What the {@link Pipeline} asks of an estimator. One that selects implements the smaller {@link
 * HazardModel}.
 *
 * @param <R> what its tables and report are made from
 */
public interface Regression<R> {
  /**
   * A model, and the further work that only tables and a report need.
   *
   * @param causes the event of interest first
   */
  record Fit<R>(FittedModel model, Function<Task, R> analysis, List<CauseFit> causes) {}

  Recipe recipe();

  default Sample.Pieces pieces() {
    return Sample.Pieces.JOINED;
  }

  /** May refuse the terms before their columns are allocated. */
  void admit(List<Term> terms, Outcome outcome);

  /** Says what the rows stand for, before periods cut them. */
  default Design rows(Design design) {
    return design;
  }

  /**
   * The likelihood of each kind of event, without any curve. It tells how well a value fits a row's
   * outcome.
   */
  List<Objective> likelihoods(Design design, Workers workers);

  /** That of the event of interest, as a fit has settled it. */
  default Objective likelihood(Design design, Hazard fitted, Workers workers) {
    return likelihoods(design, workers).get(0);
  }

  Fit<R> fit(Imputations<Design> designs, Task task);
}

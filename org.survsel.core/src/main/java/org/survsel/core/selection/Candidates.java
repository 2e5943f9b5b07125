package org.survsel.core.selection;

import java.util.List;
import org.survsel.core.coding.Design;
import org.survsel.core.penalty.Loss;
import org.survsel.core.sample.Outcome;

/**
 * All terms that a selection chose from, under its loss.
 *
 * @param designs one for each imputation
 * @param estimable the terms that are not aliased, ascending
 * @param kept the effects that are in every model
 * @param unit takes a coefficient of the loss to one of the model
 */
public record Candidates(
    List<Design> designs, Loss loss, int[] estimable, List<String> kept, double unit, long seed) {
  public static Candidates of(TermSelection selection, double unit) {
    PenalizedProblem penalized = selection.penalized();
    return of(selection, List.of(penalized.design()), penalized.problem().loss(), unit);
  }

  public static Candidates of(
      TermSelection selection, List<Design> designs, Loss loss, double unit) {
    return new Candidates(
        designs,
        loss,
        selection.penalized().terms(),
        selection.plan().unpenalized(),
        unit,
        selection.seed());
  }

  Design design() {
    return designs.get(0);
  }

  /** Events of one subject, and copies by weight of few rows, tell less than their number. */
  double events() {
    Outcome outcome = loss.outcome();
    return outcome.study().dependent()
        ? PenalizedProblem.subjectsWithEvents(outcome)
        : loss.eventsSeen();
  }
}

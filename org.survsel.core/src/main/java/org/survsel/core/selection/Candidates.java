package org.survsel.core.selection;

import java.util.Arrays;
import org.survsel.core.coding.Design;
import org.survsel.core.inference.Imputations;
import org.survsel.core.penalty.Loss;
import org.survsel.core.sample.Outcome;

/** All terms that a selection chose from, in each imputation of the table. */
public record Candidates(TermSelection selection, Imputations<Objective> objectives) {
  /** From here on the full model's Wald intervals hold their level. */
  static final int EVENTS_PER_TERM = 20;

  private static final int MANY = 30;

  boolean haveEnoughEvents() {
    return events() >= (double) EVENTS_PER_TERM * estimable().length;
  }

  /** So many for their events that another sample may well select others. */
  public boolean areMany() {
    return design().variables().size() >= MANY && !haveEnoughEvents();
  }

  Design design() {
    return objectives.first().design();
  }

  Loss loss() {
    return objectives.first().loss();
  }

  /** The terms that are not aliased, ascending. */
  int[] estimable() {
    return selection.penalized().terms();
  }

  /** Events of one subject, and copies by weight of few rows, tell less than their number. */
  double events() {
    Outcome outcome = loss().outcome();
    return outcome.study().dependent()
        ? PenalizedProblem.subjectsWithEvents(outcome)
        : loss().eventsSeen();
  }

  /** Whether the columns are what other effects leave of the design's. */
  boolean profiled() {
    return !Arrays.equals(objectives.first().columns(), design().columns());
  }
}

package org.survsel.core.cox;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.survsel.core.design.Outcome;
import org.survsel.core.design.Term;
import org.survsel.core.design.Wording;
import org.survsel.core.penalty.Criterion;
import org.survsel.core.penalty.PathMethod;
import org.survsel.core.table.InputException;

/**
 * How terms are penalized and selected.
 *
 * @param name the penalty's name, for the record
 * @param parameter its alpha, a or gamma, for the record; NaN if it has none
 * @param ridgeShare the share of the penalty that is ridge: 1 for ridge, 0 for most others
 * @param criterion null to choose by the shape of the data
 * @param lambdas falling; empty for the method's own grid
 * @param unpenalized covariates and interactions, by name
 * @param subsamples how often to repeat the selection on part of the rows
 */
public record SelectionPlan(
    String name,
    double parameter,
    PathMethod method,
    double ridgeShare,
    @Nullable Criterion criterion,
    double[] lambdas,
    int folds,
    boolean standardize,
    boolean grouped,
    List<String> unpenalized,
    boolean refit,
    int subsamples,
    long seed) {

  public boolean selects() {
    return !name.equals("none");
  }

  /** Refuses more unpenalized terms than the events can bear. */
  public void admit(List<Term> terms, Outcome outcome) {
    Set<String> kept = Set.copyOf(unpenalized);
    long free = terms.stream().filter(term -> !selects() || kept.contains(term.effect())).count();
    if (free > Math.max(outcome.eventRows(), outcome.eventWeight())) {
      throw new InputException(
          "There are "
              + free
              + " unpenalized terms but only "
              + Wording.count(outcome.eventRows(), "event")
              + ". Penalize some of them.");
    }
  }

  /** The measurements behind the automatic rule are in docs/validation.md. */
  public Criterion criterionFor(int terms, double events) {
    if (criterion != null) {
      return criterion;
    }
    if (ridgeShare > 0) {
      return Criterion.CV;
    }
    return terms >= events ? Criterion.EBIC : Criterion.BIC;
  }
}

package org.survsel.core.model;

import java.util.Objects;
import org.survsel.core.formula.Term;
import org.survsel.core.message.Wording;
import org.survsel.core.table.InputException;

/**
 * One term's estimate on the data's own scale. What is unknown is NaN: the estimate of an aliased
 * term, and the inference of one that is unselected or infinite.
 *
 * @param centre the term's value at which the linear predictor is 0
 * @param note empty when there is nothing to say
 */
public record Coefficient(
    Term term,
    double centre,
    double estimate,
    double stdError,
    double lower,
    double upper,
    double pValue,
    boolean selected,
    String note) {
  public Coefficient {
    Objects.requireNonNull(term, "term");
    Objects.requireNonNull(note, "note");
    if (!Double.isFinite(centre) || (selected && !Double.isFinite(estimate))) {
      throw new InputException(
          "The estimate of " + Wording.quote(term.name()) + " is not a finite number.");
    }
  }
}

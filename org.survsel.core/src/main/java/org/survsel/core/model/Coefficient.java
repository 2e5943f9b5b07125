package org.survsel.core.model;

import java.util.List;
import java.util.Objects;
import org.survsel.core.formula.Term;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Vectors;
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

  /**
   * For each period, {@code start} plus what the terms in force add. Their values begin at {@code
   * from}.
   */
  static double[] predictors(
      List<Coefficient> all, double[] values, int from, double start, List<Term.Period> periods) {
    double[] sums = Vectors.constant(periods.size(), start);
    for (int j = 0; j < all.size(); j++) {
      Coefficient each = all.get(j);
      for (int p = 0; p < sums.length; p++) {
        sums[p] +=
            each.holdsIn(periods.get(p)) ? (values[from + j] - each.centre) * each.estimate : 0;
      }
    }
    return sums;
  }

  public boolean holdsIn(Term.Period period) {
    return term.period() == null || period.equals(term.period());
  }

  /** With its error and limits. */
  public Coefficient times(double factor) {
    Contrast scaled = new Contrast(estimate, lower, upper, pValue).times(factor);
    return new Coefficient(
        term,
        centre,
        scaled.estimate() + 0.0,
        Math.abs(factor) * stdError,
        scaled.lower(),
        scaled.upper(),
        pValue,
        selected,
        note);
  }

  public static List<Coefficient> times(List<Coefficient> coefficients, double factor) {
    return coefficients.stream().map(each -> each.times(factor)).toList();
  }
}

package org.survsel.core.model;

import java.util.List;
import org.survsel.core.formula.Term;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.splines.BSplines;
import org.survsel.core.table.InputException;

/**
 * Risk differences that are functions of an exposure, as coefficients of B-splines.
 *
 * @param own the exposure's own effect g
 */
public record VaryingEffects(BSplines splines, double[] own, List<Varying> terms) {
  /** A term whose distance from its centre multiplies a function. */
  public record Varying(Term term, double centre, double[] coefficients) {}

  public VaryingEffects {
    terms = List.copyOf(terms);
    if (own.length != splines.size()
        || terms.stream().anyMatch(each -> each.coefficients().length != own.length)) {
      throw new InputException("A varying coefficient does not match its basis.");
    }
  }

  /** {@code values} has one for each term. */
  double at(double exposure, double[] values) {
    double[] basis = splines.at(exposure);
    double sum = Vectors.dot(own, basis);
    for (int k = 0; k < values.length; k++) {
      sum += (values[k] - terms.get(k).centre()) * Vectors.dot(terms.get(k).coefficients(), basis);
    }
    return sum;
  }
}

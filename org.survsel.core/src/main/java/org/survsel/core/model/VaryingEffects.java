package org.survsel.core.model;

import java.util.ArrayList;
import java.util.List;
import org.survsel.core.formula.Term;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.splines.BSplines;
import org.survsel.core.splines.Margin;
import org.survsel.core.table.InputException;

/**
 * Rate differences that are functions of an exposure, as coefficients of B-splines.
 *
 * @param own the exposure's own effect g
 */
public record VaryingEffects(BSplines splines, double[] own, List<Varying> terms)
    implements SmoothPart {
  /** A term whose distance from its centre multiplies a function. */
  public record Varying(Term term, double centre, double[] coefficients) {}

  public VaryingEffects {
    terms = List.copyOf(terms);
    if (own.length != splines.size()
        || terms.stream().anyMatch(each -> each.coefficients().length != own.length)) {
      throw new InputException("A varying coefficient does not match its basis.");
    }
  }

  @Override
  public List<Margin> margins() {
    return List.of(splines.margin());
  }

  @Override
  public List<Term> varyingTerms() {
    return terms.stream().map(Varying::term).toList();
  }

  @Override
  public double at(double[] position, double[] values) {
    double[] basis = splines.at(position[0]);
    double sum = Vectors.dot(own, basis);
    for (int k = 0; k < values.length; k++) {
      sum += (values[k] - terms.get(k).centre()) * Vectors.dot(terms.get(k).coefficients(), basis);
    }
    return sum;
  }

  @Override
  public List<Summand> summands(double[] position, double[] values) {
    double[] basis = splines.at(position[0]);
    String exposure = splines.margin().column();
    List<Summand> summands = new ArrayList<>();
    summands.add(new Summand(List.of(exposure), Vectors.dot(own, basis)));
    for (int k = 0; k < values.length; k++) {
      Varying each = terms.get(k);
      List<String> columns = new ArrayList<>(each.term().columns());
      columns.add(exposure);
      summands.add(
          new Summand(
              columns, (values[k] - each.centre()) * Vectors.dot(each.coefficients(), basis)));
    }
    return summands;
  }
}

package org.survsel.core.additive;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.survsel.core.coding.Design;
import org.survsel.core.formula.Term;
import org.survsel.core.selection.FittedTerms;

/**
 * Beside a term a V log(z), the function b(W) of a varying V is its effect where z is 1, which
 * depends on the unit of z. The penalty must act on b(W) + a m, the effect at the mean m of log(z).
 * So it draws b(W) towards the level -a m, and not towards 0.
 */
final class LogarithmCentres {
  private final Design varying;
  private final Map<Term.Part, Double> means = new HashMap<>();

  /** {@code varying} has those of the design's terms that vary. */
  LogarithmCentres(Design design, Design varying) {
    this.varying = varying;
    for (int j = 0; j < design.terms().size(); j++) {
      List<Term.Part> parts = design.terms().get(j).parts();
      if (parts.size() == 1 && parts.get(0).isLogarithm()) {
        means.put(parts.get(0), design.scalings().get(j).mean());
      }
    }
  }

  /** The level of each varying term on the standardized scale, for a fit of the constant terms. */
  double[] levels(FittedTerms fit) {
    double[] levels = new double[varying.terms().size()];
    int[] selected = fit.estimates().selected();
    for (int j = 0; j < selected.length; j++) {
      List<Term.Part> parts = fit.design().terms().get(selected[j]).parts();
      double slope = fit.estimates().beta()[j] / fit.design().scalings().get(selected[j]).scale();
      for (int side = 0; parts.size() == 2 && side < 2; side++) {
        int k = varying.terms().indexOf(new Term(List.of(parts.get(side))));
        Term.Part other = parts.get(1 - side);
        if (k >= 0 && other.isLogarithm()) {
          levels[k] -=
              slope * Objects.requireNonNull(means.get(other)) * varying.scalings().get(k).scale();
        }
      }
    }
    return levels;
  }
}

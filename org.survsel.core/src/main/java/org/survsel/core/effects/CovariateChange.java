package org.survsel.core.effects;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Term;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.Contrast;
import org.survsel.core.model.FittedModel;
import org.survsel.core.numeric.Vectors;

/**
 * One column moves from a value to another, and the rest are held.
 *
 * @param period null unless the column's effect changes with time
 */
public record CovariateChange(
    String column, CovariateValue from, CovariateValue to, Term.@Nullable Period period) {
  /** By how much a term changes. */
  double of(Term term, Function<String, CovariateValue> held) {
    if (!has(term)) {
      return 0;
    }
    return term.parts().stream()
        .mapToDouble(
            part ->
                part.column().equals(column)
                    ? to.of(part) - from.of(part)
                    : held.apply(part.column()).of(part))
        .reduce(1, (a, b) -> a * b);
  }

  private boolean has(Term term) {
    return (term.period() == null || term.period().equals(period))
        && term.parts().stream().anyMatch(part -> part.column().equals(column));
  }

  /** Unknown if a term is aliased or may be infinite. */
  Contrast in(FittedModel model, Function<String, CovariateValue> held) {
    List<Coefficient> all = model.coefficients();
    Contrast contrast =
        Contrast.of(
            model,
            Vectors.where(all.size(), j -> has(all.get(j).term()) && all.get(j).estimate() != 0),
            term -> of(term, held));
    return Double.isNaN(contrast.lower()) || contrast.lower() == contrast.upper()
        ? Contrast.UNKNOWN
        : contrast;
  }

  /** The level and the period, as far as there are any. */
  public String level() {
    return (Double.isNaN(to.number()) ? to.text() : "") + (period == null ? "" : period.name());
  }
}

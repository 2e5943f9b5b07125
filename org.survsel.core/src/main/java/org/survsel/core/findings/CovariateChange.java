package org.survsel.core.findings;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Term;

/**
 * One column moves from a value to another, and the rest are held.
 *
 * @param period null unless the column's effect changes with time
 */
public record CovariateChange(
    String column, CovariateValue from, CovariateValue to, Term.@Nullable Period period) {
  /** By how much a term changes. */
  public double of(Term term, Function<String, CovariateValue> held) {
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

  boolean has(Term term) {
    return (term.period() == null || term.period().equals(period))
        && term.parts().stream().anyMatch(part -> part.column().equals(column));
  }

  /** The level and the period, as far as there are any. */
  public String level() {
    return (Double.isNaN(to.number()) ? to.text() : "") + (period == null ? "" : period.name());
  }

  /** The value of a part in the row that has this column at {@code value}. */
  static ToDoubleFunction<Term.Part> rowWith(
      String column, CovariateValue value, Function<String, CovariateValue> held) {
    return part -> (part.column().equals(column) ? value : held.apply(part.column())).of(part);
  }
}

package org.survsel.core.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.survsel.core.formula.Term;

/**
 * What the selected terms of one numeric column add to the linear predictor, in one period. Its
 * interactions are taken at 0.
 *
 * @param terms positions among the model's coefficients
 */
public record ColumnEffect(FittedModel model, String name, int[] terms) {
  /** One for each period in which the column has a selected term. */
  public static List<ColumnEffect> of(FittedModel model, String column) {
    return IntStream.range(0, model.coefficients().size())
        .filter(
            j ->
                model.coefficients().get(j).selected()
                    && model.coefficients().get(j).term().effect().equals(column))
        .boxed()
        .collect(
            Collectors.groupingBy(
                j ->
                    Optional.ofNullable(model.coefficients().get(j).term().period())
                        .map(period -> column + period.name())
                        .orElse(column),
                LinkedHashMap::new,
                Collectors.toList()))
        .entrySet()
        .stream()
        .map(
            each ->
                new ColumnEffect(
                    model,
                    each.getKey(),
                    each.getValue().stream().mapToInt(Integer::intValue).toArray()))
        .toList();
  }

  /** Of a term of the column. */
  private static double change(Term term, double x, double reference) {
    return term.parts().get(0).at(x) - term.parts().get(0).at(reference);
  }

  /**
   * At x against a reference value. The limits are NaN if the model has no covariance of these
   * terms.
   */
  private Contrast between(double x, double reference) {
    return Contrast.of(model, terms, term -> change(term, x, reference));
  }

  public CurveValue at(double x, double reference) {
    Contrast contrast = between(x, reference);
    return new CurveValue(
        name, x, Double.NaN, contrast.estimate(), contrast.lower(), contrast.upper());
  }
}

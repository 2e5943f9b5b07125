package org.survsel.core.model;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.survsel.core.numeric.Distributions;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;

/**
 * What the selected terms of one numeric column add to the linear predictor, in one period. Its
 * interactions are taken at 0.
 *
 * @param terms positions among the model's coefficients
 */
public record ColumnEffect(FittedModel model, String name, int[] terms) {
  /** One for each period in which the column has a selected term. */
  public static List<ColumnEffect> of(FittedModel model, String column, int[] ownTerms) {
    return Arrays.stream(ownTerms)
        .filter(j -> model.coefficients().get(j).selected())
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

  /**
   * At x against a reference value. The limits are NaN if the model has no covariance of these
   * terms.
   */
  public CurveValue at(double x, double reference) {
    List<Coefficient> own = Arrays.stream(terms).mapToObj(model.coefficients()::get).toList();
    double[] change =
        own.stream()
            .map(each -> each.term().parts().get(0))
            .mapToDouble(part -> part.at(x) - part.at(reference))
            .toArray();
    double estimate =
        Vectors.dot(change, own.stream().mapToDouble(Coefficient::estimate).toArray());
    int[] at =
        Arrays.stream(terms).map(j -> Arrays.binarySearch(model.covariance().terms(), j)).toArray();
    boolean known =
        Arrays.stream(at).allMatch(position -> position >= 0)
            && own.stream().noneMatch(each -> Double.isNaN(each.stdError()));
    double margin =
        known
            ? Distributions.normalCriticalValue(model.provenance().level())
                * Math.sqrt(
                    Math.max(
                        0,
                        Vectors.dot(
                            change,
                            Matrices.times(
                                Matrices.submatrix(model.covariance().values(), at), change))))
            : Double.NaN;
    return new CurveValue(name, x, Double.NaN, estimate, estimate - margin, estimate + margin);
  }
}

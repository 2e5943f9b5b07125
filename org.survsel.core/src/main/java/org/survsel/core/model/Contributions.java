package org.survsel.core.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.formula.Term;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.splines.AnovaBasis;

/**
 * Splits a linear predictor among the columns. What two columns add together, they share equally.
 */
final class Contributions {
  private final FittedModel model;
  private final List<Coefficient> coefficients;
  private final Map<String, Integer> positions = new HashMap<>();
  private final List<SmoothFunction> smoothEffects;

  Contributions(FittedModel model) {
    this.model = model;
    coefficients = model.selected();
    model.inputs().contributors().forEach(name -> positions.put(name, positions.size()));
    smoothEffects =
        model
            .smooth()
            .map(
                whole -> IntStream.range(0, whole.slopes().length).mapToObj(whole::effect).toList())
            .orElse(List.of());
  }

  double[] unknown() {
    return Vectors.constant(positions.size(), Double.NaN);
  }

  private void share(double[] sums, List<String> columns, double amount) {
    columns.forEach(
        name -> sums[Objects.requireNonNull(positions.get(name))] += amount / columns.size());
  }

  private static List<String> columns(Term term) {
    return term.parts().stream().map(Term.Part::column).toList();
  }

  /**
   * {@code values} are those of the terms that the model reads. Effects that change are those of
   * the first period.
   */
  double[] of(double[] values, double offset, double linearPredictor) {
    double[] sums = new double[positions.size()];
    for (int j = 0; j < coefficients.size(); j++) {
      Coefficient each = coefficients.get(j);
      share(
          sums,
          columns(each.term()),
          each.term().isLater() ? 0 : (values[j] - each.centre()) * each.estimate());
    }
    share(sums, Stream.ofNullable(model.roles().offset()).toList(), offset);
    List<String> curved = model.roles().smooth();
    double[] position = Arrays.copyOfRange(values, values.length - curved.size(), values.length);
    for (int e = 1; e < smoothEffects.size(); e++) {
      AnovaBasis.Effect effect = smoothEffects.get(e).basis().effects().get(e);
      share(
          sums,
          effect.interaction()
              ? List.of(curved.get(effect.first()), curved.get(effect.second()))
              : List.of(curved.get(effect.first())),
          smoothEffects.get(e).at(position));
    }
    if (model.hazard() instanceof AdditiveHazard additive && additive.effects() != null) {
      VaryingEffects effects = additive.effects();
      double[] basis = effects.splines().at(position[0]);
      for (int k = 0; k < effects.terms().size(); k++) {
        VaryingEffects.Varying each = effects.terms().get(k);
        share(
            sums,
            Stream.concat(columns(each.term()).stream(), curved.stream()).toList(),
            (values[coefficients.size() + k] - each.centre())
                * Vectors.dot(each.coefficients(), basis));
      }
    }
    // What is left is the first curve with the constant, or the frailty.
    share(
        sums,
        model.hazard() instanceof FrailtyHazard frailty
            ? List.of(frailty.clusters().column())
            : curved.stream().limit(1).toList(),
        linearPredictor - Vectors.sum(sums));
    return sums;
  }
}

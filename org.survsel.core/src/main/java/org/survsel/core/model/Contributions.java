package org.survsel.core.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.survsel.core.numeric.Vectors;

/**
 * Splits a linear predictor among the columns. What two columns add together, they share equally.
 */
final class Contributions {
  private final FittedModel model;
  private final List<Coefficient> coefficients;
  private final Map<String, Integer> positions = new HashMap<>();

  Contributions(FittedModel model) {
    this.model = model;
    coefficients = model.selected();
    model.inputs().contributors().forEach(name -> positions.put(name, positions.size()));
  }

  double[] unknown() {
    return Vectors.constant(positions.size(), Double.NaN);
  }

  private void share(double[] sums, List<String> columns, double amount) {
    for (String name : columns) {
      sums[Objects.requireNonNull(positions.get(name))] += amount / columns.size();
    }
  }

  /**
   * {@code values} are those of the terms that the model reads, and {@code logFrailty} is NaN
   * without one. Effects that change are those of the first period.
   */
  double[] of(double[] values, double offset, double logFrailty) {
    double[] sums = new double[positions.size()];
    for (int j = 0; j < coefficients.size(); j++) {
      Coefficient each = coefficients.get(j);
      if (!each.term().isLater()) {
        share(sums, each.term().columns(), (values[j] - each.centre()) * each.estimate());
      }
    }
    share(sums, Stream.ofNullable(model.roles().offset()).toList(), offset);
    if (!Double.isNaN(logFrailty)) {
      share(sums, Stream.ofNullable(model.roles().cluster()).toList(), logFrailty);
    }
    SmoothPart smooth = model.hazard().smoothPart().orElse(null);
    if (smooth != null) {
      int firstMargin = values.length - smooth.margins().size();
      double[] varying = Arrays.copyOfRange(values, coefficients.size(), firstMargin);
      double[] position = Arrays.copyOfRange(values, firstMargin, values.length);
      for (SmoothPart.Summand summand : smooth.summands(position, varying)) {
        share(sums, summand.columns(), summand.value());
      }
    }
    return sums;
  }
}

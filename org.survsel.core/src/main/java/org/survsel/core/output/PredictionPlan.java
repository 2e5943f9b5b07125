package org.survsel.core.output;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.message.Require;
import org.survsel.core.model.ModelInputs;
import org.survsel.core.model.ParametricCurve;
import org.survsel.core.model.SurvivalCurve;
import org.survsel.core.numeric.Distributions;
import org.survsel.core.table.Cells;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.Field;
import org.survsel.core.table.Schema;

/**
 * What the Survival Predictor computes, and the columns that it goes into.
 *
 * @param level of the confidence limits; empty for none
 * @param curvePoints 0 for no curves table
 * @param allCauses whether a cause-specific model also gives the risks of the competing causes
 */
public record PredictionPlan(
    double[] times,
    boolean cumulativeHazard,
    double[] horizons,
    OptionalDouble level,
    double given,
    @Nullable String givenColumn,
    int curvePoints,
    boolean marginal,
    boolean allCauses,
    boolean contributions,
    double[] quantiles,
    boolean mean) {

  private static final String FILLED = "imputed_values";

  /** A column that is appended, after the linear predictor, to each row that has a curve. */
  public record Measure(String name, ToDoubleFunction<SurvivalCurve> value) {}

  /** A value of a curve at any time. */
  public record Quantity(String name, Function<SurvivalCurve, DoubleUnaryOperator> value) {}

  /** Refuses what the model cannot give. */
  public void check(ModelInputs model) {
    Require.that(
        level.isEmpty() || model.confidenceLimits(),
        "This model cannot give confidence limits.",
        "Fit it with the Cox Learner and turn on prediction limits there.");
    Require.that(
        !allCauses || (model.competing() && !model.subdistribution()),
        "Only a cause-specific model gives the risks of other causes.");
    Require.that(
        !model.subdistribution()
            || (horizons.length == 0 && !cumulativeHazard && given == 0 && givenColumn == null),
        "Fine and Gray's model gives the risk of its event from time 0, and nothing of survival.",
        "Use the cause-specific method.");
  }

  /** Whether it asks for what only a parametric model knows. */
  public boolean needsFamily() {
    return mean || quantiles.length > 0;
  }

  public List<Quantity> quantities(boolean withHazard, ModelInputs model) {
    List<Quantity> quantities =
        model.subdistribution() ? new ArrayList<>() : ofSurvival(withHazard);
    if (model.competing()) {
      quantities.add(new Quantity("risk", curve -> time -> curve.risk(0, time)));
    }
    List<String> causes = allCauses ? model.roles().recording().causes() : List.of();
    IntStream.range(0, causes.size())
        .forEach(
            c ->
                quantities.add(
                    new Quantity(
                        "risk_" + causes.get(c), curve -> time -> curve.risk(c + 1, time))));
    return quantities;
  }

  private List<Quantity> ofSurvival(boolean withHazard) {
    List<Quantity> quantities =
        new ArrayList<>(List.of(new Quantity("survival", curve -> curve::survival)));
    level.ifPresent(
        confidence -> {
          double z = Distributions.normalCriticalValue(confidence);
          quantities.add(new Quantity("survival_lower", curve -> time -> limit(curve, time, -z)));
          quantities.add(new Quantity("survival_upper", curve -> time -> limit(curve, time, z)));
        });
    if (withHazard) {
      quantities.add(new Quantity("cumulative_hazard", curve -> curve::cumulativeHazard));
    }
    return quantities;
  }

  /** On the log scale, which is survfit's default. */
  private static double limit(SurvivalCurve curve, double time, double z) {
    double hazard = curve.cumulativeHazard(time);
    return Double.isInfinite(hazard)
        ? Double.NaN
        : Math.min(1, Math.exp(z * curve.hazardStandardError(time) - hazard));
  }

  public List<Measure> measures(ModelInputs model) {
    List<Measure> measures = new ArrayList<>();
    if (!model.subdistribution()) {
      measures.add(new Measure("median_time", SurvivalCurve::median));
    }
    for (double share : quantiles) {
      measures.add(
          new Measure(
              "quantile_" + Cells.format(share),
              curve -> ((ParametricCurve) curve).quantile(share)));
    }
    if (mean) {
      measures.add(new Measure("mean_time", curve -> ((ParametricCurve) curve).mean()));
    }
    for (Quantity quantity : quantities(cumulativeHazard, model)) {
      for (double time : times) {
        measures.add(
            new Measure(
                quantity.name() + "_" + Cells.format(time),
                curve -> quantity.value().apply(curve).applyAsDouble(time)));
      }
    }
    for (double horizon : horizons) {
      measures.add(
          new Measure(
              "restricted_mean_" + Cells.format(horizon), curve -> curve.restrictedMean(horizon)));
    }
    return measures;
  }

  /** The columns that get a contribution. */
  public List<String> explained(ModelInputs model) {
    return contributions ? model.contributors() : List.of();
  }

  /** The input's columns, then the new ones. A name that is taken gets a number, as in KNIME. */
  public Schema predictionSchema(Schema input, ModelInputs model) {
    List<Field> fields = new ArrayList<>(input.fields());
    Stream.of(
            Stream.of("linear_predictor"),
            measures(model).stream().map(Measure::name),
            Stream.of(FILLED).filter(name -> model.fills()),
            explained(model).stream().map(name -> "contribution_" + name))
        .flatMap(names -> names)
        .forEach(
            name -> {
              String unique = name;
              for (int copy = 1; input.contains(unique); copy++) {
                unique = name + " (#" + copy + ")";
              }
              fields.add(
                  new Field(unique, name.equals(FILLED) ? ColumnType.INTEGER : ColumnType.NUMBER));
            });
    return new Schema(fields);
  }

  public Schema curveSchema(ModelInputs model) {
    return new Schema(
        Stream.concat(
                Stream.of(
                    new Field("row", ColumnType.INTEGER), new Field("time", ColumnType.NUMBER)),
                quantities(true, model).stream()
                    .map(quantity -> new Field(quantity.name(), ColumnType.NUMBER)))
            .toList());
  }
}

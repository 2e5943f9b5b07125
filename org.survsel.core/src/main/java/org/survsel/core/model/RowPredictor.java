package org.survsel.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Term;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.splines.Margin;
import org.survsel.core.table.Row;
import org.survsel.core.table.Schema;

/** A model bound to the columns of a table by name. It keeps nothing of the rows it has seen. */
public final class RowPredictor {

  private final FittedModel model;
  private final List<Coefficient> coefficients;
  private final TermReader terms;
  private final @Nullable BoundColumn offset;
  private final List<BoundColumn> strataInputs;
  private final Map<List<String>, Integer> strata = new HashMap<>();
  private final List<Margin> margins;
  private final List<Term.Period> periods;
  private final CurveSource curves;
  private final Contributions contributions;
  private final @Nullable SmoothPart smoothPart;
  private final ToDoubleFunction<Row> logFrailty;

  /** With {@code marginal} a frailty model takes every row's cluster for a new one. */
  public RowPredictor(FittedModel model, Schema schema, boolean marginal) {
    model.inputs().requireColumns(schema);
    this.model = model;
    coefficients = model.selected();
    terms = new TermReader(model, schema);
    String offsetColumn = model.roles().offset();
    offset = offsetColumn == null ? null : BoundColumn.number(offsetColumn, schema, model.roles());
    strataInputs =
        model.strata().variables().stream()
            .map(variable -> BoundColumn.of(variable, schema, model.roles()))
            .toList();
    model.strata().combinations().forEach(combination -> strata.put(combination, strata.size()));
    margins = model.margins();
    periods = model.periods();
    contributions = new Contributions(model);
    smoothPart = model.hazard().smoothPart().orElse(null);
    logFrailty =
        model
            .hazard()
            .frailties()
            .filter(known -> !marginal)
            .map(known -> known.reader(schema, model.roles()))
            .orElse(row -> Double.NaN);
    curves = CurveSource.of(model, schema, marginal);
  }

  /** {@code given} is the time already survived, or 0. */
  public Prognosis predict(Row row, double given) {
    TermReader.Values values = terms.read(row);
    return values.fault().isEmpty()
        ? predict(row, values.terms(), given).withFilled(values.filled())
        : Prognosis.without(Double.NaN, values.fault());
  }

  private Prognosis predict(Row row, double[] values, double given) {
    double known = offset == null ? 0 : offset.read(row);
    if (offset != null && Double.isNaN(known)) {
      return Prognosis.without(Double.NaN, offset.fault(row));
    }
    double[] centred =
        Vectors.of(coefficients.size(), j -> values[j] - coefficients.get(j).centre());
    double[] further = Arrays.copyOfRange(values, centred.length, values.length - margins.size());
    double[] position = Arrays.copyOfRange(values, values.length - margins.size(), values.length);
    double[] predictors =
        Coefficient.predictors(
            coefficients, values, 0, known + smoothAt(position, further), periods);
    if (!Double.isFinite(Vectors.sum(predictors))) {
      return Prognosis.without(Double.NaN, "values too large to compute with");
    }
    List<String> combination = new ArrayList<>(strataInputs.size());
    for (BoundColumn input : strataInputs) {
      double level = input.read(row);
      if (Double.isNaN(level)) {
        return Prognosis.without(predictors[0], input.fault(row));
      }
      combination.add(input.variable().levels().get((int) level));
    }
    Integer stratum = strata.get(combination);
    return stratum == null
        ? Prognosis.without(
            predictors[0],
            "a combination of "
                + Wording.names(model.roles().strata())
                + " that the model has not seen")
        : curves.prognosis(
            new CurveSource.Profile(
                row,
                stratum,
                centred,
                further,
                known,
                predictors,
                given,
                Margin.caveat(margins, position)));
  }

  private double smoothAt(double[] position, double[] varying) {
    return smoothPart == null ? 0 : smoothPart.at(position, varying);
  }

  /** Of each of the model's contributors to a row's linear predictor; NaN if that is. */
  public double[] contributions(Row row, double linearPredictor) {
    if (Double.isNaN(linearPredictor)) {
      return contributions.unknown();
    }
    return contributions.of(
        terms.read(row).terms(), offset == null ? 0 : offset.read(row), logFrailty(row));
  }

  /** NaN unless the model has one for the row's cluster, and uses it. */
  public double logFrailty(Row row) {
    return logFrailty.applyAsDouble(row);
  }

  /**
   * For each cause and period, what the covariates and curves add, without offset and frailty. The
   * row must have a prediction.
   */
  public double[][] effects(Row row) {
    double[] values = terms.read(row).terms();
    int size = coefficients.size();
    double[] further = Arrays.copyOfRange(values, size, values.length - margins.size());
    double[] position = Arrays.copyOfRange(values, values.length - margins.size(), values.length);
    double[] own =
        Coefficient.predictors(coefficients, values, 0, smoothAt(position, further), periods);
    return CauseSpecificHazard.linearPredictors(
        model.hazard().competingCauses(), own, further, 0, periods);
  }
}

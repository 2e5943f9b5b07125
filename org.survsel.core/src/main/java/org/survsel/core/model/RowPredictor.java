package org.survsel.core.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.survsel.core.design.Variable;
import org.survsel.core.design.Wording;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.Row;
import org.survsel.core.table.Schema;

/** A model bound to the columns of a table by name. It keeps nothing of the rows it has seen. */
public final class RowPredictor {
  /** A column of the table, and the position of each level that the model knows. */
  private record Input(Variable variable, int column, Map<String, Integer> levels) {
    static Input of(Variable variable, Schema schema) {
      Map<String, Integer> levels = new HashMap<>();
      variable.levels().forEach(level -> levels.put(level, levels.size()));
      return new Input(variable, schema.indexOf(variable.column()), levels);
    }

    /** The number, or the level's position; NaN when the cell is unusable. */
    double read(Row row) {
      if (!variable.categorical()) {
        double value = row.number(column);
        return Double.isFinite(value) ? value : Double.NaN;
      }
      String text = row.text(column);
      Integer level = text == null ? null : levels.get(Variable.levelName(variable.type(), text));
      return level == null ? Double.NaN : level;
    }

    String fault(Row row) {
      String cause =
          variable.categorical()
              ? "a level that the model has not seen"
              : "a value that is not a finite number";
      return (row.text(column) == null ? "a missing value" : cause)
          + " in "
          + Wording.quote(variable.column());
    }
  }

  /** A part of a term: an input, and the level that it indicates or -1. */
  private record Factor(int input, int level) {}

  private final FittedModel model;
  private final List<Coefficient> coefficients;
  private final List<Input> inputs;
  private final List<List<Factor>> terms;
  private final List<Input> strataInputs;
  private final Map<List<String>, Integer> strata = new HashMap<>();
  private final List<CurveArea> areas;

  public RowPredictor(FittedModel model, Schema schema) {
    model.inputs().requireColumns(schema);
    this.model = model;
    this.coefficients = model.selected();
    Stream<Variable> offset =
        Stream.ofNullable(model.roles().offset())
            .map(name -> new Variable(name, ColumnType.NUMBER, List.of()));
    this.inputs =
        Stream.concat(model.neededVariables().stream(), offset)
            .map(variable -> Input.of(variable, schema))
            .toList();
    Map<String, Integer> positions = new HashMap<>();
    for (int i = 0; i < inputs.size(); i++) {
      positions.putIfAbsent(inputs.get(i).variable().column(), i);
    }
    this.terms =
        coefficients.stream()
            .map(
                coefficient ->
                    coefficient.term().parts().stream()
                        .map(
                            part -> {
                              int input = Objects.requireNonNull(positions.get(part.column()));
                              return new Factor(
                                  input,
                                  part.level() == null
                                      ? -1
                                      : inputs
                                          .get(input)
                                          .variable()
                                          .levels()
                                          .indexOf(part.level()));
                            })
                        .toList())
            .toList();
    this.strataInputs =
        model.strata().variables().stream().map(variable -> Input.of(variable, schema)).toList();
    model.strata().combinations().forEach(combination -> strata.put(combination, strata.size()));
    this.areas = model.baselines().stream().map(CurveArea::new).toList();
  }

  /** {@code given} is the time already survived, or 0. */
  public Prognosis predict(Row row, double given) {
    double[] values = new double[inputs.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = inputs.get(i).read(row);
      if (Double.isNaN(values[i])) {
        return Prognosis.without(Double.NaN, inputs.get(i).fault(row));
      }
    }
    double linearPredictor = model.roles().offset() == null ? 0 : values[values.length - 1];
    double[] centred = new double[terms.size()];
    for (int j = 0; j < centred.length; j++) {
      double product = 1;
      for (Factor factor : terms.get(j)) {
        double value = values[factor.input()];
        product *= factor.level() < 0 ? value : (value == factor.level() ? 1 : 0);
      }
      centred[j] = product - coefficients.get(j).centre();
      linearPredictor += centred[j] * coefficients.get(j).estimate();
    }
    if (!Double.isFinite(linearPredictor)) {
      return Prognosis.without(Double.NaN, "values too large to compute with");
    }
    return inStratum(row, centred, linearPredictor, given);
  }

  private Prognosis inStratum(Row row, double[] centred, double linearPredictor, double given) {
    List<String> combination = new ArrayList<>(strataInputs.size());
    for (Input input : strataInputs) {
      double level = input.read(row);
      if (Double.isNaN(level)) {
        return Prognosis.without(linearPredictor, input.fault(row));
      }
      combination.add(input.variable().levels().get((int) level));
    }
    Integer stratum = strata.get(combination);
    if (stratum == null) {
      return Prognosis.without(
          linearPredictor,
          "a combination of "
              + Wording.names(model.roles().strata())
              + " that the model has not seen");
    }
    return new Prognosis(
        linearPredictor,
        Optional.of(
            new SurvivalCurve(
                model.baselines().get(stratum),
                areas.get(stratum),
                model.covariance(),
                centred,
                linearPredictor,
                given)),
        "");
  }
}

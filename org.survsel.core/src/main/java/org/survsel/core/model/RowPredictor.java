package org.survsel.core.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.design.Margin;
import org.survsel.core.design.Variable;
import org.survsel.core.design.Wording;
import org.survsel.core.numeric.Vectors;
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

    static Input number(String column, Schema schema) {
      return of(new Variable(column, ColumnType.NUMBER, List.of()), schema);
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
  private final boolean marginal;
  private final List<Coefficient> coefficients;
  private final List<Input> inputs;
  private final List<List<Factor>> terms;
  private final List<Input> strataInputs;
  private final Map<List<String>, Integer> strata = new HashMap<>();
  private final List<CurveArea> areas;
  private final List<Input> smoothInputs;
  private final List<RisingHazard> rising;
  private final @Nullable VaryingEffects varying;
  private final List<Margin> margins;
  private final @Nullable Input cluster;

  /** With {@code marginal} a frailty model takes every row's cluster for a new one. */
  public RowPredictor(FittedModel model, Schema schema, boolean marginal) {
    this.marginal = marginal;
    model.inputs().requireColumns(schema);
    this.model = model;
    this.coefficients = model.selected();
    this.inputs =
        Stream.concat(
                model.neededVariables().stream().map(variable -> Input.of(variable, schema)),
                Stream.ofNullable(model.roles().offset()).map(name -> Input.number(name, schema)))
            .toList();
    Map<String, Integer> positions = new HashMap<>();
    for (int i = 0; i < inputs.size(); i++) {
      positions.putIfAbsent(inputs.get(i).variable().column(), i);
    }
    this.terms =
        model.activeTerms().stream()
            .map(
                term ->
                    term.parts().stream()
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
    AdditiveHazard additive = model.additive();
    this.rising =
        additive == null
            ? List.of()
            : IntStream.range(0, areas.size())
                .mapToObj(s -> new RisingHazard(model.baselines().get(s), additive.drifts()[s]))
                .toList();
    this.varying = additive == null ? null : additive.varying();
    this.margins =
        Optional.ofNullable(model.smooth())
            .map(smooth -> smooth.basis().margins())
            .orElse(varying == null ? List.of() : List.of(varying.splines().margin()));
    this.smoothInputs =
        model.roles().smooth().stream().map(name -> Input.number(name, schema)).toList();
    Frailties frailties = model.frailties();
    this.cluster =
        frailties == null || marginal || !schema.contains(frailties.clusters().column())
            ? null
            : Input.of(frailties.clusters(), schema);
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
    double[] centred = new double[coefficients.size()];
    for (int j = 0; j < centred.length; j++) {
      centred[j] = term(j, values) - coefficients.get(j).centre();
      linearPredictor += centred[j] * coefficients.get(j).estimate();
    }
    double[] position = Vectors.of(smoothInputs.size(), m -> smoothInputs.get(m).read(row));
    for (int m = 0; m < position.length; m++) {
      if (Double.isNaN(position[m])) {
        return Prognosis.without(Double.NaN, smoothInputs.get(m).fault(row));
      }
    }
    SmoothFunction smooth = model.smooth();
    linearPredictor += smooth == null ? 0 : smooth.at(position);
    linearPredictor +=
        varying == null
            ? 0
            : varying.at(
                position[0],
                Vectors.of(terms.size() - centred.length, k -> term(centred.length + k, values)));
    if (!Double.isFinite(linearPredictor)) {
      return Prognosis.without(Double.NaN, "values too large to compute with");
    }
    return inStratum(row, centred, linearPredictor, given, Margin.caveat(margins, position));
  }

  private double term(int term, double[] values) {
    double product = 1;
    for (Factor factor : terms.get(term)) {
      double value = values[factor.input()];
      product *= factor.level() < 0 ? value : (value == factor.level() ? 1 : 0);
    }
    return product;
  }

  private Prognosis inStratum(
      Row row, double[] centred, double linearPredictor, double given, String caveat) {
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
    return rising.isEmpty()
        ? proportional(row, stratum, centred, linearPredictor, given, caveat)
        : new Prognosis(
            linearPredictor,
            Optional.of(rising.get(stratum).curve(linearPredictor, given)),
            "",
            caveat);
  }

  private Prognosis proportional(
      Row row, int stratum, double[] centred, double linearPredictor, double given, String caveat) {
    Baseline baseline = model.baselines().get(stratum);
    Frailties frailties = model.frailties();
    double known = cluster == null ? Double.NaN : cluster.read(row);
    if (frailties != null && Double.isNaN(known) && frailties.variance() > 0) {
      return new Prognosis(
          linearPredictor,
          Optional.of(frailties.marginalCurve(baseline, linearPredictor, given)),
          "",
          marginal
              ? ""
              : "no cluster in "
                  + Wording.quote(frailties.clusters().column())
                  + " that the model knows, which gives the marginal curve");
    }
    double total =
        linearPredictor
            + (frailties == null || Double.isNaN(known) ? 0 : frailties.logFrailty()[(int) known]);
    return new Prognosis(
        total,
        Optional.of(
            new ProportionalCurve(
                baseline, areas.get(stratum), model.covariance(), centred, total, given)),
        "",
        caveat);
  }
}

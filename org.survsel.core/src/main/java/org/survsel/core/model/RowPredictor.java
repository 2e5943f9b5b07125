package org.survsel.core.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.survsel.core.design.Margin;
import org.survsel.core.design.Term;
import org.survsel.core.design.Wording;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Row;
import org.survsel.core.table.Schema;

/** A model bound to the columns of a table by name. It keeps nothing of the rows it has seen. */
public final class RowPredictor {
  /** A part of a term: an input, and the level that it indicates or -1. */
  private record Factor(int input, int level) {}

  private final FittedModel model;
  private final List<Coefficient> coefficients;
  private final List<BoundColumn> inputs;
  private final List<List<Factor>> terms;
  private final List<BoundColumn> strataInputs;
  private final Map<List<String>, Integer> strata = new HashMap<>();
  private final List<Margin> margins;
  private final List<BoundColumn> smoothInputs;
  private final CurveSource curves;

  /** With {@code marginal} a frailty model takes every row's cluster for a new one. */
  public RowPredictor(FittedModel model, Schema schema, boolean marginal) {
    model.inputs().requireColumns(schema);
    this.model = model;
    coefficients = model.selected();
    inputs =
        Stream.concat(
                model.neededVariables().stream()
                    .map(variable -> BoundColumn.of(variable, schema, model.roles())),
                Stream.ofNullable(model.roles().offset())
                    .map(name -> BoundColumn.number(name, schema, model.roles())))
            .toList();
    terms = factorsOf(model.activeTerms(), inputs);
    strataInputs =
        model.strata().variables().stream()
            .map(variable -> BoundColumn.of(variable, schema, model.roles()))
            .toList();
    model.strata().combinations().forEach(combination -> strata.put(combination, strata.size()));
    margins = model.hazard().margins();
    smoothInputs =
        margins.stream()
            .map(margin -> BoundColumn.number(margin.column(), schema, model.roles()))
            .toList();
    curves = CurveSource.of(model, schema, marginal);
  }

  private static List<List<Factor>> factorsOf(List<Term> terms, List<BoundColumn> inputs) {
    Map<String, Integer> positions = new HashMap<>();
    for (int i = 0; i < inputs.size(); i++) {
      positions.putIfAbsent(inputs.get(i).variable().column(), i);
    }
    Function<Term.Part, Factor> factor =
        part -> {
          int input = Objects.requireNonNull(positions.get(part.column()));
          List<String> levels = inputs.get(input).variable().levels();
          return new Factor(input, part.level() == null ? -1 : levels.indexOf(part.level()));
        };
    return terms.stream().map(term -> term.parts().stream().map(factor).toList()).toList();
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
    if (position.length > 0) {
      double[] varying =
          Vectors.of(terms.size() - centred.length, k -> term(centred.length + k, values));
      linearPredictor += model.hazard().curvesAt(position, varying);
    }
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
    for (BoundColumn input : strataInputs) {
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
    return curves.prognosis(
        new CurveSource.Profile(row, stratum, centred, linearPredictor, given, caveat));
  }
}

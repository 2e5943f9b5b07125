package org.survsel.core.export;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.figures.Drawings;
import org.survsel.core.findings.CovariateValue;
import org.survsel.core.formula.Labels;
import org.survsel.core.formula.Variable;
import org.survsel.core.message.Wording;
import org.survsel.core.model.CovariateRange;
import org.survsel.core.model.FittedModel;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.report.Digits;
import org.survsel.core.report.Section;

/**
 * A model as points that a reader adds up: its tables and its nomogram. The column with the widest
 * range of effects gets up to 100.
 */
final class Points {
  private static final int MOST_COLUMNS = 25;
  private static final int MOST_STRATA = 6;
  private static final int MOST_LEVELS = 30;

  /**
   * Between two values of the table, a straight line misses the linear predictor by at most this.
   */
  private static final double BEND = 0.01;

  /** The same for the risk between two totals. */
  private static final double MISS = 0.004;

  private static final double[] RISKS = {
    0.5, 0.1, 0.9, 0.3, 0.7, 0.05, 0.95, 0.2, 0.8, 0.4, 0.6, 0.01, 0.99
  };

  /** One column: some of its values, and what each adds to the risk score beyond the least. */
  private record Scale(
      String column, List<CovariateValue> values, double[] rises, double least, boolean numbers) {}

  private final FittedModel model;
  private final PortableModel portable;
  private final Labels labels;

  /** -1 where a higher linear predictor means a longer life. */
  private final int sign;

  private final List<Scale> scales = new ArrayList<>();
  private final double perPoint;

  private Points(FittedModel model, PortableModel portable) {
    this.model = model;
    this.portable = portable;
    labels = model.labels();
    sign = model.scale().accelerates() ? -1 : 1;
    portable.factors().forEach(factor -> scales.add(scale(factor)));
    perPoint =
        scales.stream().mapToDouble(scale -> Vectors.maxAbs(scale.rises())).max().orElseThrow()
            / 100;
  }

  static List<Section> of(FittedModel model, double[] times) {
    PortableModel portable = new PortableModel(model, true, false);
    Optional<String> obstacle = obstacle(model, portable);
    if (obstacle.isPresent()) {
      return List.of(
          new Section.Prose(
              "Points", "", "There are no points and no nomogram, since " + obstacle.get() + "."));
    }
    Points points = new Points(model, portable);
    Map<String, DoubleUnaryOperator> risks = points.risks(times);
    return List.of(points.table(), points.totals(risks), points.nomogram(risks));
  }

  private static Optional<String> obstacle(FittedModel model, PortableModel portable) {
    if (model.changesWithTime()) {
      return Optional.of(
          "an effect changes with time, and no one total gives the risk at every time");
    }
    if (model.roles().offset() != null) {
      return Optional.of("the model does not know the range of its offset");
    }
    for (PredictorExpressions.Effect factor : portable.factors()) {
      Optional<Variable> variable = variable(model, factor.name());
      if (variable.isEmpty()) {
        return Optional.of(
            "the effect of one column depends on another, in "
                + model.labels().column(factor.name())
                + ", so that points would not add up");
      }
      if (variable.get().categorical()
          ? variable.get().levels().size() > MOST_LEVELS
          : EquationPage.range(model, factor.name()).length == 0) {
        return Optional.of(
            variable.get().categorical()
                ? "a column has more than " + MOST_LEVELS + " levels"
                : "a model of release 0.1 does not know the ranges of its columns");
      }
    }
    if (portable.factors().isEmpty() || portable.factors().size() > MOST_COLUMNS) {
      return Optional.of(
          "the model has "
              + (portable.factors().isEmpty() ? "no" : "more than " + MOST_COLUMNS)
              + " columns");
    }
    return model.baselines().size() > MOST_STRATA
        ? Optional.of("the model has more than " + MOST_STRATA + " strata")
        : Optional.empty();
  }

  private static Optional<Variable> variable(FittedModel model, String name) {
    return model.variablesRead().stream().filter(each -> each.column().equals(name)).findFirst();
  }

  private Scale scale(PredictorExpressions.Effect factor) {
    String column = factor.name();
    ToDoubleFunction<CovariateValue> effect =
        value ->
            sign * new Patient(portable.program(), Map.of(column, value)).value(factor.value());
    Variable variable = variable(model, column).orElseThrow();
    List<CovariateValue> values =
        new ArrayList<>(variable.levels().stream().map(CovariateValue::ofLevel).toList());
    boolean flag = model.spread(column).filter(CovariateRange::twoValues).isPresent();
    if (!variable.categorical()) {
      double[] range = EquationPage.range(model, column);
      double[] x = flag ? range : grid(range, at -> effect.applyAsDouble(CovariateValue.of(at)));
      Arrays.stream(x).mapToObj(CovariateValue::of).forEach(values::add);
    }
    double[] effects = values.stream().mapToDouble(effect).toArray();
    double least = Arrays.stream(effects).min().orElseThrow();
    return new Scale(
        column,
        values,
        Vectors.of(effects.length, k -> effects[k] - least),
        least,
        !variable.categorical() && !flag);
  }

  /**
   * Round values, closer where the effect bends. A rounded end may lie where a logarithm has no
   * value, and is then moved in.
   */
  private static double[] grid(double[] range, DoubleUnaryOperator effect) {
    Set<Double> values = new TreeSet<>();
    for (double value : Drawings.roundValues(range[0], range[1])) {
      values.add(value);
    }
    values.addAll(List.of(range[0], range[1]));
    values.removeIf(value -> !Double.isFinite(effect.applyAsDouble(value)));
    List<Double> coarse = List.copyOf(values);
    for (int k = 1; k < coarse.size(); k++) {
      refine(coarse.get(k - 1), coarse.get(k), effect, values, 12);
    }
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private static void refine(
      double from, double to, DoubleUnaryOperator effect, Set<Double> values, int depth) {
    double start = effect.applyAsDouble(from);
    double rise = effect.applyAsDouble(to) - start;
    double[] misses =
        Vectors.of(
            3,
            k ->
                effect.applyAsDouble(from + (to - from) * (k + 1) / 4)
                    - start
                    - rise * (k + 1) / 4);
    if (Vectors.maxAbs(misses) > BEND && depth > 0) {
      double middle =
          CovariateRange.rounded((from + to) / 2, 5 * (to - from), RoundingMode.HALF_UP);
      values.add(middle);
      refine(from, middle, effect, values, depth - 1);
      refine(middle, to, effect, values, depth - 1);
    }
  }

  private String text(Scale scale, int k) {
    return labels.level(scale.column(), scale.values().get(k).text());
  }

  private Section table() {
    List<List<String>> rows = new ArrayList<>();
    for (Scale scale : scales) {
      for (int k = 0; k < scale.rises().length; k++) {
        rows.add(
            List.of(
                labels.withUnit(scale.column()),
                text(scale, k),
                Digits.fixed(scale.rises()[k] / perPoint, 1)));
      }
    }
    return new Section.Grid(
        "Points",
        "Add up the points of all factors. Between two values, take the points in proportion.",
        List.of("Factor", "Value", "Points"),
        rows);
  }

  /** By its caption, the risk of each stratum and time as a function of the total. */
  private Map<String, DoubleUnaryOperator> risks(double[] times) {
    double lowest = scales.stream().mapToDouble(Scale::least).sum();
    Map<String, DoubleUnaryOperator> risks = new LinkedHashMap<>();
    for (PortableModel.Output output : portable.outputs(times)) {
      for (int s = 0; s < model.baselines().size(); s++) {
        Patient patient = new Patient(portable.program(), EquationPage.cellsOfStratum(model, s));
        String stratum = model.stratumLabel(s);
        risks.put(
            "Risk "
                + model.roles().within(output.time())
                + (stratum.isEmpty() ? "" : ", " + stratum),
            total -> {
              double value =
                  patient
                      .with(portable.linearPredictor(), sign * (lowest + total * perPoint))
                      .value(output.value());
              return output.quantity().equals("risk") ? value : 1 - value;
            });
      }
    }
    return risks;
  }

  private double mostPoints() {
    return scales.stream().mapToDouble(scale -> Vectors.maxAbs(scale.rises())).sum() / perPoint;
  }

  private Section totals(Map<String, DoubleUnaryOperator> risks) {
    double step = 20;
    for (double finer : new double[] {10, 5, 2, 1, 0.5, 0.2}) {
      step = bends(risks, step) ? finer : step;
    }
    List<List<String>> rows = new ArrayList<>();
    for (int k = 0; (k - 1) * step < mostPoints(); k++) {
      List<String> row = new ArrayList<>(List.of(Wording.rounded(k * step)));
      for (DoubleUnaryOperator risk : risks.values()) {
        row.add(Digits.fixed(100 * risk.applyAsDouble(k * step), 1) + "%");
      }
      rows.add(row);
    }
    // Of the totals at which every risk is certain, the first says all.
    while (rows.size() > 2
        && Set.of("100.0%").containsAll(rows.get(rows.size() - 2).subList(1, risks.size() + 1))) {
      rows.remove(rows.size() - 1);
    }
    String note =
        "Between two totals, take the risk in proportion. Beyond the last it stays."
            + (model.hazard().frailties().isPresent()
                ? " The risks are those of a cluster that the model has not seen."
                : "");
    return new Section.Grid(
        "From points to risk",
        note,
        Stream.concat(Stream.of("Total points"), risks.keySet().stream()).toList(),
        rows);
  }

  private boolean bends(Map<String, DoubleUnaryOperator> risks, double step) {
    for (DoubleUnaryOperator risk : risks.values()) {
      for (int k = 0; k * step < mostPoints(); k++) {
        double line = (risk.applyAsDouble(k * step) + risk.applyAsDouble((k + 1) * step)) / 2;
        if (Math.abs(line - risk.applyAsDouble((k + 0.5) * step)) > MISS) {
          return true;
        }
      }
    }
    return false;
  }

  private Section nomogram(Map<String, DoubleUnaryOperator> risks) {
    List<Section.Ruler> rulers =
        new ArrayList<>(List.of(ruler("Points", Vectors.grid(0, 100, 11), 100)));
    scales.forEach(scale -> rulers.addAll(rulers(scale)));
    double most = mostPoints();
    rulers.add(ruler("Total points", Drawings.roundValues(0, most), most));
    risks.forEach((name, risk) -> rulers.add(ofRisk(name, risk, most)));
    return new Section.Nomogram(
        "Nomogram",
        "For each factor, go straight up from the patient's value to its points. From their total,"
            + " go straight down to the risk.",
        rulers);
  }

  private static Section.Ruler ruler(String name, double[] values, double most) {
    return new Section.Ruler(
        name,
        Vectors.scaled(values, 1 / most),
        Arrays.stream(values).mapToObj(Wording::rounded).toList(),
        true);
  }

  /**
   * A curve gets a ruler for each stretch in which it only rises or only falls. The ends of each
   * come first, so that they get their labels.
   */
  private List<Section.Ruler> rulers(Scale scale) {
    double[] rises = scale.rises();
    List<Section.Ruler> rulers = new ArrayList<>();
    int from = 0;
    for (int to = 1; to < rises.length; to++) {
      boolean last = to == rises.length - 1;
      if (last
          || (scale.numbers() && (rises[to] - rises[from]) * (rises[to + 1] - rises[to]) < 0)) {
        int[] marks =
            IntStream.concat(
                    IntStream.of(from, to),
                    IntStream.range(from + 1, to)
                        .boxed()
                        .sorted(Comparator.comparingInt(k -> scale.values().get(k).text().length()))
                        .mapToInt(k -> k))
                .toArray();
        String stretch =
            last && from == 0 ? "" : ", " + text(scale, from) + " to " + text(scale, to);
        rulers.add(
            new Section.Ruler(
                labels.withUnit(scale.column()) + stretch,
                Vectors.scaled(Vectors.select(rises, marks), 0.01 / perPoint),
                Arrays.stream(marks).mapToObj(k -> text(scale, k)).toList(),
                scale.numbers()));
        from = to;
      }
    }
    return rulers;
  }

  private static Section.Ruler ofRisk(String name, DoubleUnaryOperator risk, double most) {
    double[] reached =
        Arrays.stream(RISKS)
            .filter(each -> risk.applyAsDouble(0) < each && each < risk.applyAsDouble(most))
            .toArray();
    double[] at = new double[reached.length];
    for (int k = 0; k < at.length; k++) {
      for (double step = 0.5; step > 1e-5; step /= 2) {
        at[k] += risk.applyAsDouble((at[k] + step) * most) < reached[k] ? step : 0;
      }
    }
    return new Section.Ruler(
        name, at, Arrays.stream(reached).mapToObj(Digits::percent).toList(), true);
  }
}

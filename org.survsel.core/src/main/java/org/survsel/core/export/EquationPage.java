package org.survsel.core.export;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.survsel.core.findings.CovariateValue;
import org.survsel.core.formula.Labels;
import org.survsel.core.formula.Shape;
import org.survsel.core.formula.Term;
import org.survsel.core.formula.Variable;
import org.survsel.core.model.CovariateRange;
import org.survsel.core.model.FittedModel;
import org.survsel.core.report.Digits;
import org.survsel.core.report.Report;
import org.survsel.core.report.Section;
import org.survsel.core.splines.Margin;
import org.survsel.core.table.Cells;
import org.survsel.core.table.ColumnType;

/**
 * The whole model for a reader: its equation, its baseline, a worked example and, where they exist,
 * its points.
 */
public final class EquationPage {
  /** A longer equation is for programs. */
  private static final int MOST_CHARACTERS = 12_000;

  private static final int MOST_STRATA = 100;

  private final FittedModel model;
  private final PortableModel portable;
  private final double[] times;
  private final List<Equation.Line> lines;

  private EquationPage(FittedModel model, double[] times, boolean marginal) {
    this.model = model;
    this.times = times;
    portable = new PortableModel(model, marginal, false);
    lines = Equation.lines(model, portable, times);
  }

  /** {@code title} is empty for the usual one. */
  public static Report of(FittedModel model, double[] times, boolean marginal, String title) {
    EquationPage page = new EquationPage(model, times, marginal);
    List<Section> sections = new ArrayList<>();
    boolean brief =
        page.lines.stream().mapToInt(line -> line.text().length()).sum() <= MOST_CHARACTERS;
    sections.add(
        brief
            ? page.equation()
            : new Section.Prose(
                "The equation", "", "It is too long for a page. The file equation.txt has it."));
    sections.addAll(List.of(page.columns(), page.baseline(), page.example()));
    sections.addAll(Points.of(model, times));
    List<String> answer =
        List.of(
            "This is the whole model of the risk of "
                + model.roles().eventLabel(model.roles().recording().eventValues())
                + ".",
            "Work out its lines from the top, with a patient's values in the units below.",
            "It was fitted on "
                + model.statistics().headcount().text()
                + (model.imputation() == null ? "." : ", and in this form needs every value."));
    return new Report(
        title.isEmpty() ? "The model in print" : title,
        answer,
        model.inputs().competing()
            ? "The risks allow for competing events."
            : "The risk is 1 less the survival.",
        List.of(),
        List.of(),
        sections);
  }

  /** The rounded ends of a numeric column in training; empty if the model does not know them. */
  static double[] range(FittedModel model, String column) {
    for (Margin margin : model.margins()) {
      if (margin.column().equals(column)) {
        return new double[] {CubicPieces.low(margin), CubicPieces.high(margin)};
      }
    }
    Shape.Log log = Term.logarithmsOf(model.termsRead()).get(column);
    // The floor of a logarithm is rounded more finely than the range, which may reach down to 0.
    return model
        .spread(column)
        .map(
            spread ->
                new double[] {
                  log == null ? spread.min() : Math.max(spread.min(), log.floor()), spread.max()
                })
        .orElse(new double[0]);
  }

  static Map<String, CovariateValue> cellsOfStratum(FittedModel model, int stratum) {
    Map<String, CovariateValue> cells = new LinkedHashMap<>();
    List<String> levels = model.strata().combinations().get(stratum);
    for (int v = 0; v < levels.size(); v++) {
      cells.put(model.strata().variables().get(v).column(), CovariateValue.ofLevel(levels.get(v)));
    }
    return cells;
  }

  private Section equation() {
    return new Section.Grid(
        "The equation",
        "ln is the natural logarithm, and ^ a power. A comparison in parentheses is 1 where it"
            + " holds, and else 0.",
        List.of("Name", "Equals"),
        lines.stream().map(line -> List.of(line.name(), line.text())).toList());
  }

  private List<Variable> variables() {
    List<Variable> all = new ArrayList<>(model.variablesRead());
    model.strata().variables().stream().filter(each -> !all.contains(each)).forEach(all::add);
    Stream.ofNullable(model.roles().offset())
        .forEach(name -> all.add(new Variable(name, ColumnType.NUMBER, List.of())));
    return all;
  }

  private Section columns() {
    Labels labels = model.labels();
    List<List<String>> rows = new ArrayList<>();
    for (Variable variable : variables()) {
      String name = variable.column();
      double[] range = variable.categorical() ? new double[0] : range(model, name);
      boolean flag = model.spread(name).filter(CovariateRange::twoValues).isPresent();
      List<String> values = new ArrayList<>();
      for (String value :
          variable.categorical()
              ? variable.levels()
              : Arrays.stream(range).mapToObj(Cells::format).toList()) {
        values.add(
            value + (labels.hasLevel(name, value) ? " (" + labels.level(name, value) + ")" : ""));
      }
      rows.add(
          List.of(
              name,
              labels.withUnit(name),
              String.join(variable.categorical() || flag ? "; " : " to ", values)));
    }
    return new Section.Grid(
        "Its columns",
        "The model has not seen values outside these.",
        List.of("Column", "Means", "Values"),
        rows);
  }

  private Section baseline() {
    List<PortableModel.Output> outputs = portable.outputs(times);
    List<String> header = new ArrayList<>(List.of("Stratum"));
    outputs.forEach(output -> header.add(output.quantity() + "_" + Cells.format(output.time())));
    List<List<String>> rows = new ArrayList<>();
    for (int s = 0;
        s < Math.min(MOST_STRATA, model.baselines().size()) && !model.changesWithTime();
        s++) {
      Patient patient =
          new Patient(portable.program(), cellsOfStratum(model, s))
              .with(portable.linearPredictor(), 0);
      List<String> row =
          new ArrayList<>(List.of(model.stratumLabel(s).isEmpty() ? "All" : model.stratumLabel(s)));
      outputs.forEach(output -> row.add(Digits.fixed(patient.value(output.value()), 5)));
      rows.add(row);
    }
    String note =
        model.changesWithTime()
            ? "An effect changes with time, so the equation has a part of the baseline for each"
                + " period."
            : "For a linear predictor of 0."
                + (rows.size() < model.baselines().size()
                    ? " Only the first " + rows.size() + " strata are shown."
                    : "");
    return new Section.Grid("Baseline", note, header, rows);
  }

  /** Each number at its upper quartile, and each category at its last level. */
  private Section example() {
    Map<String, CovariateValue> cells = cellsOfStratum(model, 0);
    List<List<String>> rows = new ArrayList<>();
    for (Variable variable : variables()) {
      String name = variable.column();
      cells.putIfAbsent(
          name,
          variable.categorical()
              ? CovariateValue.ofLevel(variable.levels().get(variable.levels().size() - 1))
              : CovariateValue.of(typical(name)));
      rows.add(List.of(name, Objects.requireNonNull(cells.get(name)).text()));
    }
    Patient patient = new Patient(portable.program(), cells);
    lines.forEach(
        line ->
            rows.add(
                List.of(line.name(), Sum.number(patient.value(line.source()) - line.shift(), 6))));
    return new Section.Grid(
        "A worked example",
        "The values of an invented patient, and then each line of the equation."
            + (model.hazard().frailties().isPresent() ? " The patient is of a new cluster." : ""),
        List.of("Name", "Value"),
        rows);
  }

  private double typical(String column) {
    double[] range = range(model, column);
    if (range.length == 0) {
      return column.equals(model.roles().offset()) ? 0 : 1;
    }
    double middle =
        CovariateRange.rounded(
            (range[0] + range[1]) / 2, range[1] - range[0], RoundingMode.HALF_UP);
    return model
        .spread(column)
        .map(
            spread ->
                spread.twoValues() ? spread.max() : Math.max(range[0], spread.upperQuartile()))
        .orElse(middle);
  }
}

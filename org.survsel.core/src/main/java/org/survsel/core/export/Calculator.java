package org.survsel.core.export;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Roles;
import org.survsel.core.formula.Shape;
import org.survsel.core.formula.Term;
import org.survsel.core.formula.Variable;
import org.survsel.core.message.Require;
import org.survsel.core.message.Wording;
import org.survsel.core.metrics.Metric;
import org.survsel.core.model.CovariateRange;
import org.survsel.core.model.FitStatistics;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.FrailtyHazard;
import org.survsel.core.model.ModelIdentity;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.report.Html;
import org.survsel.core.report.ScoreSections;
import org.survsel.core.sample.Headcount;
import org.survsel.core.table.Cells;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.Table;

/**
 * One page without a network, on which a patient's values give the risks. calculator.js draws it.
 */
public final class Calculator {
  private static final int CURVE_POINTS = 40;

  /**
   * What a user can choose: its label, and the number or the position of the level that it stands
   * for.
   */
  record Option(String label, double value) {}

  /**
   * One box of the form.
   *
   * @param options empty for a number that is typed
   * @param min NaN if the model does not know its range
   * @param codes the numbers that stand for a missing value
   * @param blank what an empty box means; empty if a value is needed
   * @param log null unless the model takes its logarithm
   */
  record Box(
      String column,
      String label,
      List<Option> options,
      double min,
      double max,
      double[] codes,
      String blank,
      Shape.@Nullable Log log) {}

  record Content(
      String title,
      String event,
      String timeName,
      double[] times,
      List<String> captions,
      List<Box> boxes,
      Program program,
      Expression linearPredictor,
      List<PredictorExpressions.Effect> factors,
      boolean ratios,
      String measure,
      List<PortableModel.Output> outputs,
      List<String> notes,
      List<String> warnings,
      List<List<String>> performance) {}

  private Calculator() {}

  /** Without times it shows three rounded ones. {@code validation} is the Validator's table. */
  public static String page(
      FittedModel model,
      double[] asked,
      boolean marginal,
      String title,
      List<String> warnings,
      @Nullable Table validation) {
    double end = model.endOfFollowUp();
    double[] times = times(asked, end);
    double last =
        Math.min(
            model.extrapolates() ? Double.POSITIVE_INFINITY : end,
            Arrays.stream(times).max().orElseThrow());
    PortableModel portable = new PortableModel(model, marginal);
    List<PortableModel.Output> outputs =
        portable.outputs(
            DoubleStream.concat(
                    Arrays.stream(times),
                    IntStream.rangeClosed(0, CURVE_POINTS)
                        .mapToDouble(k -> Math.min(last, last * k / CURVE_POINTS)))
                .sorted()
                .distinct()
                .toArray());
    Roles roles = model.roles();

    String event = roles.eventLabel(roles.recording().eventValues());
    String heading =
        title.isEmpty()
            ? "Risk calculator" + (roles.theEvent().equals(event) ? ": " + event : "")
            : title;
    return Html.calculator(
        heading,
        new Content(
            heading,
            event,
            roles.timeLabel(),
            times,
            Arrays.stream(times).mapToObj(time -> "Risk " + roles.within(time)).toList(),
            boxes(model, marginal),
            portable.program(),
            portable.linearPredictor(),
            portable.factors().stream()
                .map(
                    each ->
                        new PredictorExpressions.Effect(
                            model.labels().column(each.name()), each.value()))
                .toList(),
            model.scale().multiplicative(),
            model.scale().label(),
            outputs,
            notes(model),
            warnings,
            validation == null ? List.of() : performance(model, validation)));
  }

  private static List<String> notes(FittedModel model) {
    List<String> notes = new ArrayList<>();
    notes.add("Fitted on " + model.statistics().headcount().text() + ".");
    if (model.inputs().competing()) {
      notes.add("The risks allow for competing events.");
    }
    if (model.changesWithTime()) {
      notes.add(
          "Some effects change with time. The risks follow that; the factors are those of the first"
              + " period.");
    }
    return notes;
  }

  private static List<Box> boxes(FittedModel model, boolean marginal) {
    Map<String, Box> boxes = new LinkedHashMap<>();
    String unknown = model.imputation() == null ? "" : "unknown, so estimated from the others";
    Map<String, Shape.Log> logarithms = Term.logarithmsOf(model.termsRead());
    BiConsumer<Variable, String> add =
        (variable, blank) -> {
          Optional<CovariateRange> spread = model.spread(variable.column());
          boxes.putIfAbsent(
              variable.column(),
              new Box(
                  variable.column(),
                  model.labels().withUnit(variable.column()),
                  options(model, variable),
                  spread
                      .map(known -> EquationPage.range(model, known.column())[0])
                      .orElse(Double.NaN),
                  spread.map(CovariateRange::max).orElse(Double.NaN),
                  codes(model, variable.column()),
                  blank,
                  logarithms.get(variable.column())));
        };
    model
        .margins()
        .forEach(
            margin ->
                boxes.put(
                    margin.column(),
                    new Box(
                        margin.column(),
                        model.labels().withUnit(margin.column()),
                        List.of(),
                        CubicPieces.low(margin),
                        CubicPieces.high(margin),
                        codes(model, margin.column()),
                        unknown,
                        null)));
    model.strata().variables().forEach(variable -> add.accept(variable, ""));
    model.neededVariables().forEach(variable -> add.accept(variable, unknown));
    Stream.ofNullable(model.roles().offset())
        .forEach(column -> add.accept(new Variable(column, ColumnType.NUMBER, List.of()), ""));
    if (model.hazard() instanceof FrailtyHazard frailty && !marginal) {
      add.accept(frailty.clusters(), "none of these, so averaged over all");
    }
    return List.copyOf(boxes.values());
  }

  private static double[] codes(FittedModel model, String column) {
    return model.roles().recording().missingCodes().of(column).numbers();
  }

  /** The rows that concern all sites together. */
  private static List<List<String>> performance(FittedModel model, Table table) {
    List<String> figures = List.of("time", "validated", "lower", "upper");
    Require.that(
        table.schema().contains("metric") && figures.stream().allMatch(table.schema()::contains),
        "The validation table needs the columns metric, time, validated, lower and upper, as the"
            + " Survival Validator writes them.");
    requireOwn(model, table);
    Function<Integer, String> group =
        row ->
            table.schema().contains("group") ? String.valueOf(table.column("group").text(row)) : "";
    return IntStream.range(0, table.rowCount())
        .filter(row -> group.apply(row).equals(group.apply(0)))
        .mapToObj(
            row ->
                ScoreSections.validated(
                    String.valueOf(table.column("metric").text(row)),
                    figures.stream().mapToDouble(name -> table.column(name).number(row)).toArray()))
        .toList();
  }

  /**
   * A table from before release 0.4 does not name its model, and is judged by its counts and its
   * apparent concordance.
   */
  private static void requireOwn(FittedModel model, Table table) {
    Require.that(table.rowCount() > 0, "The validation table has no rows.");
    ToDoubleFunction<String> first =
        name -> table.schema().contains(name) ? table.column(name).number(0) : Double.NaN;
    FitStatistics fit = model.statistics();
    double n = first.applyAsDouble("n");
    double events = first.applyAsDouble("events");
    double apparent = first.applyAsDouble("apparent");
    boolean sameCounts =
        (n == fit.n() && events == fit.events())
            || (n == fit.headcount().subjects() && events == fit.headcount().events());
    String difference = "";
    if (table.schema().contains("model")) {
      String named = String.valueOf(table.column("model").text(0));
      difference =
          named.equals(ModelIdentity.of(model))
              ? ""
              : "its column 'model' says "
                  + Wording.quote(named)
                  + ", and this model is "
                  + Wording.quote(ModelIdentity.of(model));
    } else if (!Double.isNaN(n + events) && !sameCounts) {
      difference =
          "it is of "
              + new Headcount((long) n, (long) events).text()
              + ", and this model of "
              + fit.headcount().text();
    } else if (model.hasOwnConcordance()
        && Metric.HARRELL_C.key().equals(table.column("metric").text(0))
        && Math.abs(apparent - fit.concordance()) > 1e-3) {
      difference =
          "its apparent concordance is "
              + Wording.rounded(apparent)
              + ", and this model's "
              + Wording.rounded(fit.concordance());
    }
    Require.that(
        difference.isEmpty(),
        "The validation is that of another model: " + difference + ".",
        "Validate this model, and give that table.");
  }

  /** Those that were asked for, or else three rounded ones before the end. */
  public static double[] times(double[] asked, double end) {
    return asked.length > 0
        ? asked
        : Vectors.of(3, k -> CovariateRange.rounded(end * (k + 1) / 4, end, RoundingMode.HALF_UP));
  }

  /** Of a category, and of a column with two neighbouring whole numbers, such as 0 and 1. */
  private static List<Option> options(FittedModel model, Variable variable) {
    String column = variable.column();
    List<Option> options = new ArrayList<>();
    variable
        .levels()
        .forEach(
            level -> options.add(new Option(model.labels().level(column, level), options.size())));
    Optional<CovariateRange> flag =
        model
            .spread(column)
            .filter(each -> options.isEmpty() && each.twoValues() && each.max() - each.min() == 1);
    for (double value :
        flag.map(each -> new double[] {each.min(), each.max()}).orElse(new double[0])) {
      options.add(new Option(model.labels().level(column, Cells.format(value)), value));
    }
    return options;
  }
}

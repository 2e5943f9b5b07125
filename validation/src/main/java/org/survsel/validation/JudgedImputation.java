package org.survsel.validation;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.survsel.core.cells.Subtables;
import org.survsel.core.fitting.PenalizedRegression;
import org.survsel.core.fitting.Pipeline;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.OnMissing;
import org.survsel.core.formula.Periods;
import org.survsel.core.formula.Roles;
import org.survsel.core.formula.Shapes;
import org.survsel.core.inference.Imputations;
import org.survsel.core.inference.Pooled;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.message.Task;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.operation.AdditiveHazards;
import org.survsel.core.operation.CoxLearner;
import org.survsel.core.operation.Defaults;
import org.survsel.core.operation.FrailtyLearner;
import org.survsel.core.operation.Goal;
import org.survsel.core.operation.InferenceMethod;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.MissingValues;
import org.survsel.core.operation.PenaltyType;
import org.survsel.core.operation.SemiparametricCox;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.recipe.SelectionPlan;
import org.survsel.core.recipe.SemiparametricEstimator;
import org.survsel.core.recipe.SmoothPlan;
import org.survsel.core.recipe.SmoothingRule;
import org.survsel.core.selection.AnalysisPlan;
import org.survsel.core.semiparametric.SemiparametricModel;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/**
 * Whether imputation keeps an interaction, a curve and a change over time, and holds its level in
 * every learner.
 */
final class JudgedImputation {
  private static final int ROWS = 600;
  private static final double CENSORING_RATE = 0.4;

  private JudgedImputation() {}

  /** x1 goes with x2, and x3 is a treatment. */
  private static double[][] covariates(Random random) {
    return Matrices.join(
        Data.normal(random, ROWS, 2, 0.5),
        new double[][] {Vectors.of(ROWS, i -> random.nextInt(2))});
  }

  private static Table drawn(Random random, double[][] x, IntToDoubleFunction eta, Column... more) {
    return Data.table(
        random, x, Vectors.of(ROWS, eta), i -> Data.exponential(random, CENSORING_RATE), more);
  }

  /** About 39% of a column go missing, more often with a high x2 and with an event. */
  static Table incomplete(Table table, String name, Random random) {
    Column whole = table.column(name);
    double[] values = new double[whole.size()];
    for (int i = 0; i < values.length; i++) {
      double logOddsOfStaying =
          0.95 - 0.8 * table.column("x2").number(i) - 0.6 * table.column("status").number(i);
      values[i] =
          random.nextDouble() < 1 / (1 + Math.exp(logOddsOfStaying)) ? Double.NaN : whole.number(i);
    }
    return Subtables.with(table, List.of(Column.ofNumbers(name, values)));
  }

  private static LearnerOptions.Builder imputing() {
    return Data.options().missing(MissingValues.IMPUTE);
  }

  /** The estimate of a term, and its limits. */
  private static double[] found(Learner learner, Table table, String name, String term) {
    Table rows = Fit.of(learner, table).result().table(name);
    int row = Vectors.where(rows.rowCount(), k -> term.equals(rows.column("term").text(k)))[0];
    return Stream.of("estimate", "lower", "upper")
        .mapToDouble(column -> rows.column(column).number(row))
        .toArray();
  }

  private static void row(
      String name, int count, double truth, Function<Random, double[]> estimate) {
    Replicates all =
        Replicates.run(
            count,
            estimate.andThen(
                found ->
                    new double[] {
                      found[0] - truth, Replicates.flag(found[1] <= truth && truth <= found[2])
                    }));
    Markdown.row(name, truth, all.mean(0, 3), all.shares(1));
  }

  static void bentEffects(int count) {
    Markdown.header(
        "Ten imputations of 600 rows, of which 39% lack the column",
        "Effect of the incomplete column", "Truth", "Bias", "Covered");
    Learner cox = CoxLearner.builder(imputing().interaction("x1", "x3").build()).build();
    row(
        "Interaction",
        count,
        0.7,
        random -> {
          double[][] x = covariates(random);
          return found(
              cox,
              incomplete(
                  drawn(
                      random,
                      x,
                      i -> 0.3 * x[0][i] + 0.3 * x[1][i] - 0.4 * x[2][i] + 0.7 * x[0][i] * x[2][i]),
                  "x1",
                  random),
              "coefficients",
              "x1:x3");
        });
    row(
        "Square",
        count,
        0.4,
        random -> {
          double[][] x = covariates(random);
          return square(
              incomplete(
                  drawn(random, x, i -> 0.3 * x[0][i] + 0.3 * x[1][i] + 0.4 * x[0][i] * x[0][i]),
                  "x1",
                  random));
        });
    Learner levels =
        CoxLearner.builder(imputing().categorical(List.of("x1")).interaction("x1", "x3").build())
            .build();
    row(
        "Interaction of a category",
        count,
        0.7,
        random -> {
          double[][] x = covariates(random);
          double[] latent = x[0];
          x[0] = Vectors.of(ROWS, i -> latent[i] < -0.4 ? 0 : (latent[i] < 0.4 ? 1 : 2));
          return found(
              levels,
              incomplete(
                  drawn(
                      random,
                      x,
                      i ->
                          0.2 * x[0][i]
                              + 0.3 * x[1][i]
                              - 0.4 * x[2][i]
                              + (x[0][i] == 2 ? 0.7 * x[2][i] : 0)),
                  "x1",
                  random),
              "coefficients",
              "x1=2:x3");
        });
    periodRow(count);
  }

  private static void periodRow(int count) {
    Learner periods =
        CoxLearner.builder(imputing().timeVarying(List.of("x1"), 0.5).build()).build();
    row(
        "Early effect that ends",
        count,
        0.8,
        random -> {
          double[][] x = covariates(random);
          double[] failure =
              Vectors.of(
                  ROWS,
                  i -> {
                    double early =
                        Data.exponential(random, Math.exp(0.8 * x[0][i] + 0.3 * x[1][i]));
                    return early <= 0.5
                        ? early
                        : 0.5 + Data.exponential(random, Math.exp(0.3 * x[1][i]));
                  });
          return found(
              periods,
              incomplete(
                  Data.censored(
                      x, failure, Vectors.of(ROWS, i -> Data.exponential(random, CENSORING_RATE))),
                  "x1",
                  random),
              "coefficients",
              "x1@0-0.5");
        });
  }

  /**
   * No learner fits a square as such. So x1 is imputed as a curve, and the square is fitted to each
   * filled table.
   */
  private static double[] square(Table table) {
    Formula formula =
        new Formula(
            Roles.of("time", "status").with(null, List.of("x1")),
            null,
            Formula.LeftOut.IDENTIFIERS_TOO,
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            new OnMissing(OnMissing.Policy.IMPUTE, Defaults.IMPUTATIONS),
            Periods.NONE,
            1,
            Shapes.LINES);
    SmoothPlan smooth =
        new SmoothPlan(List.of(), OptionalInt.empty(), SmoothingRule.REML, new double[0]);
    Recipe recipe =
        new Recipe(
            formula,
            TieMethod.EFRON,
            0.95,
            1,
            new SemiparametricEstimator(SelectionPlan.none(), smooth));
    Imputations<Fit> fits =
        Pipeline.designs(
                new PenalizedRegression<>(
                    recipe, new SemiparametricModel(recipe, smooth), AnalysisPlan.NONE),
                table,
                Task.quiet(Workers.serial()))
            .map(
                design -> {
                  Table filled = design.sample().table();
                  double[] x = Data.numbers(filled, "x1");
                  return Fit.of(
                      CoxLearner.builder(Data.options().build()).build(),
                      Subtables.with(
                          filled, List.of(Column.ofNumbers("x4", Vectors.product(x, x)))));
                });
    Pooled pooled =
        Pooled.of(
            fits.map(fit -> new double[] {fit.estimates(4)[3]}).all(),
            fits.map(fit -> new double[][] {{Math.pow(fit.byCovariate("std_error", 4)[3], 2)}})
                .all(),
            fits.first().summary("events") - 4);
    return new double[] {
      pooled.mean()[0], pooled.interval(0, 0.95).lower(), pooled.interval(0, 0.95).upper()
    };
  }

  static void everyLearner(int count) {
    Markdown.header("600 rows of 12 columns", "Learner and option", "Truth", "Bias", "Covered");
    learnerRows(
        "Frailty",
        count,
        0.5,
        (options, rule) ->
            FrailtyLearner.builder(options, "ward")
                .goal(rule == InferenceMethod.NONE ? null : Goal.EXPLAIN)
                .inference(rule)
                .build(),
        (random, x) -> {
          // A gamma frailty with variance 1 / 2.
          double[] frailty =
              Vectors.of(ROWS / 6, c -> Data.exponential(random, 2) + Data.exponential(random, 2));
          return drawn(
              random,
              x,
              i -> 0.5 * x[0][i] + 0.3 * x[1][i] + Math.log(frailty[i / 6]),
              Column.ofNumbers("ward", Vectors.of(ROWS, i -> Math.floor(i / 6.0))));
        });
    learnerRows(
        "Semiparametric",
        count,
        0.5,
        (options, rule) ->
            SemiparametricCox.builder(options)
                .smooth("x2")
                .knots(20)
                .penalty(rule == InferenceMethod.NONE ? PenaltyType.NONE : PenaltyType.SCAD)
                .inference(rule)
                .build(),
        (random, x) -> drawn(random, x, i -> 0.5 * x[0][i] + 0.4 * x[1][i] * x[1][i]));
    learnerRows(
        "Additive",
        count,
        0.25,
        (options, rule) ->
            AdditiveHazards.builder(options)
                .goal(rule == InferenceMethod.NONE ? null : Goal.EXPLAIN)
                .inference(rule)
                .build(),
        (random, x) ->
            drawn(random, bounded(x), i -> Math.log(1 + 0.25 * x[0][i] + 0.15 * x[1][i])));
    learnerRows(
        "Additive with an exposure",
        count,
        0.25,
        (options, rule) ->
            AdditiveHazards.builder(options)
                .exposure("x2")
                .varying(List.of("x3"))
                .goal(rule == InferenceMethod.NONE ? null : Goal.EXPLAIN)
                .inference(rule)
                .build(),
        (random, x) ->
            drawn(
                random,
                bounded(x),
                i ->
                    Math.log(
                        1 + 0.25 * x[0][i] + 0.15 * x[1][i] * x[1][i] + 0.1 * x[1][i] * x[2][i])));
  }

  /** In place, so that an additive hazard stays positive. */
  private static double[][] bounded(double[][] x) {
    Arrays.setAll(x, j -> Vectors.of(ROWS, i -> 2 * Math.tanh(x[j][i] / 1.5)));
    return x;
  }

  private static void learnerRows(
      String name,
      int count,
      double truth,
      BiFunction<LearnerOptions, InferenceMethod, Learner> learner,
      BiFunction<Random, double[][], Table> data) {
    Function<Random, Table> whole =
        random -> data.apply(random, Data.normal(random, ROWS, 12, 0.5));
    row(
        name + ": imputation",
        count,
        truth,
        random ->
            found(
                learner.apply(imputing().build(), InferenceMethod.NONE),
                incomplete(whole.apply(random), "x1", random),
                "coefficients",
                "x1"));
    row(
        name + ": splitting",
        count,
        truth,
        random ->
            found(
                learner.apply(Data.options().build(), InferenceMethod.SPLIT),
                whole.apply(random),
                "inference",
                "x1"));
  }
}

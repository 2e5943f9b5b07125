package org.survsel.validation;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.survsel.core.cells.Subtables;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.CompetingMethod;
import org.survsel.core.operation.CompetingRisks;
import org.survsel.core.operation.CoxLearner;
import org.survsel.core.operation.FrailtyLearner;
import org.survsel.core.operation.Goal;
import org.survsel.core.operation.InferenceMethod;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.MissingValues;
import org.survsel.core.operation.ParametricSurvival;
import org.survsel.core.operation.PenalizedPath;
import org.survsel.core.operation.PenaltyType;
import org.survsel.core.operation.SemiparametricCox;
import org.survsel.core.operation.SurvivalFamily;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/** How often each learner warns that hazards are not proportional, where they are. */
final class ProportionalityAlarms {
  private static final int ROWS = 300;
  private static final int COLUMNS = 10;

  private ProportionalityAlarms() {}

  private static Table draw(Random random, double frailtyVariance) {
    double[][] x = Data.normal(random, ROWS, COLUMNS, 0.3);
    // The mean of two exponential draws is a gamma frailty of variance one half.
    double[] frailty =
        Vectors.of(
            ROWS / 6,
            k ->
                frailtyVariance == 0
                    ? 0
                    : Math.log((Data.exponential(random, 1) + Data.exponential(random, 1)) / 2));
    return Data.table(
        random,
        x,
        Vectors.of(ROWS, i -> 0.6 * x[0][i] - 0.5 * x[1][i] + 0.4 * x[2][i] + frailty[i / 6]),
        i -> Data.exponential(random, 0.4),
        Column.ofNumbers("ward", Vectors.of(ROWS, i -> Math.floor(i / 6.0))));
  }

  /** Fine and Gray's design, in which the subdistribution hazards of cause 1 are proportional. */
  private static Table competing(Random random) {
    double[][] x = Data.normal(random, ROWS, 4, 0.3);
    double[] time = new double[ROWS];
    double[] status = new double[ROWS];
    for (int i = 0; i < ROWS; i++) {
      double ratio = Math.exp(0.5 * x[0][i] - 0.5 * x[1][i]);
      double u = random.nextDouble();
      boolean own = u < 1 - Math.pow(0.4, ratio);
      double event =
          own ? -Math.log(1 - (1 - Math.pow(1 - u, 1 / ratio)) / 0.6) : Data.exponential(random, 1);
      double end = Data.exponential(random, 0.3);
      time[i] = Math.min(event, end);
      status[i] = end < event ? 0 : (own ? 1 : 2);
    }
    return Subtables.with(
        Data.table(random, x, new double[ROWS], i -> 1),
        List.of(
            Column.ofNumbers("time", time),
            Column.ofNumbers("status", status),
            Column.ofNumbers("ward", new double[ROWS])));
  }

  private static LearnerOptions.Builder options() {
    return Data.options().exclude(List.of("ward"));
  }

  private static void row(String name, int count, Learner learner, Function<Random, Table> data) {
    Replicates all =
        Replicates.run(
            count,
            random ->
                new double[] {
                  Replicates.flag(
                      Fit.of(learner, data.apply(random)).result().warnings().stream()
                          .anyMatch(text -> text.contains("to be proportional")))
                });
    Markdown.row(name, all.shares(0));
  }

  static void simulate(int count) {
    Markdown.header("False warnings that hazards are not proportional", "Learner", "Warned");
    Function<Random, Table> plain = random -> draw(random, 0);
    LearnerOptions all = options().build();
    row("Cox", count, CoxLearner.builder(all).build(), plain);
    row(
        "Cox, imputed",
        count,
        CoxLearner.builder(options().missing(MissingValues.IMPUTE).build()).build(),
        random -> JudgedImputation.incomplete(draw(random, 0), "x1", random));
    row(
        "Goal explain",
        count,
        PenalizedPath.builder(all).goal(Goal.EXPLAIN).inference(InferenceMethod.NONE).build(),
        plain);
    row(
        "Lasso",
        count,
        PenalizedPath.builder(all)
            .penalty(PenaltyType.LASSO)
            .inference(InferenceMethod.NONE)
            .build(),
        plain);
    row(
        "Semiparametric",
        count,
        SemiparametricCox.builder(all).smooth("x1").penalty(PenaltyType.NONE).build(),
        plain);
    row("Frailty", count, FrailtyLearner.builder(all, "ward").build(), random -> draw(random, 0.5));
    row(
        "Weibull",
        count,
        ParametricSurvival.builder(all).family(SurvivalFamily.WEIBULL).build(),
        plain);
    row(
        "Fine and Gray",
        count,
        CompetingRisks.builder(options().eventValue("1").build())
            .method(CompetingMethod.FINE_GRAY)
            .build(),
        ProportionalityAlarms::competing);
  }
}

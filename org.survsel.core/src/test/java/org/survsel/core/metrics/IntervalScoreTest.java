package org.survsel.core.metrics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.OutcomeCoding;
import org.survsel.core.operation.ParametricSurvival;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.SurvivalFamily;
import org.survsel.core.operation.SurvivalScorer;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

/** The log likelihood that scores events without exact times, for an exponential model. */
class IntervalScoreTest {
  private static final int ROWS = 60;
  private static final Table PLAIN = Simulated.table(1, ROWS, 2);

  /** By turns an exact event, an event within an interval, and a censored row. */
  private static final Table TABLE =
      Tables.with(
          PLAIN,
          "upper",
          i -> i % 3 == 2 ? Double.NaN : PLAIN.column("time").number(i) + 4 * (i % 3));

  private static Result fit(int covariates) {
    LearnerOptions options =
        LearnerOptions.builder("time")
            .coding(OutcomeCoding.builder().upperTime("upper").build())
            .start("entry")
            .weights("count")
            .covariates(Simulated.covariates(covariates))
            .build();
    return Run.of(
        ParametricSurvival.builder(options).family(SurvivalFamily.EXPONENTIAL).build(), TABLE);
  }

  /** For each subject that the counts stand for. */
  private static double[] logLikelihoods(Result fit) {
    double[] survival = Tables.numbers(Run.predictions(fit, TABLE, 1), "survival_1");
    Table each =
        Tables.with(
            TABLE,
            "value",
            i -> {
              double rate = -Math.log(survival[i]);
              double[] ending = {rate, 1 - Math.exp(-4 * rate), 1};
              return Math.log(ending[i % 3])
                  - rate * (TABLE.column("time").number(i) - TABLE.column("entry").number(i));
            });
    return Tables.numbers(Tables.repeated(each, "count"), "value");
  }

  private static void check(double[] values, Table found, String column) {
    double mean = StatUtils.mean(values);
    Expect.close(mean, Tables.metric(found, "log_likelihood", column), Expect.EXACT, "mean");
    Expect.close(
        mean - 1.959963984540054 * Math.sqrt(StatUtils.populationVariance(values) / values.length),
        Tables.metric(found, "log_likelihood", "lower"),
        Expect.EXACT,
        "lower");
  }

  @Test
  void itIsTheMeanOverTheSubjects() {
    Result scored =
        Run.score(SurvivalScorer.builder().compare(fit(1).model().orElseThrow()), fit(2), TABLE);
    check(logLikelihoods(fit(2)), scored.table("scores"), "value");
    check(
        Vectors.plus(logLikelihoods(fit(2)), -1, logLikelihoods(fit(1))),
        scored.table("comparison"),
        "difference");
    Expect.warned("need exact times of events", scored);
    Expect.notWarned("ends too early", scored);
    assertEquals(
        List.of(0, 0),
        List.of(scored.table("calibration").rowCount(), scored.table("risk_groups").rowCount()));
  }

  @Test
  void onlyAParametricModelHasIt() {
    OutcomeCoding intervals = OutcomeCoding.builder().upperTime("upper").build();
    Expect.refused(
        "only for a parametric model",
        () ->
            Run.score(
                SurvivalScorer.builder().coding(intervals),
                Run.cox(Simulated.options(2), TABLE),
                TABLE));
  }
}

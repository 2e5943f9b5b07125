package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Distributions;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Reference;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

class FrailtyTest {
  private static final double AGAINST_R = 1e-3;
  private static final Table KIDNEY = Examples.table("kidney");

  private static LearnerOptions.Builder options() {
    return LearnerOptions.builder("time", "status").covariates(List.of("age", "sex"));
  }

  private static Result fit(Table table) {
    return Run.of(FrailtyLearner.builder(options().build(), "id").build(), table);
  }

  @TestFactory
  Stream<DynamicTest> equalsR() throws IOException {
    return Reference.tests(
        "frailty",
        r -> {
          Result fit =
              Run.of(
                  FrailtyLearner.builder(r.learnerOptions(), r.text("cluster")).build(), r.table());
          r.check("estimate", AGAINST_R, Tables.estimates(fit));
          r.check("variance", AGAINST_R, Tables.summary(fit, "frailty_variance"));
          assertEquals(
              r.expected().get("loglik").asDouble(),
              Tables.summary(fit, "log_likelihood"),
              AGAINST_R);
          r.check("frailty", AGAINST_R, Tables.numbers(fit.table("frailties"), "frailty"));
          r.check("test", AGAINST_R, Tables.summary(fit, "frailty_likelihood_ratio"));
          r.check("lower", AGAINST_R, Tables.summary(fit, "frailty_variance_lower"));
          r.check("upper", AGAINST_R, Tables.summary(fit, "frailty_variance_upper"));
        });
  }

  /** With the coefficients as an offset, a fit gives the profile likelihood at them. */
  private static double profile(double[] beta) {
    Table table =
        Tables.with(
            KIDNEY,
            Column.ofNumbers(
                "known",
                Vectors.plus(
                    Vectors.scaled(Tables.numbers(KIDNEY, "age"), beta[0]),
                    beta[1],
                    Tables.numbers(KIDNEY, "sex"))));
    return Tables.summary(
        Run.of(
            FrailtyLearner.builder(options().covariates(List.of()).offset("known").build(), "id")
                .build(),
            table),
        "log_likelihood");
  }

  @Test
  void theInformationIsTheCurvatureOfTheProfileLikelihood() {
    Result fit = fit(KIDNEY);
    double[][] steps = {{2e-5, 0}, {0, 1e-3}};
    double[][] information = new double[2][2];
    for (int j = 0; j < 2; j++) {
      for (int k = 0; k < 2; k++) {
        for (int corner = 0; corner < 4; corner++) {
          int a = corner % 2 * 2 - 1;
          int b = corner / 2 * 2 - 1;
          information[j][k] -=
              a
                  * b
                  * profile(
                      Vectors.plus(Vectors.plus(Tables.estimates(fit), a, steps[j]), b, steps[k]))
                  / (4 * steps[j][j] * steps[k][k]);
        }
      }
    }
    double[][] ours =
        Cholesky.of(fit.model().orElseThrow().fitted().covariance().values())
            .orElseThrow()
            .inverse(Workers.serial());
    Expect.close(information[0], ours[0], Expect.ITERATIVE, "age");
    Expect.close(information[1], ours[1], Expect.ITERATIVE, "sex");
  }

  @Test
  void aNarrowProfileIntervalIsTheStandardErrors() {
    Result fit =
        Run.of(FrailtyLearner.builder(options().level(0.05).build(), "id").build(), KIDNEY);
    double width =
        Tables.summary(fit, "frailty_variance_upper")
            - Tables.summary(fit, "frailty_variance_lower");
    assertEquals(
        width / 2 / Distributions.normalCriticalValue(0.05),
        Tables.summary(fit, "frailty_variance_std_error"),
        AGAINST_R);
  }

  @Test
  void withoutFrailtyItIsTheCoxFitWithANote() {
    // Each cluster pairs an early time with a late one.
    int[] order = IndexSort.order(Tables.numbers(KIDNEY, "time"));
    Table table =
        Tables.with(
            Tables.rows(KIDNEY, order),
            Column.ofNumbers("id", Vectors.of(76, i -> Math.min(i, 75 - i))));
    Result cox = Run.cox(options().ties(Ties.BRESLOW), table);
    Expect.warned("This is the plain Cox fit", fit(table));
    Expect.close(Tables.estimates(cox), Tables.estimates(fit(table)), Expect.SURVIVAL, "estimates");
    Expect.close(Tables.errors(cox), Tables.errors(fit(table)), Expect.SURVIVAL, "errors");
    assertEquals(1, Tables.summary(fit(table), "frailty_p_value"));
  }

  @Test
  void oddClustersGetAResultOrAMessage() {
    Expect.warned(
        "each row its own cluster",
        fit(Tables.with(KIDNEY, Column.ofNumbers("id", Vectors.of(76, i -> i)))));
    Expect.refused("'id' has a single cluster", () -> fit(Tables.mapped(KIDNEY, "id", id -> 1)));
    Expect.warned(
        "Dropped 1 of 76 rows for missing values in 'id'",
        fit(Tables.withCell(KIDNEY, "id", 3, Double.NaN)));
    Expect.refused(
        "no sampling weights",
        () ->
            Run.of(
                FrailtyLearner.builder(options().weights("share").build(), "id").build(), KIDNEY));
  }

  @Test
  void aNewClusterGetsTheAverageOverTheFrailty() {
    Result fit = fit(KIDNEY);
    double v = Tables.summary(fit, "frailty_variance");
    double frailty = fit.table("frailties").column("frailty").number(0);
    Table rows = Tables.withCell(Tables.rows(KIDNEY, 0, 0), "id", 1, 999);
    Result predicted = Run.predict(SurvivalPredictor.builder().times(30), fit, rows);
    double[] survival = Tables.numbers(predicted.table("predictions"), "survival_30");
    Expect.close(
        Math.pow(1 - v * Math.log(survival[0]) / frailty, -1 / v),
        survival[1],
        Expect.EXACT,
        "marginal");
    Expect.warned("1 row has no cluster in 'id' that the model knows", predicted);
    double[] days = Vectors.of(200, day -> day);
    Table marginal =
        Run.predict(
                SurvivalPredictor.builder()
                    .times(days)
                    .restrictedMeans(200)
                    .given(10)
                    .marginal(true),
                fit,
                rows)
            .table("predictions");
    double[] curve = Vectors.of(200, day -> marginal.column("survival_" + day).number(0));
    Expect.close(
        Vectors.sum(curve), marginal.column("restricted_mean_200").number(0), Expect.EXACT, "area");
    assertEquals(
        Vectors.where(200, day -> curve[day] > 0.5).length,
        marginal.column("median_time").number(0));
  }

  @Test
  void rowOrderChangesNothingAndSelectionKeepsTheTrueTerms() {
    Table table =
        Tables.with(
            Simulated.table(5, 240, 6), Column.ofNumbers("family", Vectors.of(240, i -> i % 40)));
    Learner learner =
        FrailtyLearner.builder(
                Simulated.options(6).start("entry").strata(List.of("site")).build(), "family")
            .penalty(PenaltyType.SCAD)
            .tuning(TuningRule.CV)
            .folds(3)
            .build();
    Result fit = Run.of(learner, table);
    assertTrue(Tables.selected(fit).containsAll(List.of("x0", "x2")));
    assertEquals(
        Tables.cells(fit),
        Tables.cells(Run.of(learner, Tables.rows(table, IndexSort.shuffled(240, new Random(2))))));
  }
}

package org.survsel.core.operation;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Reference;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

/** Periods, offsets, late entry and joint tests, in each learner that has them. */
class CombinedAgainstRTest {
  private static final double TOLERANCE = 1e-5;

  private static Table table(Reference r) {
    Table table = r.table();
    double[] time = Tables.numbers(table, "time");
    boolean untied = r.text("learner").equals("additive");
    return Tables.with(
        table,
        Column.ofNumbers(
            "entry", Vectors.of(time.length, i -> Math.floor(time[i] * ((i + 1) % 4) / 8))),
        Column.ofNumbers(
            "time", Vectors.of(time.length, i -> time[i] + (untied ? (i + 1) / 1e4 : 0))));
  }

  private static Learner learner(Reference r) {
    LearnerOptions options =
        r.builder()
            .timeVarying(r.texts("changing"), Reference.numbers(r.options().path("breaks")))
            .build();
    return switch (r.text("learner")) {
      case "cause_specific" -> CompetingRisks.builder(options).build();
      case "fine_gray" -> CompetingRisks.builder(options).method(CompetingMethod.FINE_GRAY).build();
      case "shared_frailty" -> FrailtyLearner.builder(options, "id").build();
      case "straight_curve" ->
          SemiparametricCox.builder(options)
              .smooth(r.text("smooth"))
              .smoothingParameters(1e8)
              .penalty(PenaltyType.NONE)
              .build();
      case "additive" -> AdditiveHazards.builder(options).build();
      default -> CoxLearner.builder(options).cluster(r.text("cluster")).build();
    };
  }

  @TestFactory
  Stream<DynamicTest> estimatesErrorsTestsAndPredictionsEqualR() throws IOException {
    return Reference.tests(
        "combined",
        r -> {
          Table table = table(r);
          Result fit = Run.of(learner(r), table);
          r.expected()
              .fieldNames()
              .forEachRemaining(
                  name -> {
                    double[] ours =
                        switch (name) {
                          case "estimate", "std_error" ->
                              Tables.numbers(fit.table("coefficients"), name);
                          case "chi_square", "df" -> Tables.numbers(fit.table("tests"), name);
                          default -> predicted(fit, table, name, r.times());
                        };
                    double[] theirs = Reference.numbers(r.expected().get(name));
                    // Risk differences are tiny, and need a relative comparison.
                    double unit =
                        r.text("learner").equals("additive") ? 1 / Vectors.maxAbs(theirs) : 1;
                    Expect.close(
                        Vectors.scaled(theirs, unit), Vectors.scaled(ours, unit), TOLERANCE, name);
                  });
        });
  }

  /** By time, then by row. */
  private static double[] predicted(Result fit, Table table, String quantity, double[] times) {
    Table rows = Run.predictions(fit, Tables.rows(table, Vectors.indices(6)), times);
    return Arrays.stream(times)
        .flatMap(time -> Arrays.stream(Tables.numbers(rows, quantity + "_" + Cells.format(time))))
        .toArray();
  }

  /** With one covariate in two periods, the hazard is written out by hand. */
  @Test
  void anAdditiveCurveAddsUpItsPeriods() {
    Table table = Simulated.table(5, 300, 1);
    Result fit =
        Run.of(
            AdditiveHazards.builder(Simulated.options(1).timeVarying(List.of("x0"), 8).build())
                .build(),
            table);
    double[] beta = Tables.estimates(fit);
    double[] time = Tables.numbers(table, "time");
    double[] x = Tables.numbers(table, "x0");
    double[] status = Tables.numbers(table, "status");
    for (int row = 0; row < 10; row++) {
      double hazard = 0;
      double highest = 0;
      for (int t = 1; t <= 20; t++) {
        int now = t;
        int[] atRisk = Vectors.where(time.length, i -> time[i] >= now);
        long events = Arrays.stream(atRisk).filter(i -> time[i] == now && status[i] == 1).count();
        hazard +=
            (events - beta[t <= 8 ? 0 : 1] * Vectors.sum(Vectors.select(x, atRisk))) / atRisk.length
                + beta[t <= 8 ? 0 : 1] * x[row];
        highest = events > 0 ? Math.max(highest, hazard) : highest;
      }
      Expect.close(
          Math.exp(-highest),
          Run.predictions(fit, table, 20).column("survival_20").number(row),
          Expect.EXACT,
          "survival");
    }
  }

  /** At the maximum, the hazards that a model gives its own rows add up to their events. */
  @Test
  void aFrailtyModelWithPeriodsExpectsTheEventsThatItSaw() {
    Table kidney = Examples.table("kidney");
    Result fit =
        Run.of(
            FrailtyLearner.builder(
                    LearnerOptions.builder("time", "status")
                        .covariates(List.of("age", "sex"))
                        .timeVarying(List.of("age"), 100)
                        .build(),
                    "id")
                .build(),
            kidney);
    double[] time = Tables.numbers(kidney, "time");
    Table predicted = Run.predictions(fit, kidney, time);
    Expect.close(
        Tables.summary(fit, "events"),
        -Vectors.sum(
            Vectors.of(
                time.length,
                i -> Math.log(predicted.column("survival_" + Cells.format(time[i])).number(i)))),
        Expect.SURVIVAL,
        "events");
  }
}

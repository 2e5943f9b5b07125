package org.survsel.core.metrics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.survsel.core.model.Ranking;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.operation.CompetingRisks;
import org.survsel.core.operation.CoxLearner;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.SurvivalScorer;
import org.survsel.core.sample.Groups;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Coded;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Reference;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

class CalibrationRegressionTest {
  private static final Table PBC = Examples.table("pbc");

  /** Those of validation/r/calibration.R. */
  private static double risk(String name, int row) {
    return name.equals("three")
        ? 0.2 + PBC.column("edema").number(row) / 2
        : -Math.expm1(
            -0.12
                * Math.pow(PBC.column("bili").number(row), 0.8)
                * PBC.column("age").number(row)
                / 50);
  }

  private static ObservedOutcomes observed(Sample sample) {
    return ObservedOutcomes.of(sample, Optional.empty());
  }

  private static Sample sample(Reference r) {
    LearnerOptions.Builder options = Examples.pbcOptions().weights(r.text("weights"));
    return Coded.of(
            r.options().has("competing")
                ? Run.of(CompetingRisks.builder(options.build()).build(), PBC)
                : Run.cox(options, PBC),
            PBC)
        .cohort()
        .sample();
  }

  private static double[] hazards(Sample sample, String name) {
    return Vectors.of(sample.rows().length, i -> -Math.log1p(-risk(name, sample.rows()[i])));
  }

  @TestFactory
  Stream<DynamicTest> slopeIndexAndCurveEqualR() throws IOException {
    return Reference.tests(
        "calibration",
        r -> {
          Sample sample = sample(r);
          double time = r.options().get("time").asDouble();
          double[] hazards = hazards(sample, r.text("risk"));
          CalibrationRegression regression =
              Scoring.recalibration(observed(sample), hazards, time, true, Workers.serial());
          Score slope = regression.slope(Groups.of(new int[hazards.length]));
          r.check("slope", Expect.SURVIVAL, slope.value());
          r.check("slopeError", Expect.SURVIVAL, slope.stdError());
          Score ici = regression.smooth().orElseThrow().ici();
          r.check("ici", Expect.SURVIVAL, ici.value());
          r.check("iciError", Expect.SURVIVAL, ici.stdError());

          List<CalibrationSummary.Point> curve =
              CalibrationSummary.of(
                      observed(sample),
                      new Predictions(hazards, new double[][] {hazards}, Ranking.EVERYWHERE),
                      new ScoringPlan(new double[] {time}, new double[] {0.5}, 3, 5, null),
                      new double[] {time},
                      Workers.serial())
                  .smooth();
          r.check(
              "predicted",
              Expect.SURVIVAL,
              Vectors.of(curve.size(), k -> 1 - curve.get(k).predicted()));
          r.check(
              "observed",
              Expect.SURVIVAL,
              Vectors.of(curve.size(), k -> 1 - curve.get(k).observed()));
        });
  }

  @TestFactory
  Stream<DynamicTest> equalRisksHaveNoSlopeAndMissByTheirDistanceFromTheObserved()
      throws IOException {
    return Reference.tests(
        "calibration",
        r -> r.text("weights") == null && r.text("risk").equals("smooth"),
        r -> {
          Sample sample = sample(r);
          int n = sample.rows().length;
          CalibrationRegression regression =
              Scoring.recalibration(
                  observed(sample),
                  Vectors.constant(n, Math.log(2)),
                  2000,
                  false,
                  Workers.serial());
          assertEquals(Double.NaN, regression.slope(Groups.of(new int[n])).value());
          NaiveScores naive =
              new NaiveScores(
                  sample.outcome().stop(),
                  Vectors.of(n, i -> sample.cause()[i]),
                  sample.outcome().weight());
          // Without competing events the curve is Nelson and Aalen's, within 1 / n of the product
          // limit.
          Expect.close(
              0.5 - naive.incidence(naive.weight(), 2000),
              regression.smooth().orElseThrow().ici().value(),
              r.options().has("competing") ? Expect.EXACT : 1.0 / n,
              "ici");
        });
  }

  /** Up to the end of follow-up, the slope is the coefficient of the linear predictor. */
  @Test
  void aSlopeKeepsTheModelsStrataAndClusters() {
    Table table =
        Tables.with(
            Tables.mapped(Simulated.table(1, 150, 2), "time", time -> Math.min(time, 20)),
            "ward",
            i -> i % 15);
    Table cut =
        Tables.with(
            table,
            "status",
            i -> table.column("time").number(i) < 20 ? table.column("status").number(i) : 0);
    Result fit =
        Run.of(
            CoxLearner.builder(Simulated.options(1).strata(List.of("site")).build())
                .cluster("ward")
                .build(),
            cut);
    Table scores = Run.score(SurvivalScorer.builder().times(20), fit, cut).table("scores");
    Expect.close(
        fit.table("coefficients").column("lower").number(0) / Tables.estimates(fit)[0],
        Tables.metric(scores, "calibration_slope", "lower"),
        Expect.SURVIVAL,
        "lower");
  }
}

package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.survsel.core.formula.Recording;
import org.survsel.core.formula.Roles;
import org.survsel.core.message.Task;
import org.survsel.core.metrics.CalibrationSummary;
import org.survsel.core.metrics.Evaluator;
import org.survsel.core.metrics.ScoreColumn;
import org.survsel.core.metrics.ScoringPlan;
import org.survsel.core.numeric.Workers;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Reference;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Tables;

/**
 * The pooling over sites against metafor, and the band of the calibration curve against survfit.
 */
class SitesTest {
  private static final Table PBC =
      Tables.with(Examples.table("pbc"), "block", i -> Math.floor(i / 70.0));

  @TestFactory
  Stream<DynamicTest> poolingEqualsARandomEffectsMetaAnalysis() throws IOException {
    Result fit =
        Run.cox(
            LearnerOptions.builder("time", "status")
                .eventValue("2")
                .covariates(List.of("age", "bili", "albumin")),
            PBC);
    return Reference.tests(
        "sites",
        reference -> {
          Result result =
              SurvivalValidator.builder()
                  .by(reference.text("by"))
                  .times(1000)
                  .build()
                  .run(fit.model().orElseThrow(), PBC, RunContext.defaults());
          Table pooled = Tables.where(result.table("pooled"), "metric", "harrell_c");
          reference
              .expected()
              .properties()
              .forEach(
                  each ->
                      Expect.close(
                          each.getValue().asDouble(),
                          pooled.column(each.getKey()).number(0),
                          Expect.SURVIVAL,
                          each.getKey()));
          assertTrue(result.figures().get("harrell-s-c-by-site").contains(">A new site<"));
        });
  }

  @TestFactory
  Stream<DynamicTest> theBandOfTheCalibrationCurveIsThatOfItsCoxModel() throws IOException {
    Table table =
        Tables.with(
            PBC,
            "risk",
            i ->
                1
                    / (1
                        + Math.exp((70 - PBC.column("age").number(i)) / 20)
                            / PBC.column("bili").number(i)));
    Evaluator evaluator =
        new Evaluator(
            Roles.of("time", "status").with(Recording.PLAIN.withEventValues(List.of("2"))),
            new ScoringPlan(new double[] {1825}, new double[0], 3, 5, null));
    return Reference.tests(
        "calibration-band",
        reference -> {
          List<CalibrationSummary.Point> curve =
              evaluator
                  .evaluate(new ScoreColumn("risk", false), table, Task.quiet(Workers.serial()))
                  .agreement()
                  .smooth();
          List<CalibrationSummary.Point> ends = List.of(curve.get(0), curve.get(curve.size() - 1));
          Expect.close(
              Reference.numbers(reference.expected().get("lower")),
              ends.stream().mapToDouble(CalibrationSummary.Point::lower).toArray(),
              Expect.SURVIVAL,
              "lower");
          Expect.close(
              Reference.numbers(reference.expected().get("upper")),
              ends.stream().mapToDouble(CalibrationSummary.Point::upper).toArray(),
              Expect.SURVIVAL,
              "upper");
        });
  }
}

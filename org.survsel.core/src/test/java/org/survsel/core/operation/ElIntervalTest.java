package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Reference;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Tables;

class ElIntervalTest {
  private static final Table VETERAN = Examples.table("veteran");

  private static LearnerOptions.Builder options() {
    return LearnerOptions.builder("time", "status").covariates(List.of("trt", "karno"));
  }

  private static ElInterval.Builder smooth(LearnerOptions options) {
    return ElInterval.builder(options).calibration(Calibration.CHISQ).smooth(List.of("age"));
  }

  private static double first(Result result, String column) {
    return result.table("intervals").column(column).number(0);
  }

  @TestFactory
  Stream<DynamicTest> theStatisticEqualsR() throws IOException {
    return Reference.tests(
        "empirical",
        r ->
            r.check(
                "statistic",
                1e-8,
                Tables.summary(
                    Run.of(
                        smooth(r.learnerOptions())
                            .terms(List.of("trt"))
                            .projection(
                                Projection.valueOf(r.text("projection").toUpperCase(Locale.ROOT)))
                            .hypothesis(Reference.numbers(r.options().get("hypothesis")))
                            .build(),
                        r.table()),
                    "test_statistic")));
  }

  /** An offset moves the hypothesis of the p-value to the limit. */
  @ParameterizedTest
  @EnumSource(Projection.class)
  void atEachLimitTheStatisticIsTheCriticalValue(Projection projection) {
    Result fit = Run.of(smooth(options().build()).projection(projection).build(), VETERAN);
    for (String limit : List.of("el_lower", "el_upper")) {
      Table moved =
          Tables.with(
              VETERAN,
              Column.ofNumbers(
                  "known", Vectors.scaled(Tables.numbers(VETERAN, "trt"), first(fit, limit))));
      assertEquals(
          0.05,
          first(
              Run.of(
                  smooth(options().offset("known").build()).projection(projection).build(), moved),
              "p_value"),
          1e-8);
    }
  }

  @Test
  void theRegionsEdgeHasTheCriticalValue() {
    Table region =
        Run.of(smooth(options().build()).region("trt", "karno").build(), VETERAN).table("region");
    for (int k : List.of(0, 17, 30)) {
      Result test =
          Run.of(
              smooth(options().build())
                  .hypothesis(region.column("x").number(k), region.column("y").number(k))
                  .build(),
              VETERAN);
      Expect.close(
          -2 * Math.log(0.05),
          Tables.summary(test, "test_statistic"),
          Expect.SURVIVAL,
          "statistic");
    }
  }

  @Test
  void withoutCurvesWaldsIntervalIsTheCoxLearners() {
    Expect.close(
        Tables.numbers(Run.cox(options(), VETERAN).table("coefficients"), "lower"),
        Tables.numbers(
            Run.of(ElInterval.builder(options().build()).build(), VETERAN).table("intervals"),
            "wald_lower"),
        Expect.EXACT,
        "lower");
  }

  @Test
  void theBootstrapIsSeededAndNearChiSquareWithManyEvents() {
    Learner learner =
        ElInterval.builder(options().strata(List.of("prior")).build())
            .terms(List.of("trt"))
            .resamples(999)
            .build();
    Result fit = Run.of(learner, VETERAN);
    // The 95% quantile of 999 draws has a standard error of 0.25.
    assertEquals(3.84, first(fit, "critical_value"), 1);
    assertEquals(
        Tables.cells(fit),
        Tables.cells(
            learner.run(
                Tables.rows(VETERAN, IndexSort.shuffled(137, new Random(1))),
                RunContext.defaults().withThreads(1))));
  }

  @Test
  void withEachTailTheStatisticAtALimitIsThatLimitsCutOff() {
    LearnerOptions karno =
        LearnerOptions.builder("time", "status").covariates(List.of("karno")).build();
    Result fit =
        Run.of(ElInterval.builder(karno).smooth(List.of("age")).resamples(99).build(), VETERAN);
    assertEquals("tails", fit.table("summary").column("calibration").text(0));
    assertNotEquals(first(fit, "critical_lower"), first(fit, "critical_upper"));
    for (String side : List.of("lower", "upper")) {
      Result test = Run.of(smooth(karno).hypothesis(first(fit, "el_" + side)).build(), VETERAN);
      Expect.close(
          first(fit, "critical_" + side),
          Tables.summary(test, "test_statistic"),
          Expect.SURVIVAL,
          side);
    }
  }

  /** Just above the level of 1 - p the interval takes 0 in. */
  @ParameterizedTest
  @EnumSource(names = {"TAILS", "BOOTSTRAP"})
  void thePValueAgreesWithTheInterval(Calibration calibration) {
    DoubleFunction<Result> at =
        level ->
            Run.of(
                ElInterval.builder(options().level(level).build())
                    .terms(List.of("trt"))
                    .calibration(calibration)
                    .resamples(99)
                    .build(),
                VETERAN);
    double p = first(at.apply(0.95), "p_value");
    for (double change : List.of(0.0, 1e-6)) {
      Result fit = at.apply(1 - p + change);
      assertEquals(change > 0, first(fit, "el_lower") * first(fit, "el_upper") < 0);
    }
  }

  @Test
  void tooFewResamplesForTwoTailsLeaveAutoWithOneCutOff() {
    ElInterval.Builder few = ElInterval.builder(options().build()).resamples(20);
    assertEquals(
        "bootstrap", Run.of(few.build(), VETERAN).table("summary").column("calibration").text(0));
    Expect.refused("needs more resamples", () -> few.calibration(Calibration.TAILS).build());
  }

  @Test
  void aChangeOfUnitRescalesTheInterval() {
    Learner learner = smooth(options().build()).build();
    Expect.close(
        first(Run.of(learner, VETERAN), "el_upper"),
        1e8 * first(Run.of(learner, Tables.mapped(VETERAN, "trt", x -> 1e8 * x + 7)), "el_upper"),
        Expect.SURVIVAL,
        "upper");
  }

  @Test
  void anInfiniteEstimateGivesAnUnboundedInterval() {
    Result fit =
        Run.of(
            ElInterval.builder(options().build()).build(),
            Tables.with(VETERAN, Column.ofNumbers("trt", Tables.numbers(VETERAN, "status"))));
    assertEquals(Double.POSITIVE_INFINITY, first(fit, "el_upper"));
    Expect.warned("The interval is unbounded for 'trt':", fit);
  }

  @Test
  void badOptionsAreNamed() {
    Expect.refused(
        "without weights, a start column or periods",
        () -> ElInterval.builder(options().weights("count").build()).build());
    Expect.refused(
        "'age' is no linear term",
        () -> Run.of(smooth(options().build()).terms(List.of("age")).build(), VETERAN));
    Expect.refused(
        "exactly two terms",
        () -> Run.of(smooth(options().build()).region("trt", "trt").build(), VETERAN));
  }
}

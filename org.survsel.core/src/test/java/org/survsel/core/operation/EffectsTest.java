package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Reference;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Tables;

class EffectsTest {
  private static final Table COLON = Examples.table("colon");

  private static LearnerOptions.Builder options() {
    return LearnerOptions.builder("time", "status")
        .covariates(List.of("rx", "sex", "age", "nodes"))
        .reference("rx", "Obs");
  }

  private static Result effects(Result fit, Table table, SurvivalEffects.Builder builder) {
    return builder.build().run(fit.model().orElseThrow(), table, RunContext.defaults());
  }

  private static Table where(Table table, String column, String text) {
    return Tables.rows(
        table, Vectors.where(table.rowCount(), k -> text.equals(table.column(column).text(k))));
  }

  /** Row by row, the estimate and its lower limit. */
  private static void assertPairs(JsonNode expected, Table table) {
    Expect.close(
        Reference.numbers(expected),
        Vectors.of(
            2 * table.rowCount(),
            k -> table.column(k % 2 == 0 ? "estimate" : "lower").number(k / 2)),
        1e-6,
        "estimates");
  }

  private static void assertWidths(JsonNode expected, Table table) {
    double[] theirs = Reference.numbers(expected);
    assertEquals(theirs.length, table.rowCount());
    for (int k = 0; k < theirs.length; k++) {
      assertEquals(
          1, (table.column("upper").number(k) - table.column("lower").number(k)) / theirs[k], 0.15);
    }
  }

  private static void assertAsAte(JsonNode expected, Result result, double... times) {
    Table all = result.table("adjusted");
    Table risks =
        Tables.rows(
            all,
            Vectors.where(
                all.rowCount(),
                k -> Arrays.binarySearch(times, all.column("time").number(k)) >= 0));
    Expect.close(
        Reference.numbers(expected.get("risk")), Tables.numbers(risks, "risk"), 1e-4, "risks");
    assertWidths(expected.get("risk_width"), risks);
    assertWidths(
        expected.get("difference_width"),
        where(result.table("contrasts"), "measure", "risk_difference"));
  }

  @TestFactory
  Stream<DynamicTest> theColonTrialEqualsR() throws IOException {
    return Reference.tests(
        "effects",
        r -> {
          JsonNode expected = r.expected();
          Result result =
              effects(
                  Run.cox(options(), COLON),
                  COLON,
                  SurvivalEffects.builder()
                      .exposure("rx")
                      .times(r.times())
                      .by(List.of("sex", "age"))
                      .per("age", 10));
          assertPairs(expected.get("ratios"), result.table("ratios"));
          assertPairs(expected.get("subgroups"), result.table("subgroups"));
          Expect.probability(
              Reference.numbers(expected.get("p_interaction")),
              Vectors.select(
                  Tables.numbers(result.table("subgroups"), "p_interaction"), new int[] {0, 4}),
              1e-6,
              "interaction");
          Table nodes = where(result.table("characteristics"), "column", "nodes");
          Expect.close(
              Reference.numbers(expected.get("nodes")),
              new double[] {
                nodes.column("lower_quartile").number(0),
                nodes.column("median").number(0),
                nodes.column("upper_quartile").number(0),
                nodes.column("standardized_difference").number(2)
              },
              1e-9,
              "nodes");
          assertEquals(18, nodes.column("missing").number(0));
          assertAsAte(expected.get("plain"), result, r.times());
          Expect.close(
              expected.get("mean_gain").asDouble(),
              where(result.table("contrasts"), "measure", "restricted_mean_difference")
                  .column("estimate")
                  .number(3),
              1e-6,
              "mean");
          assertEquals(List.of(), result.warnings());
        });
  }

  @TestFactory
  Stream<DynamicTest> withCompetingRisksTheRisksEqualAte() throws IOException {
    return Reference.tests(
        "effects",
        r -> {
          Table mgus = Examples.table("mgus2");
          Result fit =
              Run.of(
                  CompetingRisks.builder(
                          LearnerOptions.builder("time", "status")
                              .eventValue("1")
                              .covariates(List.of("sex", "age"))
                              .build())
                      .build(),
                  mgus);
          assertAsAte(
              r.expected().get("competing"),
              effects(fit, mgus, SurvivalEffects.builder().exposure("sex").times(60, 240)),
              60,
              240);
        });
  }

  @TestFactory
  Stream<DynamicTest> stratifiedTestsAndDifferencesOfCurvesEqualR() throws IOException {
    return Reference.tests(
        "effects",
        r -> {
          Result result =
              SurvivalCurves.builder(
                      LearnerOptions.builder("time", "status")
                          .strata(List.of("sex", "surg"))
                          .build())
                  .by("rx")
                  .times(1825)
                  .build()
                  .run(COLON, RunContext.defaults());
          Expect.close(
              r.expected().get("stratified").asDouble(),
              result.table("tests").column("chi_square").number(0),
              1e-6,
              "test");
          Table differences = result.table("differences");
          List.of("risk", "restricted_mean")
              .forEach(
                  measure ->
                      assertPairs(
                          r.expected().get(measure), where(differences, "measure", measure)));
          Expect.probability(
              Reference.numbers(r.expected().get("pair_p")),
              Tables.numbers(where(differences, "measure", "log-rank"), "p_value"),
              1e-6,
              "pairs");
          Expect.probability(
              Reference.numbers(r.expected().get("pair_adjusted")),
              Tables.numbers(where(differences, "measure", "log-rank"), "p_adjusted"),
              1e-6,
              "Holm");
        });
  }

  @Test
  void curvesCombineColumnsAndRefuseAMeasurement() {
    SurvivalCurves.Builder curves =
        SurvivalCurves.builder(LearnerOptions.builder("time", "status").build());
    Table groups =
        curves
            .groups(List.of("rx", "sex"))
            .build()
            .run(COLON, RunContext.defaults())
            .table("groups");
    assertEquals(6, groups.rowCount());
    assertEquals("Lev, 1", groups.column("group").text(1));
    Expect.refused(
        "Cut it into a few groups",
        () -> curves.by("nodes").build().run(COLON, RunContext.defaults()));
  }

  @Test
  void afterASelectionTheAdjustedRatiosAreThoseOfTheInference() {
    Result fit = Run.of(PenalizedPath.builder(options().build()).goal(Goal.EXPLAIN).build(), COLON);
    Table ratios =
        where(
            effects(fit, COLON, SurvivalEffects.builder().per("age", 1)).table("ratios"),
            "model",
            "adjusted");
    for (String column : List.of("sex", "age")) {
      Expect.close(
          Math.exp(where(fit.table("inference"), "term", column).column("lower").number(0)),
          where(ratios, "column", column).column("lower").number(0),
          1e-9,
          column);
    }
  }

  @Test
  void neitherRowOrderNorThreadsChangeACell() {
    Result fit = Run.cox(options(), COLON);
    SurvivalEffects effects =
        SurvivalEffects.builder().exposure("age").by(List.of("surg")).resamples(20).build();
    assertEquals(
        effects
            .run(fit.model().orElseThrow(), COLON, RunContext.defaults().withThreads(1))
            .reportJson(),
        effects
            .run(
                fit.model().orElseThrow(),
                Tables.rows(COLON, IndexSort.shuffled(COLON.rowCount(), new Random(1))),
                RunContext.defaults().withThreads(3))
            .reportJson());
  }

  @Test
  void aSubgroupWithoutEventsIsShownAsSuch() {
    Table table =
        Tables.with(
            COLON,
            Column.ofTexts(
                "site",
                IntStream.range(0, COLON.rowCount())
                    .mapToObj(
                        i ->
                            i < 60 && COLON.column("status").number(i) == 0
                                ? "a"
                                : (i % 2 == 0 ? "b" : "c"))
                    .toArray(String[]::new)));
    Result result =
        effects(
            Run.cox(options(), table),
            table,
            SurvivalEffects.builder().exposure("sex").by(List.of("site")).resamples(20));
    Table lines = result.table("subgroups");
    assertEquals(0, lines.column("events").number(0));
    assertTrue(lines.column("estimate").isMissing(0));
    assertTrue(
        lines.column("lower").number(1) > 0.5
            && lines.column("upper").number(2) < 2
            && lines.column("p_interaction").number(0) > 0);
    assertTrue(result.reportJson().contains("no events"));
  }

  @Test
  void groupsThatBarelyOverlapGetAWarning() {
    Table table =
        Tables.with(
            COLON,
            Column.ofNumbers(
                "sex",
                Vectors.of(
                    COLON.rowCount(), i -> COLON.column("age").number(i) + i % 3 > 62 ? 1 : 0)));
    Expect.warned(
        "barely overlap",
        effects(
            Run.cox(options(), table),
            table,
            SurvivalEffects.builder().exposure("sex").resamples(20)));
  }

  @Test
  void aNamedUnitReachesTheReportAndTheCalculator() {
    Result fit =
        Run.cox(options().coding(OutcomeCoding.builder().timeUnit(TimeUnit.DAYS).build()), COLON);
    assertTrue(
        effects(fit, COLON, SurvivalEffects.builder().exposure("sex").times(1825).resamples(20))
            .reportJson()
            .contains("risk within 1,825 days"));
    assertTrue(
        ModelExport.builder()
            .times(1825)
            .build()
            .calculator(fit.model().orElseThrow(), null)
            .contains("Risk within 1,825 days"));
  }

  @Test
  void badInputNamesItsCause() {
    Result fit = Run.cox(options(), COLON);
    Expect.refused(
        "not the table that the model was fitted on",
        () -> effects(fit, Tables.rows(COLON, Vectors.indices(500)), SurvivalEffects.builder()));
    Expect.refused(
        "'surg' is no covariate",
        () -> effects(fit, COLON, SurvivalEffects.builder().exposure("surg")));
    Expect.refused(
        "past the follow-up, which ends at 3329",
        () -> effects(fit, COLON, SurvivalEffects.builder().exposure("rx").times(4000)));
    Expect.refused(
        "'rx' is categorical", () -> effects(fit, COLON, SurvivalEffects.builder().per("rx", 1)));
  }
}

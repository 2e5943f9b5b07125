package org.survsel.core.metrics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.CoxLearner;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.RunContext;
import org.survsel.core.operation.SurvivalScorer;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Stages;
import org.survsel.core.testing.Tables;

/** Which rows and times the Scorer takes, what it requires, and what it warns of. */
class ScoredTablesTest {
  private static final int ROWS = 90;
  private static final Table TRAINING = Simulated.table(2, ROWS, 3);
  private static final Table TABLE = Simulated.table(1, ROWS, 3);
  private static final Result FIT = Run.cox(Simulated.options(3), TRAINING);

  /** Four rows: the first two have the event, and a risk of 0.5 ties a case with a control. */
  private static final Table FOUR =
      Tables.of(
          Column.ofNumbers("time", 1, 2, 3, 4),
          Column.ofNumbers("status", 1, 1, 0, 1),
          Column.ofNumbers("risk", 1, 0.5, 0.5, 0));

  private static SurvivalScorer.Builder at(double... times) {
    return SurvivalScorer.builder().times(times);
  }

  private static Result ofRisks(SurvivalScorer.Builder scorer, Table table) {
    return scorer
        .risk("risk")
        .time("time")
        .event("status")
        .build()
        .run(table, RunContext.defaults());
  }

  private static double value(Result scored, String metric) {
    return Tables.metric(scored.table("scores"), metric, "value");
  }

  @Test
  void aWorkedExample() {
    Result scored = ofRisks(at(2).thresholds(0.5), FOUR);
    assertEquals(3.5 / 4, value(scored, "auc"));
    assertEquals(0.125, value(scored, "brier"));
    assertEquals(1, Tables.metric(scored.table("scores"), "auc", "upper"));
    assertEquals(
        0.25,
        scored.table("net_benefit").column("model").number(0),
        "A risk at the threshold is not treated.");
    assertEquals(List.of(), scored.warnings());
    for (double wrong : new double[] {-0.01, 1.01}) {
      Expect.refused("is no risk", () -> ofRisks(at(2), Tables.withCell(FOUR, "risk", 3, wrong)));
    }
    for (double wrong : new double[] {0, 1}) {
      Expect.refused("must lie between 0 and 1", () -> at(2).thresholds(wrong).build());
    }
  }

  @Test
  void aTimeNeedsARowThatIsKnownToOutliveIt() {
    Expect.warned("too early to score at time 4.", ofRisks(at(4), FOUR));
    assertEquals(Double.NaN, value(ofRisks(at(4), FOUR), "uno_c"));
    Result reached = ofRisks(at(4), Tables.withCell(FOUR, "status", 3, 0));
    Expect.notWarned("too early", reached);
    assertEquals(0.5 * 0.5 / 4, value(reached, "brier"));
    // The group of the tied risks is followed to time 3, and the highest has had its event.
    assertArrayEquals(
        new double[] {1, Double.NaN, 0}, Tables.numbers(reached.table("calibration"), "observed"));
    assertArrayEquals(
        new double[] {1, 0.5, 0},
        Tables.numbers(ofRisks(at(3), FOUR).table("calibration"), "observed"));
    Result early = ofRisks(at(0.5), FOUR);
    assertEquals(
        List.of(Double.NaN, Double.NaN),
        List.of(value(early, "scaled_brier"), value(early, "observed_expected")));
  }

  @ParameterizedTest
  @CsvSource({
    "auc>=0.875,1",
    "auc>0.875,0",
    "auc>0.8,1",
    "auc>=0.9,0",
    "brier<=0.125,1",
    "brier<0.125,0",
    "Brier @ 2 < 0.2,1",
    "brier<=0.1,0",
    "integrated_brier<1,0",
    "drift<1,0"
  })
  void aRequirementIsABound(String text, int met) {
    assertEquals(met == 1, ofRisks(at(2).require(text), FOUR).meetsRequirements());
  }

  @Test
  void withoutATimeItHoldsForTheLeastFavourable() {
    Result scored =
        Run.score(
            at(5, 10, 20)
                .require("brier>0")
                .require("brier<1")
                .require("brier@10<1")
                .require("drift<1"),
            FIT,
            Tables.mapped(TABLE, "x1", x -> x - 3));
    double[] brier =
        Tables.numbers(Tables.where(scored.table("scores"), "metric", "brier"), "value");
    double drift = Vectors.maxAbs(Tables.numbers(scored.table("drift"), "standardized_difference"));
    assertArrayEquals(
        new double[] {StatUtils.min(brier), StatUtils.max(brier), brier[1], drift},
        Tables.numbers(scored.table("requirements"), "value"));
    Expect.refused("names a time", () -> ofRisks(at(2).require("auc@0>0.5"), FOUR));
    Expect.refused("'area' is no score", () -> at(2).require("area>0.5"));
    for (String text : List.of("auc", "auc>high", "auc@-1>0.5")) {
      Expect.refused("is no requirement", () -> at(2).require(text));
    }
  }

  @Test
  void theUsualTimesAreTheQuartilesOfTheModelsEventTimes() {
    double[] events =
        Arrays.stream(Tables.numbers(Tables.where(TRAINING, "status", "1"), "time"))
            .distinct()
            .sorted()
            .toArray();
    Table brier = Tables.where(Run.score(at(), FIT, TABLE).table("scores"), "metric", "brier");
    assertArrayEquals(
        Vectors.of(3, q -> events[(events.length - 1) * (q + 1) / 4]),
        Tables.numbers(brier, "time"));
  }

  @Test
  void subgroupsComeInTheOrderOfTheirValuesAndLeaveOutTheMissing() {
    Table table = Tables.with(TABLE, "ward", i -> i < 2 ? Double.NaN : 9 + i % 2);
    Stages stages = new Stages();
    Result scored =
        at(5, 10).by("ward").build().run(FIT.model().orElseThrow(), table, stages.context());
    assertEquals(
        List.of("9", "10"),
        Tables.texts(Tables.where(scored.table("scores"), "metric", "n"), "group").subList(1, 3));
    assertArrayEquals(
        new double[] {90, 44, 44},
        Tables.numbers(Tables.where(scored.table("scores"), "metric", "n"), "value"));
    Expect.warned("'ward' is missing in 2 rows", scored);
    Expect.notWarned("is missing", Run.score(at(5).by("site"), FIT, table));
    Table own = Run.score(at(5, 10), FIT, Tables.where(table, "ward", "10")).table("scores");
    for (String metric : List.of("auc", "integrated_brier")) {
      Expect.sameColumn(
          Tables.where(own, "metric", metric),
          Tables.where(Tables.where(scored.table("scores"), "group", "10"), "metric", metric),
          "lower",
          Expect.EXACT,
          metric);
    }
    assertTrue(
        stages
            .names()
            .containsAll(
                List.of("Predicting", "Scoring", "Integrating the Brier score", "Calibrating")),
        stages.names().toString());
    stages.assertEven(3, "Scoring", "Calibrating");
  }

  @Test
  void rowsWithoutAPredictionAreDroppedAndCounted() {
    Result fit = Run.cox(Simulated.options(0).covariates(List.of("x0", "site")), TRAINING);
    Function<IntPredicate, Table> unknown =
        rows ->
            Tables.with(
                TABLE,
                Column.ofTexts(
                    "site",
                    IntStream.range(0, ROWS)
                        .mapToObj(i -> rows.test(i) ? "new" : TABLE.column("site").text(i))
                        .toArray(String[]::new)));
    Result scored =
        Run.score(at(5), fit, Tables.withCell(unknown.apply(i -> i < 3), "time", 3, Double.NaN));
    Expect.warned("Dropped 3 rows without a prediction, because of", scored);
    Result rest = Run.score(at(5), fit, Tables.rows(TABLE, IntStream.range(4, ROWS).toArray()));
    Expect.notWarned("Dropped", rest);
    Expect.sameTables(rest, scored, "drift");
    Expect.refused(
        "No row with an event has a prediction",
        () -> Run.score(at(5), fit, unknown.apply(i -> TABLE.column("status").number(i) == 1)));

    SurvivalScorer.Builder comparing = at(5).compare(fit.model().orElseThrow());
    Result compared = Run.score(comparing, FIT, unknown.apply(i -> i < 4));
    Expect.warned("no prediction at time 5 for 4 rows", compared);
    Result whole =
        Run.score(comparing, FIT, Tables.rows(TABLE, IntStream.range(4, ROWS).toArray()));
    Expect.sameColumn(
        whole.table("comparison"), compared.table("comparison"), "lower", Expect.EXACT, "lower");
    Expect.notWarned("The other model", whole);
    Expect.warned("The other model was fitted on these rows", Run.score(comparing, FIT, TRAINING));
    Expect.refused("can predict none", () -> Run.score(comparing, FIT, unknown.apply(i -> true)));
  }

  @Test
  void aStratumThatEndsTooSoonIsSetAsideAtThatTimeAlone() {
    Table shortened =
        Tables.with(
            TRAINING,
            "time",
            i ->
                Math.min(
                    TRAINING.column("time").number(i),
                    "s0".equals(TRAINING.column("site").text(i)) ? 8 : 99));
    Result fit = Run.cox(Simulated.options(3).strata(List.of("site")), shortened);
    Result scored = Run.score(at(5, 10), fit, TABLE);
    Expect.warned(
        "before time 10 in the stratum 'site=s0'. The scores of risks at that time set aside its "
            + Tables.where(TABLE, "site", "s0").rowCount()
            + " rows",
        scored);
    Expect.notWarned("before time 5", scored);
    Expect.notWarned("in the stratum", Run.score(at(1000), fit, TABLE));
    Result others =
        Run.score(
            at(10),
            fit,
            Tables.rows(
                TABLE, Vectors.where(ROWS, i -> !"s0".equals(TABLE.column("site").text(i)))));
    for (String metric : List.of("auc", "brier", "integrated_brier", "calibration_slope")) {
      double[] expected = {value(Run.score(at(5), fit, TABLE), metric), value(others, metric)};
      Expect.close(
          expected,
          Tables.numbers(Tables.where(scored.table("scores"), "metric", metric), "value"),
          Expect.EXACT,
          metric);
    }
  }

  @Test
  void aRowWithoutAClusterIsOneOfItsOwnAndFewClustersAreNamed() {
    Result fit =
        Run.of(
            CoxLearner.builder(Simulated.options(3).build()).cluster("ward").build(),
            Tables.with(TRAINING, "ward", i -> i % 20));
    Function<IntToDoubleFunction, Result> scored =
        ward -> Run.score(at(5), fit, Tables.with(TABLE, "ward", ward));
    Expect.sameTables(
        scored.apply(i -> i < 3 ? 100 + i : i % 10),
        scored.apply(i -> i < 3 ? Double.NaN : i % 10));
    Expect.notWarned("has only", scored.apply(i -> i % 10));
    Expect.warned("only 9 clusters, so the intervals are unreliable", scored.apply(i -> i % 9));
    Expect.warned("hold for that cluster alone", scored.apply(i -> 1));
  }

  @Test
  void overRepeatsAComparisonIsTheMeanOfTheKnown() {
    double none = Double.NaN;
    List<Comparison> mean =
        Comparison.mean(
            List.of(
                List.of(new Comparison("auc", 5, none, 1, 2)),
                List.of(new Comparison("auc", 5, none, none, none)),
                List.of(new Comparison("auc", 5, none, 4, 3))));
    assertEquals(List.of(new Comparison("auc", 5, none, 2.5, 2.5)), mean);
  }
}

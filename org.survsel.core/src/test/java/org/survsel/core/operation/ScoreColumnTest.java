package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Tables;

/** Columns in place of a model, against the model that they come from. */
class ScoreColumnTest {
  private static final Table PBC = Examples.table("pbc");
  private static final Result FIT = fit("age", "bili", "albumin");
  private static final Result SIMPLE = fit("age");
  private static final Table TABLE = withPredictions();

  private static Result fit(String... covariates) {
    return Run.cox(
        LearnerOptions.builder("time", "status").eventValue("2").covariates(List.of(covariates)),
        PBC);
  }

  private static Table withPredictions() {
    Table predicted = Run.predictions(SIMPLE, PBC, 1825);
    double[] survival = Tables.numbers(predicted, "survival_1825");
    return Tables.with(
        PBC,
        Column.ofNumbers("alive", survival),
        Column.ofNumbers("risk", Vectors.of(survival.length, i -> 1 - survival[i])),
        Column.ofNumbers(
            "points", Vectors.scaled(Tables.numbers(predicted, "linear_predictor"), 30)));
  }

  private static Result scored(SurvivalScorer.Builder builder) {
    return builder
        .time("time")
        .event("status")
        .eventValue("2")
        .build()
        .run(TABLE, RunContext.defaults());
  }

  @Test
  void aScoreThatOnlyRanksHasTheConcordanceOfItsModel() {
    Table ofModel = Run.score(SurvivalScorer.builder(), SIMPLE, TABLE).table("scores");
    for (SurvivalScorer.Builder builder :
        List.of(
            SurvivalScorer.builder().risk("points").by("sex"),
            SurvivalScorer.builder().survival("alive"))) {
      Result result = scored(builder);
      for (String column : List.of("value", "lower")) {
        assertEquals(
            ofModel.column(column).number(0),
            result.table("scores").column(column).number(0),
            Expect.EXACT);
      }
      assertEquals(0, result.table("calibration").rowCount());
      assertTrue(result.reportText().replace('\n', ' ').contains("only ranks has no calibration"));
    }
    Expect.refused(
        "For a score that only ranks, give no time",
        () -> scored(SurvivalScorer.builder().risk("points").times(1825)));
  }

  @Test
  void survivalIsOneLessTheRisk() {
    Expect.sameTables(
        scored(SurvivalScorer.builder().risk("risk").times(1825)),
        scored(SurvivalScorer.builder().survival("alive").times(1825)));
    Expect.warned(
        "If it holds risks", scored(SurvivalScorer.builder().survival("risk").times(1825)));
  }

  @Test
  void aColumnIsComparedAsItsModelIs() {
    Table expected =
        Run.score(
                SurvivalScorer.builder().times(1825).compare(SIMPLE.model().orElseThrow()),
                FIT,
                TABLE)
            .table("comparison");
    Table ofRisks =
        Run.score(SurvivalScorer.builder().times(1825).compareRisk("risk"), FIT, TABLE)
            .table("comparison");
    Result ofPoints =
        Run.score(SurvivalScorer.builder().times(1825).compareRisk("points"), FIT, TABLE);
    assertEquals(
        List.of("harrell_c", "uno_c", "auc"), Tables.texts(ofPoints.table("comparison"), "metric"));
    Expect.warned("Only the ranking of 'points'", ofPoints);
    for (String column : List.of("difference", "lower")) {
      Expect.sameColumn(expected, ofRisks, column, Expect.EXACT, column);
      Expect.sameColumn(
          Tables.rows(expected, 0, 1, 2),
          ofPoints.table("comparison"),
          column,
          Expect.EXACT,
          column);
    }
  }
}

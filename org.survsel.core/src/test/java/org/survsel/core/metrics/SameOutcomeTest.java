package org.survsel.core.metrics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.OutcomeCoding;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.SurvivalScorer;
import org.survsel.core.operation.TimeUnit;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

/** A model and its table, or two models, must be about one event in one unit of time. */
class SameOutcomeTest {
  private static final int ROWS = 80;
  private static final Table TABLE = Simulated.table(1, ROWS, 2);
  private static final Table OTHER = Simulated.table(2, ROWS + 20, 2);
  private static final Result FIT = Run.cox(Simulated.options(2), TABLE);

  private static Result compared(Result first, Result second, Table table) {
    return Run.score(
        SurvivalScorer.builder().times(5).compare(second.model().orElseThrow()), first, table);
  }

  private static Table stretched(Table table, double factor) {
    return Tables.mapped(table, "time", time -> factor * time);
  }

  private static Result named(TimeUnit unit) {
    return Run.cox(
        Simulated.options(2).coding(OutcomeCoding.builder().timeUnit(unit).build()), TABLE);
  }

  @Test
  void modelsOfOtherUnitsOrEventsAreRefused() {
    Expect.refused(
        "counts time in days, and the other in years",
        () -> compared(named(TimeUnit.DAYS), named(TimeUnit.YEARS), TABLE));
    Expect.refused(
        "the event of this one is '1', and that of the other '0'",
        () -> compared(FIT, Run.cox(Simulated.options(2).eventValue("0"), TABLE), TABLE));
    Expect.refused(
        "2 times as long",
        () -> compared(FIT, Run.cox(Simulated.options(2), stretched(TABLE, 2)), TABLE));
    Expect.refused(
        "2 times as short",
        () -> compared(FIT, Run.cox(Simulated.options(2), stretched(TABLE, 0.5)), TABLE));
    assertEquals(
        0,
        compared(named(TimeUnit.DAYS), Run.cox(Simulated.options(2).eventValue("1"), TABLE), TABLE)
            .table("comparison")
            .column("difference")
            .number(0));
  }

  @Test
  void outcomeColumnsOfOtherNamesMustHoldTheSame() {
    Table both =
        Tables.with(
            Tables.with(TABLE, "days", TABLE.column("time")::number),
            "died",
            TABLE.column("status")::number);
    Result renamed =
        Run.cox(LearnerOptions.builder("days", "died").covariates(List.of("x0")), both);
    Expect.notWarned("takes them for the same", compared(FIT, renamed, both));
    Expect.notWarned(
        "takes them for the same",
        compared(FIT, renamed, Tables.withCell(both, "died", 2, Double.NaN)));
    Expect.warned("takes them for the same event", compared(FIT, renamed, TABLE));
    Expect.refused(
        "'time' and the other's 'days' differ, as in row 3",
        () ->
            compared(
                FIT,
                renamed,
                Tables.withCell(both, "days", 2, 1.001 * both.column("days").number(2))));
    Expect.refused(
        "'status' and the other's 'died' differ, as in row 3",
        () ->
            compared(
                FIT, renamed, Tables.withCell(both, "died", 2, 1 - both.column("died").number(2))));
  }

  /** One row less keeps the table from being taken for the training rows. */
  @ParameterizedTest
  @CsvSource({"7,long,late", "0.14,short,soon", "5,,", "0.2,,"})
  void timesMoreThanSixfoldApartMayBeInAnotherUnit(double factor, String ofModel, String ofTable) {
    int event = Tables.texts(TABLE, "status").indexOf("1");
    Table table = stretched(Tables.rows(TABLE, Vectors.where(ROWS, i -> i != event)), factor);
    String models =
        compared(FIT, Run.cox(Simulated.options(2), table), TABLE).warnings().toString();
    String tables = Run.score(SurvivalScorer.builder().times(5), FIT, table).warnings().toString();
    assertEquals(ofModel != null, models.contains("different units"), models);
    assertEquals(ofTable != null, tables.contains("another unit"), tables);
    assertTrue(
        ofModel == null
            || (models.contains("times as " + ofModel) && tables.contains("times as " + ofTable)));
  }

  @ParameterizedTest
  @CsvSource({"9,9,false", "10,10,true", "60,12,false"})
  void notSoWithFewEventsOrAnotherShareOfThem(int trained, int seen, boolean warned) {
    IntFunction<Table> events =
        count ->
            Tables.with(Tables.with(TABLE, "time", i -> 100 + i), "status", i -> i < count ? 1 : 0);
    Result scored =
        Run.score(
            SurvivalScorer.builder().times(5),
            Run.cox(Simulated.options(2), events.apply(trained)),
            stretched(events.apply(seen), 10));
    assertEquals(warned, scored.warnings().toString().contains("another unit"));
  }

  @Test
  void anotherEventValueAndABackwardRankingAreNamed() {
    Expect.warned(
        "is scored with the event '0', but the model is one of '1'",
        Run.score(SurvivalScorer.builder().eventValue("0"), FIT, OTHER));
    Expect.warned(
        "worse than chance",
        Run.score(SurvivalScorer.builder(), FIT, Tables.mapped(OTHER, "x0", x -> -x)));
    Expect.warned(
        "has the outcomes of the model's training table",
        Run.score(SurvivalScorer.builder(), FIT, Tables.mapped(TABLE, "x0", x -> 2 * x)));
    for (String text : List.of("is scored with", "worse than chance", "training table")) {
      Expect.notWarned(text, Run.score(SurvivalScorer.builder(), FIT, OTHER));
    }
  }
}

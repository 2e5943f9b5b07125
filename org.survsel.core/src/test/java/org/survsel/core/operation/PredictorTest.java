package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

class PredictorTest {
  private static final Table PBC = Examples.table("pbc");
  private static final Result FIT = Run.cox(Examples.pbcOptions().strata(List.of("edema")), PBC);

  @Test
  void columnsAreMatchedByName() {
    List<Column> reversed = new ArrayList<>(PBC.columns());
    Collections.reverse(reversed);
    assertArrayEquals(
        Tables.numbers(Run.predictions(FIT, PBC, 365), "survival_365"),
        Tables.numbers(Run.predictions(FIT, new Table(reversed), 365), "survival_365"));
  }

  @Test
  void unusableRowsStayWithMissingCellsAndOneWarning() {
    Table rows =
        Tables.with(
            Tables.rows(PBC, 0, 1, 2, 3),
            Column.ofTexts("sex", "f", "x", "m", "m"),
            Column.ofNumbers("age", 50, 50, Double.NaN, 50),
            Column.ofNumbers("edema", 0, 0, 0, 7));
    Result result = Run.predict(SurvivalPredictor.builder().times(365), FIT, rows);
    assertArrayEquals(
        new int[] {1, 2, 3},
        Vectors.where(4, result.table("predictions").column("survival_365")::isMissing));
    assertEquals(
        1,
        result.warnings().stream()
            .filter(text -> !text.startsWith("Risks may be overstated"))
            .count());
    Expect.warned(
        "No survival prediction for 3 of 4 rows: 1 with a level that the model has not seen in"
            + " 'edema'",
        result);
  }

  @Test
  void nothingIsClaimedPastFollowUp() {
    Table healthy = Tables.with(Tables.rows(PBC, 1), Column.ofNumbers("age", 20));
    Result result = Run.predict(SurvivalPredictor.builder().times(9000), FIT, healthy);
    assertTrue(result.table("predictions").column("survival_9000").isMissing(0));
    assertTrue(result.table("predictions").column("median_time").isMissing(0));
    Expect.warned("past the model's follow-up", result);
  }

  @Test
  void aMissingColumnIsNamedBeforeAnythingHasRun() {
    ModelSpec spec =
        CoxLearner.builder(Examples.pbcOptions().build())
            .build()
            .check(PBC.schema())
            .model()
            .orElseThrow();
    Schema lacking =
        new Schema(
            PBC.schema().fields().stream().filter(field -> !field.name().equals("bili")).toList());
    Expect.refused(
        "needs the column 'bili'", () -> SurvivalPredictor.builder().build().check(spec, lacking));
    Expect.refused(
        "cannot give confidence limits",
        () ->
            SurvivalPredictor.builder()
                .times(1)
                .confidenceLimits(0.9)
                .build()
                .check(spec, PBC.schema()));
  }

  @Test
  void survivalGivenATimeIsARatio() {
    Table plain = Run.predictions(FIT, PBC, 500, 1500);
    Table given =
        Run.predict(
                SurvivalPredictor.builder().times(1500).givenColumn("lived"),
                FIT,
                Tables.with(PBC, Column.ofNumbers("lived", Vectors.of(PBC.rowCount(), i -> 500))))
            .table("predictions");
    Expect.close(
        Vectors.of(
            PBC.rowCount(),
            i -> plain.column("survival_1500").number(i) / plain.column("survival_500").number(i)),
        Tables.numbers(given, "survival_1500"),
        Expect.EXACT,
        "survival");
  }

  @Test
  void longCurvesAgreeWithTheColumns() {
    Table row = Tables.rows(PBC, 1);
    Table curve = Run.predict(SurvivalPredictor.builder().curvePoints(3), FIT, row).table("curves");
    assertArrayEquals(new double[] {0, 2397.5, 4795}, Tables.numbers(curve, "time"));
    assertEquals(
        Run.predictions(FIT, row, 2397.5).column("survival_2397.5").number(0),
        curve.column("survival").number(1));
  }

  @Test
  void declaredSchemasAreThoseOfTheRun() {
    Table table = Simulated.table(1, 80, 3);
    for (Learner learner :
        List.of(
            CoxLearner.builder(Simulated.options(3).interaction("x0", "x1").build()).build(),
            Run.path(Simulated.options(3)).build())) {
      Result result = Run.of(learner, table);
      result
          .tableNames()
          .forEach(
              name ->
                  assertEquals(
                      learner.check(table.schema()).schema(name).orElseThrow(),
                      result.table(name).schema()));
    }
  }
}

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

/** Each column's part of the linear predictor, against what the model's own tables imply. */
class ContributionsTest {
  private static final Table VETERAN = Examples.table("veteran");

  private static LearnerOptions.Builder options(String... covariates) {
    return LearnerOptions.builder("time", "status").covariates(List.of(covariates));
  }

  private static Table explained(Result fit, Table rows) {
    return Run.predict(SurvivalPredictor.builder().contributions(true), fit, rows)
        .table("predictions");
  }

  private static double estimate(Result fit, String term) {
    return Tables.estimates(fit)[Tables.texts(fit.table("coefficients"), "term").indexOf(term)];
  }

  private static double[] centred(double[] x) {
    return Vectors.plus(x, -Vectors.sum(x) / x.length, Vectors.constant(x.length, 1));
  }

  private static void assertPart(double[] expected, Table rows, String column) {
    Expect.close(expected, Tables.numbers(rows, "contribution_" + column), 1e-9, column);
  }

  @Test
  void linesLevelsProductsAndOffsetsGiveTheirTerms() {
    Result fit =
        Run.cox(
            options("age", "karno", "celltype").interaction("age", "karno").offset("shift"),
            VETERAN);
    double[] age = Tables.numbers(VETERAN, "age");
    double[] karno = Tables.numbers(VETERAN, "karno");
    double[] half =
        Vectors.scaled(centred(Vectors.product(age, karno)), estimate(fit, "age:karno") / 2);
    List<String> types = Tables.texts(VETERAN, "celltype");
    Table rows = explained(fit, VETERAN);
    assertPart(Vectors.plus(half, estimate(fit, "age"), centred(age)), rows, "age");
    assertPart(Vectors.plus(half, estimate(fit, "karno"), centred(karno)), rows, "karno");
    assertPart(
        Vectors.of(
            age.length,
            i -> types.get(i).equals("adeno") ? 0 : estimate(fit, "celltype=" + types.get(i))),
        rows,
        "celltype");
    assertPart(Tables.numbers(VETERAN, "shift"), rows, "shift");
  }

  @Test
  void aClusterGivesTheLogarithmOfItsFrailty() {
    Table kidney = Examples.table("kidney");
    Result fit =
        Run.of(FrailtyLearner.builder(options("age", "sex").build(), "id").build(), kidney);
    Table frailties = fit.table("frailties");
    List<String> clusters = Tables.texts(frailties, "cluster");
    List<String> ids = Tables.texts(kidney, "id");
    Table rows = explained(fit, kidney);
    assertPart(
        Vectors.of(
            ids.size(),
            i -> Math.log(frailties.column("frailty").number(clusters.indexOf(ids.get(i))))),
        rows,
        "id");
    assertPart(
        Vectors.scaled(centred(Tables.numbers(kidney, "age")), estimate(fit, "age")), rows, "age");
  }

  /** Copies of the first row, in which one column runs along the grid of a curve. */
  private static Table along(Table curve, String column) {
    return Tables.with(
        Tables.rows(VETERAN, new int[curve.rowCount()]),
        Column.ofNumbers(column, Tables.numbers(curve, "x")));
  }

  private static Table curveOf(Result fit, String term) {
    List<String> terms = Tables.texts(fit.table("curves"), "term");
    return Tables.rows(
        fit.table("curves"), Vectors.where(terms.size(), k -> terms.get(k).equals(term)));
  }

  @Test
  void eachSmoothColumnFollowsItsOwnCurve() {
    Result fit =
        Run.of(
            SemiparametricCox.builder(options("trt").build())
                .smooth("age")
                .smooth("karno")
                .penalty(PenaltyType.NONE)
                .build(),
            VETERAN);
    for (String column : List.of("age", "karno")) {
      Table curve = curveOf(fit, column);
      Table rows = explained(fit, along(curve, column));
      Expect.close(
          centred(Tables.numbers(curve, "estimate")),
          centred(Tables.numbers(rows, "contribution_" + column)),
          1e-9,
          column);
      assertEquals(
          0,
          Vectors.maxAbs(
              centred(
                  Tables.numbers(
                      rows, column.equals("age") ? "contribution_karno" : "contribution_age"))),
          1e-12);
    }
    assertPart(
        Vectors.scaled(centred(Tables.numbers(VETERAN, "trt")), estimate(fit, "trt")),
        explained(fit, VETERAN),
        "trt");
  }

  @Test
  void aVaryingCoefficientIsSharedWithItsExposure() {
    Result fit =
        Run.of(
            AdditiveHazards.builder(options("karno").build())
                .exposure("age")
                .varying(List.of("karno"))
                .build(),
            VETERAN);
    Table slope = curveOf(fit, "karno");
    double distance = centred(Tables.numbers(VETERAN, "karno"))[0];
    double[] half = Vectors.scaled(Tables.numbers(slope, "estimate"), distance / 2);
    Table rows = explained(fit, along(slope, "age"));
    assertTrue(Vectors.maxAbs(half) > 1e-5);
    assertPart(half, rows, "karno");
    assertPart(Vectors.plus(half, 1, Tables.numbers(curveOf(fit, "age"), "estimate")), rows, "age");
  }
}

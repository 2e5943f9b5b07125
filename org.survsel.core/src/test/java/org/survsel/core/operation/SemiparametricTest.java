package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

class SemiparametricTest {
  /** The hazard is linear in x0 and x1, and a U in the column bent. */
  private static final Table TABLE = bent(Simulated.table(3, 300, 6));

  private static Table bent(Table table) {
    double[] x = Tables.numbers(table, "x2");
    return Tables.with(
        table,
        Column.ofNumbers(
            "bent", Vectors.of(x.length, i -> (i % 2 == 0 ? 1 : -1) * Math.sqrt(6 + x[i]))),
        Column.ofNumbers("x2", Vectors.of(x.length, i -> Math.sin(i))));
  }

  private static SemiparametricCox.Builder smooth(LearnerOptions.Builder options) {
    return SemiparametricCox.builder(options.build()).smooth("x0").smooth("x4");
  }

  private static Result project(KlProjection.Builder projection, Result fit, Table table) {
    return projection.build().run(fit.model().orElseThrow(), table, RunContext.defaults());
  }

  @Test
  void endlessSmoothingIsTheLinearCoxModelWithEveryRole() {
    Result cox = Run.cox(Simulated.allRoles(6).weights("shareOfRow"), fractional());
    Result fit =
        Run.of(
            smooth(Simulated.allRoles(6).weights("shareOfRow"))
                .penalty(PenaltyType.NONE)
                .smoothingParameters(1e9)
                .build(),
            fractional());
    int[] linear = {1, 2, 3, 5};
    Expect.close(
        Vectors.select(Tables.estimates(cox), linear),
        Tables.estimates(fit),
        Expect.SURVIVAL,
        "estimates");
    Expect.close(
        Vectors.select(Tables.errors(cox), linear), Tables.errors(fit), Expect.SURVIVAL, "errors");
    Expect.close(
        Tables.numbers(Run.predictions(cox, TABLE, 10), "survival_10"),
        Tables.numbers(Run.predictions(fit, TABLE, 10), "survival_10"),
        Expect.SURVIVAL,
        "survival");
    Expect.close(
        new double[] {1, 1},
        Tables.numbers(fit.table("components"), "edf"),
        Expect.SURVIVAL,
        "edf");
  }

  private static Table fractional() {
    return Tables.with(
        TABLE, Column.ofNumbers("shareOfRow", Vectors.scaled(Tables.numbers(TABLE, "count"), 0.7)));
  }

  @Test
  void theBandOfAStraightCurveIsTheCoefficientsInterval() {
    Result cox = Run.cox(Simulated.options(6), TABLE);
    Table curves =
        Run.of(
                smooth(Simulated.options(6))
                    .penalty(PenaltyType.NONE)
                    .smoothingParameters(1e9)
                    .build(),
                TABLE)
            .table("curves");
    double distance =
        curves.column("x").number(100)
            - Vectors.sum(Tables.numbers(TABLE, "x0")) / TABLE.rowCount();
    Expect.close(
        distance * cox.table("coefficients").column("upper").number(0),
        curves.column("upper").number(100),
        Expect.SURVIVAL,
        "upper");
  }

  @ParameterizedTest
  @EnumSource(Smoothing.class)
  void findsTheBendAndTheStraightLineAndDropsTheNoise(Smoothing rule) {
    Result fit =
        Run.of(
            smooth(Simulated.options(6).exclude(List.of("x1")))
                .smooth("bent")
                .smoothing(rule)
                .build(),
            TABLE);
    assertEquals(List.of(), Tables.selected(fit));
    Table found = project(KlProjection.builder(), fit, TABLE).table("projections");
    assertEquals(27, found.rowCount());
    assertEquals(
        List.of("linear(x0),bent"),
        Tables.texts(
            Tables.rows(found, Vectors.where(27, m -> found.column("recommended").number(m) == 1)),
            "kept"));
  }

  @Test
  void rowOrderAndUnitsChangeNothing() {
    Learner learner = smooth(Simulated.allRoles(6)).smoothInteraction("x0", "x4").knots(30).build();
    Result fit = Run.of(learner, TABLE);
    assertEquals(
        Tables.cells(fit),
        Tables.cells(Run.of(learner, Tables.rows(TABLE, IndexSort.shuffled(300, new Random(1))))));
    Result rescaled = Run.of(learner, Tables.mapped(TABLE, "x0", x -> 18_000 + 15 * x));
    Expect.close(
        Tables.numbers(fit.table("curves"), "upper"),
        Tables.numbers(rescaled.table("curves"), "upper"),
        Expect.SURVIVAL,
        "bands");
  }

  @Test
  void weightsAreDuplicatedRows() {
    int[] repeated =
        IntStream.range(0, 300)
            .flatMap(i -> IntStream.range(0, (int) TABLE.column("count").number(i)).map(copy -> i))
            .toArray();
    Result weighted =
        Run.of(
            smooth(Simulated.options(6).ties(Ties.BRESLOW).weights("count"))
                .knots(300)
                .smoothingParameters(1e-5)
                .build(),
            TABLE);
    Result copied =
        Run.of(
            smooth(Simulated.options(6).ties(Ties.BRESLOW))
                .knots(300)
                .smoothingParameters(1e-5)
                .build(),
            Tables.rows(TABLE, repeated));
    Expect.close(
        Tables.numbers(weighted.table("curves"), "lower"),
        Tables.numbers(copied.table("curves"), "lower"),
        Expect.SURVIVAL,
        "bands");
  }

  @Test
  void pastTheRangeTheCurveGoesOnStraightWithAWarning() {
    Result fit =
        Run.of(
            SemiparametricCox.builder(Simulated.options(0).build()).smooth("bent").build(), TABLE);
    double end =
        Vectors.maxAbs(Arrays.stream(Tables.numbers(TABLE, "bent")).filter(x -> x > 0).toArray());
    Result predicted =
        Run.predict(
            SurvivalPredictor.builder(),
            fit,
            Tables.of(Column.ofNumbers("bent", end - 1e-5, end, end + 1, end + 2, Double.NaN)));
    double[] eta = Tables.numbers(predicted.table("predictions"), "linear_predictor");
    Expect.close((eta[1] - eta[0]) / 1e-5, eta[2] - eta[1], Expect.ITERATIVE, "tangent");
    Expect.close(eta[2] - eta[1], eta[3] - eta[2], Expect.EXACT, "straight");
    Expect.warned("2 rows have a value of 'bent' outside", predicted);
    Expect.warned("1 with a missing value in 'bent'", predicted);
  }

  @Test
  void theOneStepUpdateAndCrossValidationKeepTheTrueTerm() {
    UnaryOperator<SemiparametricCox.Builder> withBend = builder -> builder.smooth("bent").knots(20);
    LearnerOptions options = Simulated.options(6).build();
    assertTrue(
        Tables.selected(
                Run.of(
                    withBend
                        .apply(SemiparametricCox.builder(options))
                        .algorithm(Algorithm.ONE_STEP)
                        .tuning(TuningRule.AIC)
                        .build(),
                    TABLE))
            .contains("x0"));
    assertTrue(
        Tables.selected(
                Run.of(
                    withBend
                        .apply(SemiparametricCox.builder(options))
                        .penalty(PenaltyType.ADAPTIVE)
                        .tuning(TuningRule.CV)
                        .folds(3)
                        .build(),
                    TABLE))
            .contains("x0"));
  }

  @Test
  void manyTermsAreReducedGreedily() {
    Result fit =
        Run.of(smooth(Simulated.options(0)).smooth("x5").smooth("bent").knots(30).build(), TABLE);
    Table found = project(KlProjection.builder(), fit, TABLE).table("projections");
    assertTrue(found.rowCount() < 81);
    assertTrue(Tables.texts(found, "kept").contains("linear(x0),bent"));
  }

  @Test
  void badInputIsNamed() {
    Expect.refused(
        "'count' has only 3 different values, and a curve needs 5. Make it a linear",
        () -> Run.of(smooth(Simulated.options(6)).smooth("count").build(), TABLE));
    Expect.refused(
        "'x4' cannot be told from",
        () ->
            Run.of(
                smooth(Simulated.options(6)).build(),
                Tables.with(TABLE, Column.ofNumbers("x4", Tables.numbers(TABLE, "x0")))));
    Result fit = Run.of(smooth(Simulated.options(6)).build(), TABLE);
    Expect.refused(
        "not the table that the model was fitted on: its values differ",
        () -> project(KlProjection.builder(), fit, Tables.withCell(TABLE, "x0", 5, 0.123)));
    Expect.refused(
        "it has 299 usable rows",
        () -> project(KlProjection.builder(), fit, Tables.withCell(TABLE, "x5", 5, Double.NaN)));
    Expect.refused(
        "no smooth term 'x1'",
        () -> project(KlProjection.builder().keep(List.of("x1")), fit, TABLE));
    Expect.refused(
        "needs a model from the Semiparametric Cox",
        () -> project(KlProjection.builder(), Run.cox(Simulated.options(6), TABLE), TABLE));
  }
}

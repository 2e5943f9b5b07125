package org.survsel.core.effects;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.AdditiveHazards;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.PenaltyType;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.SemiparametricCox;
import org.survsel.core.operation.SurvivalEffects;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

/** Ratios and subgroups, against the fits that a reader would make to get them. */
class CrudeAndAdjustedTest {
  private static final int ROWS = 121;
  private static final double Z = 1.959963984540054;
  private static final Table TABLE = table();

  private static Table table() {
    Table plain = Tables.with(Simulated.table(1, ROWS, 3), "treated", i -> i % 2);
    return Tables.with(Tables.mapped(plain, "x1", Math::exp), "rare", i -> i % 10 == 0 ? i : 0);
  }

  private static LearnerOptions.Builder of(String... covariates) {
    return Simulated.options(0).covariates(List.of(covariates));
  }

  /** With 121 rows the quartiles are values of the column. */
  private static double quartile(String column, int which) {
    return Arrays.stream(Tables.numbers(TABLE, column)).sorted().toArray()[30 * which];
  }

  private static double range(String column) {
    return quartile(column, 3) - quartile(column, 1);
  }

  private static Table ratios(Result fit, String column, String model) {
    return Tables.where(
        Tables.where(
            Run.effects(SurvivalEffects.builder(), fit, TABLE).table("ratios"), "column", column),
        "model",
        model);
  }

  /** The ratio when each term of a fit changes by so much. */
  private static void check(Table row, Result fit, double... change) {
    double estimate = Vectors.dot(change, Tables.estimates(fit));
    double error = Math.sqrt(Matrices.quadraticForm(Run.fitted(fit).covariance().values(), change));
    Expect.close(
        new double[] {estimate, estimate - Z * error, estimate + Z * error},
        Stream.of("estimate", "lower", "upper")
            .mapToDouble(name -> Math.log(row.column(name).number(0)))
            .toArray(),
        Expect.SURVIVAL,
        "ratio");
  }

  @Test
  void aColumnAloneKeepsItsShapeItsReferenceAndTheStrata() {
    UnaryOperator<LearnerOptions.Builder> stratified =
        options -> options.strata(List.of("treated"));
    Result fit =
        Run.cox(
            stratified
                .apply(of("x0", "x1", "count", "rare"))
                .log(List.of("x1"))
                .categorical(List.of("count"))
                .reference("count", "2"),
            TABLE);
    double log = Math.log(quartile("x1", 3) / quartile("x1", 1));
    check(
        ratios(fit, "x1", "crude"),
        Run.cox(stratified.apply(of("x1")).log(List.of("x1")), TABLE),
        log);
    check(ratios(fit, "x1", "adjusted"), fit, 0, log, 0, 0, 0);
    check(ratios(fit, "x0", "crude"), Run.cox(stratified.apply(of("x0")), TABLE), range("x0"));
    check(ratios(fit, "rare", "adjusted"), fit, 0, 0, 0, 0, 120);
    Table levels = ratios(fit, "count", "crude");
    assertEquals(List.of("1", "3"), Tables.texts(levels, "level"));
    check(
        Tables.rows(levels, 1),
        Run.cox(stratified.apply(of("count")).reference("count", "2"), TABLE),
        0,
        1);
  }

  @Test
  void aStepIsTakenUpFromTheMedianAndPartnersAreHeldAtTheirTypicalValues() {
    Result fit =
        Run.cox(
            of("x1", "x2", "treated")
                .log(List.of("x1"))
                .interaction("x1", "x2")
                .interaction("x2", "treated"),
            TABLE);
    double median = quartile("x1", 2);
    double log = Math.log((median + 2) / median);
    Table stepped = Run.effects(SurvivalEffects.builder().per("x1", 2), fit, TABLE).table("ratios");
    check(Tables.where(stepped, "model", "adjusted"), fit, log, 0, 0, log * quartile("x2", 2), 0);
    check(ratios(fit, "x2", "adjusted"), fit, 0, range("x2"), 0, range("x2") * Math.log(median), 0);
  }

  @Test
  void eachPeriodHasItsRatio() {
    Result fit = Run.cox(of("x0", "treated").timeVarying(List.of("treated"), 10), TABLE);
    assertEquals(
        List.of("@0-10", "@10+"), Tables.texts(ratios(fit, "treated", "adjusted"), "level"));
    assertEquals(1, ratios(fit, "x0", "adjusted").rowCount());
    check(Tables.rows(ratios(fit, "treated", "adjusted"), 1), fit, 0, 0, 1);
    check(
        ratios(fit, "treated", "crude"),
        Run.cox(of("treated").timeVarying(List.of("treated"), 10), TABLE),
        1,
        0);
  }

  /** The 13th of 121 values. */
  private static double tenth(String column) {
    return Arrays.stream(Tables.numbers(TABLE, column)).sorted().toArray()[12];
  }

  /**
   * The change of a curve's terms from the median to the 10th percentile, which is its first
   * comparison.
   */
  private static double[] bent(Result fit, String column) {
    return Run.fitted(fit).coefficients().stream()
        .map(each -> each.term().parts().get(0))
        .mapToDouble(
            part ->
                part.column().equals(column)
                    ? part.at(tenth(column)) - part.at(quartile(column, 2))
                    : 0)
        .toArray();
  }

  /** There are events enough for the inference to be the full model. */
  @Test
  void afterASelectionEveryCandidateHasTheRatioOfTheFullModel() {
    LearnerOptions.Builder options = of("x0", "x2").spline(List.of("x0"));
    Result full = Run.cox(options, TABLE);
    Result empty = Run.of(Run.path(options).lambdas(9), TABLE);
    check(ratios(empty, "x0", "adjusted"), full, bent(full, "x0"));
    check(ratios(empty, "x2", "adjusted"), full, 0, 0, 0, range("x2"));
    Result alone = Run.cox(of("x0").spline(List.of("x0")), TABLE);
    check(ratios(empty, "x0", "crude"), alone, bent(alone, "x0"));

    LearnerOptions.Builder product = of("x0", "x2").interaction("x0", "x2");
    check(
        ratios(Run.of(Run.path(product).lambdas(9), TABLE), "x0", "adjusted"),
        Run.cox(product, TABLE),
        range("x0"),
        0,
        range("x0") * quartile("x2", 2));
  }

  @Test
  void aSmoothEffectIsTheModelsOwnAndAloneANaturalSpline() {
    Result smooth =
        Run.of(
            SemiparametricCox.builder(of("x2").build())
                .smooth("x0")
                .knots(6)
                .penalty(PenaltyType.NONE)
                .build(),
            TABLE);
    Result spline = Run.cox(of("x0").spline(List.of("x0")), TABLE);
    check(ratios(smooth, "x0", "crude"), spline, bent(spline, "x0"));
    Table two =
        Tables.of(
            Column.ofNumbers("x0", quartile("x0", 2), tenth("x0")), Column.ofNumbers("x2", 0, 0));
    double[] predictors = Tables.numbers(Run.predictions(smooth, two), "linear_predictor");
    assertEquals(
        predictors[1] - predictors[0],
        Math.log(ratios(smooth, "x0", "adjusted").column("estimate").number(0)),
        Expect.SURVIVAL);
  }

  @Test
  void anAdditiveModelGivesDifferencesAndAnAliasedColumnNothing() {
    Result additive =
        Run.of(
            AdditiveHazards.builder(of("x0", "treated").build()).penalty(PenaltyType.NONE).build(),
            TABLE);
    Expect.close(
        additive.table("coefficients").column("lower").number(1),
        ratios(additive, "treated", "adjusted").column("lower").number(0),
        Expect.EXACT,
        "lower");
    Result aliased =
        Run.cox(of("x0", "treated").strata(List.of("arm")), Tables.with(TABLE, "arm", i -> i % 2));
    Table found =
        Run.effects(SurvivalEffects.builder(), aliased, Tables.with(TABLE, "arm", i -> i % 2))
            .table("ratios");
    assertArrayEquals(
        new double[] {Double.NaN, Double.NaN},
        Tables.numbers(Tables.where(found, "column", "treated"), "estimate"));
  }

  private static Table subgroups(Result fit, String by, Table table) {
    return Run.effects(
            SurvivalEffects.builder().exposure("treated").by(List.of(by)).resamples(20), fit, table)
        .table("subgroups");
  }

  @Test
  void theLevelsOfASubgroupTakeThePlaceOfItsColumn() {
    LearnerOptions.Builder options =
        of("treated", "x0", "site").weights("count").interaction("x0", "site");
    Table found = subgroups(Run.cox(options, TABLE), "site", TABLE);
    Result fit = Run.cox(options.interaction("treated", "site"), TABLE);
    Table all = Tables.repeated(TABLE, "count");
    for (int g = 0; g < 3; g++) {
      check(Tables.rows(found, g), fit, 1, 0, 0, 0, 0, 0, g == 1 ? 1 : 0, g == 2 ? 1 : 0);
      assertEquals(Tables.where(all, "site", "s" + g).rowCount(), found.column("n").number(g));
      assertEquals(
          Vectors.sum(Tables.numbers(Tables.where(all, "site", "s" + g), "status")),
          found.column("events").number(g));
    }
    int[] product = {6, 7};
    double[][] precision =
        MatrixUtils.inverse(
                MatrixUtils.createRealMatrix(
                    Matrices.submatrix(Run.fitted(fit).covariance().values(), product)))
            .getData();
    Expect.probability(
        Math.exp(
            -Matrices.quadraticForm(precision, Vectors.select(Tables.estimates(fit), product)) / 2),
        found.column("p_interaction").number(0),
        Expect.SURVIVAL,
        "p");
  }

  @Test
  void theHalvesOfAMeasurementStandBesideItAndReplaceItsInteraction() {
    Table table =
        Tables.with(TABLE, "upper", i -> TABLE.column("x0").number(i) > quartile("x0", 2) ? 1 : 0);
    Table found =
        subgroups(Run.cox(of("treated", "x0").interaction("x0", "treated"), table), "x0", table);
    Result fit = Run.cox(of("treated", "x0", "upper").interaction("treated", "upper"), table);
    assertArrayEquals(new double[] {61, 60}, Tables.numbers(found, "n"));
    check(found, fit, 1, 0, 0, 0);
    check(Tables.rows(found, 1), fit, 1, 0, 0, 1);
  }

  @Test
  void rowsWithoutAGroupAreLeftOutAndSampledRowsCountOnce() {
    Table table =
        Tables.with(
            Tables.with(TABLE, "group", i -> i < 11 ? Double.NaN : (i < 71 ? 0 : 1)),
            "share",
            i -> 0.5 + i % 3);
    Result selected =
        Run.of(
            Run.path(of("treated", "x0", "x2").weights("share"))
                .lambdas(9)
                .unpenalized(List.of("x2")),
            table);
    Table found = subgroups(selected, "group", table);
    assertArrayEquals(new double[] {60, 50}, Tables.numbers(found, "n"));
    assertEquals(
        Vectors.sum(Tables.numbers(Tables.where(table, "group", "1"), "status")),
        found.column("events").number(1));
    check(
        Tables.rows(found, 1),
        Run.cox(
            of("treated", "x2", "group").weights("share").interaction("treated", "group"), table),
        1,
        0,
        0,
        1);
    Expect.refused(
        "gives no subgroups",
        () -> subgroups(selected, "group", Tables.with(table, "group", i -> 1)));
    Table many =
        Tables.with(
            table,
            Column.ofTexts(
                "group",
                IntStream.range(0, ROWS).mapToObj(i -> "g" + i % 21).toArray(String[]::new)));
    Expect.refused("has 21 levels", () -> subgroups(selected, "group", many));
  }
}

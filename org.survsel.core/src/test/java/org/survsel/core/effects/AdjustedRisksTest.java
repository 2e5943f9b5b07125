package org.survsel.core.effects;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.operation.CoxLearner;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.ParametricSurvival;
import org.survsel.core.operation.PenaltyType;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.RunContext;
import org.survsel.core.operation.SurvivalEffects;
import org.survsel.core.operation.SurvivalFamily;
import org.survsel.core.operation.SurvivalModel;
import org.survsel.core.operation.SurvivalPredictor;
import org.survsel.core.operation.Ties;
import org.survsel.core.resampling.Resamples;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Reference;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Stages;
import org.survsel.core.testing.Tables;
import org.survsel.core.validation.TrainingRows;

class AdjustedRisksTest {
  private static final int ROWS = 60;
  private static final int RESAMPLES = 20;
  private static final double TIME = 12;
  private static final double Z = 1.959963984540054;
  private static final Table TABLE = table();

  private static Table table() {
    Table plain = Simulated.table(1, ROWS, 3);
    return Tables.with(
        Tables.with(plain, "treated", i -> plain.column("x0").number(i) > 0 ? 1 : 0),
        "ward",
        i -> i % 20);
  }

  private static LearnerOptions.Builder options() {
    return Simulated.options(0).covariates(List.of("treated", "x2"));
  }

  private static SurvivalEffects.Builder effects() {
    return SurvivalEffects.builder().exposure("treated").resamples(RESAMPLES);
  }

  private static double[] cells(Table row, String value) {
    return Stream.of(value, "lower", "upper")
        .mapToDouble(name -> row.column(name).number(0))
        .toArray();
  }

  private static double[] contrast(Table contrasts, String measure) {
    return cells(Tables.where(contrasts, "measure", measure), "estimate");
  }

  /** The error of a bootstrap's standard error is 1 / sqrt(2 B) of it, and three are allowed. */
  @Test
  void theRatioAndTheRestrictedMeansEqualRiskRegression() throws IOException {
    Table colon = Examples.table("colon");
    Result fit =
        Run.cox(
            LearnerOptions.builder("time", "status")
                .covariates(List.of("rx", "age", "nodes"))
                .reference("rx", "Obs")
                .ties(Ties.BRESLOW),
            colon);
    int resamples = 300;
    Table all =
        Run.effects(
                SurvivalEffects.builder().exposure("rx").times(1825).resamples(resamples),
                fit,
                colon)
            .table("contrasts");
    for (Reference r : Reference.cases("adjusted")) {
      Table own = Tables.where(all, "level", r.text("level"));
      double[] ratio = contrast(own, "risk_ratio");
      double[] mean = contrast(own, "restricted_mean_difference");
      r.check("ratio", Expect.SURVIVAL, ratio[0]);
      r.check("meanDifference", Expect.SURVIVAL, mean[0]);
      for (int side = 1; side <= 2; side++) {
        double z = side == 1 ? -Z : Z;
        assertEquals(
            1,
            Math.log(ratio[side] / ratio[0]) / z / r.expected().get("logRatioError").asDouble(),
            3 / Math.sqrt(2 * resamples));
        assertEquals(
            1,
            (mean[side] - mean[0]) / z / r.expected().get("meanDifferenceError").asDouble(),
            3 / Math.sqrt(2 * resamples));
      }
    }
  }

  /** For each row: the risk if untreated and if treated, and then the two restricted means. */
  private static double[][] figures(SurvivalModel model, Table table) {
    double[][] figures = new double[4][];
    for (int level : Vectors.indices(2)) {
      Table predicted =
          SurvivalPredictor.builder()
              .times(TIME)
              .restrictedMeans(TIME)
              .build()
              .run(model, Tables.with(table, "treated", i -> level), RunContext.defaults())
              .table("predictions");
      figures[level] =
          Vectors.plus(
              Vectors.constant(table.rowCount(), 1), -1, Tables.numbers(predicted, "survival_12"));
      figures[2 + level] = Tables.numbers(predicted, "restricted_mean_12");
    }
    return figures;
  }

  /** The same resamples, whose variance adds to that of the mean over the units' covariates. */
  @ParameterizedTest
  @CsvSource({",", "count,", "share,", ",ward"})
  void limitsAreThoseOfTheBootstrapAndTheDeltaMethod(String weights, String cluster) {
    Table table = Tables.with(TABLE, "share", i -> 0.5 + i % 3);
    Result fit =
        Run.of(
            CoxLearner.builder(options().weights(weights).build()).cluster(cluster).build(), table);
    SurvivalModel model = fit.model().orElseThrow();
    double[] weight = weights == null ? Vectors.constant(ROWS, 1) : Tables.numbers(table, weights);
    double[] share = Vectors.scaled(weight, 1 / Vectors.sum(weight));
    double[][] figures = figures(model, table);
    Resamples resamples = TrainingRows.of(Run.fitted(fit), table, "", Workers.serial()).resamples();
    List<double[][]> refits = new ArrayList<>();
    for (long seed : new SplittableRandom(7).longs(RESAMPLES).toArray()) {
      refits.add(
          figures(
              model.refit(
                  resamples.drawn(cluster == null ? ROWS : 20, new Random(seed)),
                  RunContext.defaults()),
              table));
    }
    ToDoubleFunction<double[]> margin =
        slopes -> {
          double[] each = Matrices.times(figures, slopes);
          double[] units = new double[ROWS];
          for (int i = 0; i < ROWS; i++) {
            units[cluster == null ? i : i % 20] +=
                share[i]
                    * (each[i] - Vectors.dot(share, each))
                    / ("count".equals(weights) ? Math.sqrt(weight[i]) : 1);
          }
          return Z
              * Math.sqrt(
                  StatUtils.sumSq(units)
                      + StatUtils.variance(
                          Vectors.of(
                              RESAMPLES,
                              b -> Vectors.dot(share, Matrices.times(refits.get(b), slopes)))));
        };
    double[] mean = Vectors.of(4, k -> Vectors.dot(share, figures[k]));

    Result found = Run.effects(effects().times(5, TIME).seed(7), fit, table);
    Table contrasts = Tables.where(found.table("contrasts"), "time", "12");
    check(
        mean[1] - mean[0],
        margin.applyAsDouble(new double[] {-1, 1, 0, 0}),
        x -> x,
        contrast(contrasts, "risk_difference"));
    check(
        Math.log(mean[1] / mean[0]),
        margin.applyAsDouble(new double[] {-1 / mean[0], 1 / mean[1], 0, 0}),
        Math::exp,
        contrast(contrasts, "risk_ratio"));
    check(
        mean[3] - mean[2],
        margin.applyAsDouble(new double[] {0, 0, -1, 1}),
        x -> x,
        contrast(contrasts, "restricted_mean_difference"));
    for (int level : Vectors.indices(2)) {
      double risk = mean[level];
      Table row = Tables.rows(Tables.where(found.table("adjusted"), "time", "12"), level);
      check(
          Math.log(risk / (1 - risk)),
          margin.applyAsDouble(Vectors.of(4, k -> k == level ? 1 / (risk * (1 - risk)) : 0)),
          x -> 1 / (1 + Math.exp(-x)),
          cells(row, "risk"));
    }
  }

  private static void check(double value, double margin, DoubleUnaryOperator back, double[] found) {
    Expect.close(
        DoubleStream.of(value, value - margin, value + margin).map(back).toArray(),
        found,
        Expect.SURVIVAL,
        "limits");
  }

  private static void assertStandardized(Result expected, Table subjects, Result found) {
    double[][] figures = figures(expected.model().orElseThrow(), subjects);
    Expect.close(
        new double[] {StatUtils.mean(figures[0]), StatUtils.mean(figures[1])},
        Tables.numbers(Tables.where(found.table("adjusted"), "time", "12"), "risk"),
        Expect.SURVIVAL,
        "risks");
  }

  @Test
  void afterASelectionTheExposureIsKeptAndNothingShrunk() {
    Result fit = Run.of(Run.path(options()).penalty(PenaltyType.LASSO).lambdas(9), TABLE);
    assertStandardized(
        Run.cox(options().covariates(List.of("treated")), TABLE),
        TABLE,
        Run.effects(effects().times(TIME), fit, TABLE));
  }

  @Test
  void aSubjectCountsOnceWithTheCovariatesOfItsFirstRow() {
    Table twice =
        Tables.repeated(Tables.with(Tables.with(TABLE, "id", i -> i), "count", i -> 2), "count");
    Table visits = Tables.with(twice, "entry", i -> i % 2 == 0 ? 0.5 : 0);
    visits = Tables.with(visits, "time", i -> i % 2 == 0 ? twice.column("time").number(i) : 0.5);
    visits = Tables.with(visits, "status", i -> i % 2 == 0 ? twice.column("status").number(i) : 0);
    visits = Tables.with(visits, "x2", i -> twice.column("x2").number(i) + (i % 2 == 0 ? 1 : 0));
    Result fit = Run.cox(options().start("entry").id("id"), visits);
    assertStandardized(fit, TABLE, Run.effects(effects().times(TIME), fit, visits));
  }

  @Test
  void manySubjectsAreAveragedWholeAndProgressIsTold() {
    Table many = Tables.with(Simulated.table(1, 600, 3), "treated", i -> i % 2);
    Result fit = Run.cox(options(), many);
    Stages stages = new Stages();
    Result found =
        effects().times(TIME).build().run(fit.model().orElseThrow(), many, stages.context());
    assertStandardized(fit, many, found);
    assertEquals(List.of(), found.warnings());
    assertTrue(
        stages
            .names()
            .containsAll(
                List.of(
                    "Reading the rows",
                    "Fitting each column alone",
                    "Averaging the risks",
                    "Repeating the fit")),
        stages.names().toString());
    stages.assertEven(RESAMPLES, "Repeating the fit");
  }

  @Test
  void aCurveRunsFromItsOriginInFortyStepsGivenSurvivalToThere() {
    Result fit = Run.cox(options(), TABLE);
    Table curve =
        Tables.where(
            Run.effects(effects().from(2).times(TIME), fit, TABLE).table("adjusted"), "level", "1");
    Expect.close(
        Vectors.of(40, k -> 2 + (k + 1) / 4.0),
        Tables.numbers(curve, "time"),
        Expect.EXACT,
        "times");
    assertArrayEquals(new double[3], cells(curve, "risk"), "No event lies between 2 and 2.25.");
    Table predicted = Run.predictions(fit, Tables.with(TABLE, "treated", i -> 1), 2, TIME);
    double[] reached =
        Vectors.of(
            ROWS,
            i ->
                predicted.column("survival_12").number(i)
                    / predicted.column("survival_2").number(i));
    Expect.close(
        1 - StatUtils.mean(reached), curve.column("risk").number(39), Expect.EXACT, "risk");
  }

  @Test
  void theUsualTimeIsTheMedianOfTheLaterEventsAndNoneLiesPastTheFollowUp() {
    Table table =
        Tables.with(Tables.with(TABLE, "time", i -> i + 1), "status", i -> i < 41 ? 1 : 0);
    Result fit = Run.cox(options(), table);
    assertEquals(
        21, Run.effects(effects(), fit, table).table("contrasts").column("time").number(0));
    assertEquals(
        26,
        Run.effects(effects().from(10), fit, table).table("contrasts").column("time").number(0));
    Expect.refused(
        "No event happens between time 41", () -> Run.effects(effects().from(41), fit, table));
    Expect.notWarned("Follow-up ends", Run.effects(effects().times(60), fit, table));
    Expect.refused(
        "past the follow-up, which ends at 60.",
        () -> Run.effects(effects().times(5, 61), fit, table));
    Result weibull =
        Run.of(
            ParametricSurvival.builder(options().build()).family(SurvivalFamily.WEIBULL).build(),
            table);
    Expect.warned("rest on the family alone", Run.effects(effects().times(5, 61), weibull, table));
  }

  /** A resample lacks a level of one subject about once in three times. */
  @Test
  void resamplesThatCannotPredictEveryLevelAreCounted() {
    Table table =
        Tables.with(
            TABLE,
            Column.ofTexts(
                "arm",
                IntStream.range(0, ROWS)
                    .mapToObj(i -> i == 0 ? "rare" : "a" + i % 2)
                    .toArray(String[]::new)));
    Result fit = Run.cox(options().covariates(List.of("arm")), table);
    Resamples resamples = TrainingRows.of(Run.fitted(fit), table, "", Workers.serial()).resamples();
    long lacking =
        new SplittableRandom(7)
            .longs(60)
            .filter(
                seed ->
                    !Tables.texts(resamples.drawn(ROWS, new Random(seed)), "arm").contains("rare"))
            .count();
    Expect.warned(
        lacking + " of 60 resamples could not be fitted",
        Run.effects(effects().exposure("arm").resamples(60).seed(7), fit, table));
  }

  /** One confounder whose means lie so many of its standard deviations within the groups apart. */
  @ParameterizedTest
  @CsvSource({"2.28,false", "2.32,true"})
  void groupsFurtherApartThanTwoPointThreeBarelyOverlap(double distance, boolean warned) {
    // With a gap g and the residuals -1 and 1, the adjusted R^2 gives D^2 = (g^2 (n - 2) - 4) / (n
    // - 1).
    double gap = Math.sqrt((distance * distance * (ROWS - 1) + 4) / (ROWS - 2));
    Table table =
        Tables.with(
            Tables.with(TABLE, "treated", i -> i % 2),
            "x2",
            i -> i % 2 * gap + (i % 4 < 2 ? 1 : -1));
    Result found = Run.effects(effects(), Run.cox(options(), table), table);
    assertEquals(
        warned,
        found
            .warnings()
            .toString()
            .contains("barely overlap in the other covariates: '1' and '0'"));
  }

  @Test
  void soDoThoseThatACategoryTellsApart() {
    Table table =
        Tables.with(
            TABLE,
            Column.ofTexts(
                "arm",
                IntStream.range(0, ROWS)
                    .mapToObj(
                        i -> "s2".equals(TABLE.column("site").text(i)) && i > 3 ? "c" : "a" + i % 2)
                    .toArray(String[]::new)));
    Result found =
        Run.effects(
            effects().exposure("arm"),
            Run.cox(options().covariates(List.of("arm", "site")), table),
            table);
    Expect.warned("'c' and 'a0'", found);
    Expect.notWarned("'a1' and 'a0'", found);
  }

  @Test
  void optionsThatContradictEachOtherAreRefused() {
    Expect.refused("belong to an exposure", () -> SurvivalEffects.builder().times(1).build());
    Expect.refused(
        "belong to an exposure", () -> SurvivalEffects.builder().by(List.of("x1")).build());
    Expect.refused("its own subgroups", () -> effects().by(List.of("treated")).build());
    Expect.refused("a positive step", () -> effects().per("x2", 0).build());
    Expect.refused("must lie after 3", () -> effects().from(3).times(3).build());
    Expect.refused("at least 20", () -> effects().resamples(19).build());
    Table same = Tables.with(TABLE, "treated", i -> 1);
    Expect.refused(
        "nothing can be compared", () -> Run.effects(effects(), Run.cox(options(), same), same));
  }
}

package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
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

/** Parametric models against survreg and flexsurv, and with the rest of the pipeline. */
class ParametricTest {
  private static final Table VETERAN = Examples.table("veteran");
  private static final OutcomeCoding BETWEEN = OutcomeCoding.builder().upperTime("upper").build();

  /** As in parametric.R. */
  private static Table seen(String censoring) {
    double[] time = Tables.numbers(VETERAN, "time");
    double[] status = Tables.numbers(VETERAN, "status");
    double[] before = Vectors.of(time.length, i -> 30 * Math.floor((time[i] - 1) / 30));
    boolean[] coarse =
        Vectors.flags(
            time.length,
            i ->
                status[i] == 1
                    && switch (censoring) {
                      case "left" -> time[i] <= 30;
                      case "mixed" -> VETERAN.column("count").number(i) > 1;
                      default -> censoring.equals("interval");
                    });
    return Tables.with(
        VETERAN,
        Column.ofNumbers(
            "lower",
            Vectors.of(
                time.length, i -> coarse[i] ? (before[i] == 0 ? Double.NaN : before[i]) : time[i])),
        Column.ofNumbers(
            "upper",
            Vectors.of(
                time.length,
                i -> status[i] == 0 ? Double.NaN : (coarse[i] ? before[i] + 30 : time[i]))),
        Column.ofNumbers(
            "entry",
            Vectors.of(
                time.length, i -> Math.floor(time[i] * VETERAN.column("share").number(i) / 3))));
  }

  private static LearnerOptions.Builder intervals() {
    return LearnerOptions.builder("lower").coding(BETWEEN).covariates(List.of("karno", "age"));
  }

  private static LearnerOptions.Builder exact() {
    return LearnerOptions.builder("time", "status").covariates(List.of("karno", "age"));
  }

  private static Result fit(SurvivalFamily family, LearnerOptions.Builder options, Table table) {
    return Run.of(ParametricSurvival.builder(options.build()).family(family).build(), table);
  }

  private static double[] firstRow(Table table, String prefix) {
    return Stream.of(20, 100, 1500)
        .mapToDouble(time -> table.column(prefix + time).number(0))
        .toArray();
  }

  @TestFactory
  Stream<DynamicTest> fitsAndPredictionsEqualR() throws IOException {
    return Reference.tests(
        "parametric",
        reference -> {
          String option = reference.text("option");
          Table table = seen(reference.text("censoring"));
          LearnerOptions.Builder options =
              switch (option) {
                case "entry" -> exact().start("entry");
                case "weights" -> intervals().weights("count");
                case "offset" -> intervals().offset("shift");
                case "strata" -> intervals().strata(List.of("prior"));
                default -> intervals();
              };
          Result fit =
              Run.of(
                  ParametricSurvival.builder(options.build())
                      .family(
                          SurvivalFamily.valueOf(reference.text("family").toUpperCase(Locale.ROOT)))
                      .cluster(option.equals("cluster") ? "centre" : null)
                      .build(),
                  table);
          double tolerance = reference.expected().get("tolerance").asDouble();
          reference.check("estimates", tolerance, Tables.estimates(fit));
          reference.check("errors", tolerance, Tables.errors(fit));
          reference.check("likelihood", tolerance, Tables.summary(fit, "log_likelihood"));
          Table predicted =
              Run.predict(
                      SurvivalPredictor.builder()
                          .times(20, 100, 1500)
                          .confidenceLimits(0.95)
                          .quantiles(0.25)
                          .mean(true),
                      fit,
                      Tables.rows(table, 0))
                  .table("predictions");
          reference.check("survival", tolerance, firstRow(predicted, "survival_"));
          if (reference.expected().has("mean")) {
            reference.check("lower", tolerance, firstRow(predicted, "survival_lower_"));
            reference.check("quantile", tolerance, predicted.column("quantile_0.25").number(0));
            reference.check("mean", tolerance, predicted.column("mean_time").number(0));
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> turnbullsCurveEqualsR() throws IOException {
    return Reference.tests(
        "turnbull",
        reference ->
            reference.check(
                "survival",
                1e-4,
                Tables.numbers(
                    SurvivalCurves.builder(intervals().build())
                        .times(reference.times())
                        .build()
                        .run(seen(reference.text("data")), RunContext.defaults())
                        .table("curves"),
                    "survival")));
  }

  @ParameterizedTest
  @EnumSource(SurvivalFamily.class)
  void unitsCountsAndSavingChangeNothing(SurvivalFamily family) throws IOException {
    Table table = seen("mixed");
    Result weighted = fit(family, intervals().weights("count"), table);
    Table repeated =
        Tables.rows(
            table,
            IntStream.range(0, table.rowCount())
                .flatMap(
                    i -> IntStream.generate(() -> i).limit((long) table.column("count").number(i)))
                .toArray());
    Result other =
        fit(
            family,
            intervals(),
            Tables.mapped(
                Tables.mapped(repeated, "lower", time -> time * 86_400),
                "upper",
                time -> time * 86_400));
    Expect.close(Tables.estimates(weighted), Tables.estimates(other), 1e-8, "estimates");
    Expect.close(Tables.errors(weighted), Tables.errors(other), 1e-8, "errors");
    byte[] saved = Run.saved(weighted.model().orElseThrow());
    assertArrayEquals(
        saved,
        Run.saved(
            SurvivalModel.read(new ByteArrayInputStream(saved))
                .refit(
                    Tables.rows(table, IndexSort.shuffled(table.rowCount(), new Random(1))),
                    RunContext.defaults())));
  }

  /** By flexsurv the log-logistic family has the highest likelihood here, and two parameters. */
  @Test
  void theBestFamilyGivesTimeRatiosAndStillRanksByRisk() {
    Result fit = fit(SurvivalFamily.AUTO, exact(), VETERAN);
    assertEquals("loglogistic", fit.table("summary").column("family").text(0));
    assertArrayEquals(
        new double[] {-726.0948, -726.0359, -725.7734, -720.8945, -719.7977, -724.7657},
        Tables.numbers(fit.table("families"), "log_likelihood"),
        1e-4);
    assertEquals(
        Math.exp(0.039881), fit.table("coefficients").column("time_ratio").number(0), 1e-5);
    assertTrue(fit.table("coefficients").column("hazard_ratio").isMissing(0));
    assertEquals(
        Tables.summary(fit, "concordance"),
        Tables.metric(
            Run.score(SurvivalScorer.builder(), fit, VETERAN).table("scores"),
            "harrell_c",
            "value"),
        1e-3);
    assertTrue(Tables.summary(fit, "concordance") > 0.7);
    Result effects =
        SurvivalEffects.builder()
            .exposure("karno")
            .per("karno", 10)
            .times(100)
            .resamples(20)
            .build()
            .run(fit.model().orElseThrow(), VETERAN, RunContext.defaults());
    assertEquals(Math.exp(0.39881), effects.table("ratios").column("estimate").number(1), 1e-4);
    assertTrue(effects.table("ratios").column("estimate").number(0) > 1);
    assertTrue(effects.table("contrasts").column("upper").number(0) < 0);
  }

  @Test
  void intervalsAreSelectedImputedAndValidatedByTheirLikelihood() {
    Table table = seen("interval");
    Result plain = fit(SurvivalFamily.WEIBULL, intervals(), table);
    Result scored = Run.score(SurvivalScorer.builder(), plain, table);
    Expect.warned("need exact times", scored);
    assertEquals(
        Tables.summary(plain, "log_likelihood") / table.rowCount(),
        Tables.metric(scored.table("scores"), "log_likelihood", "value"),
        1e-10);

    Table gaps = Tables.mapped(table, "age", age -> age % 7 == 0 ? Double.NaN : age);
    Result fit =
        Run.of(
            ParametricSurvival.builder(
                    intervals()
                        .covariates(List.of("karno", "age", "diagtime"))
                        .missing(MissingValues.IMPUTE)
                        .imputations(3)
                        .shapes(ShapeChoice.AUTO)
                        .build())
                .goal(Goal.EXPLAIN)
                .build(),
            gaps);
    assertEquals("karno", Tables.selected(fit).get(0));
    Table validated =
        SurvivalValidator.builder()
            .folds(3)
            .repeats(1)
            .build()
            .run(fit.model().orElseThrow(), gaps, RunContext.defaults())
            .table("validation");
    assertEquals(1, validated.rowCount());
    double heldOut = Tables.metric(validated, "log_likelihood", "validated");
    assertTrue(heldOut < Tables.metric(validated, "log_likelihood", "apparent"));
    assertTrue(heldOut > Tables.summary(plain, "null_log_likelihood") / table.rowCount());
  }

  @Test
  void datesGiveTheSameIntervals() {
    Table table = seen("mixed");
    Function<String, Column> dates =
        name ->
            Column.ofTexts(
                name,
                Arrays.stream(Tables.numbers(table, name))
                    .mapToObj(
                        days ->
                            Double.isNaN(days)
                                ? null
                                : LocalDate.of(2020, 1, 1).plusDays((long) days).toString())
                    .toArray(String[]::new));
    Table dated =
        Tables.with(
            table,
            dates.apply("lower"),
            dates.apply("upper"),
            Column.ofTexts(
                "began",
                Collections.nCopies(table.rowCount(), "2020-01-01").toArray(String[]::new)));
    Expect.sameTables(
        fit(SurvivalFamily.WEIBULL, intervals(), table),
        fit(
            SurvivalFamily.WEIBULL,
            intervals().coding(OutcomeCoding.builder().upperTime("upper").origin("began").build()),
            dated));
  }

  /** The exponential family forgets, so to enter late is to begin again at 0. */
  @Test
  void lateEntryCombinesWithIntervals() {
    Table table = seen("interval");
    Table later =
        Tables.with(
            Tables.mapped(
                Tables.mapped(table, "lower", time -> time + 50), "upper", time -> time + 50),
            Column.ofNumbers("entry", Vectors.constant(table.rowCount(), 50)));
    Expect.sameTables(
        fit(SurvivalFamily.EXPONENTIAL, intervals(), table),
        fit(SurvivalFamily.EXPONENTIAL, intervals().start("entry"), later));
  }

  @Test
  void whatCannotBeGetsAMessageOrAMissingCell() {
    Table atZero = Tables.withCell(VETERAN, "time", 0, 0);
    Expect.refused("event at time 0", () -> fit(SurvivalFamily.WEIBULL, exact(), atZero));
    assertEquals(
        2,
        Arrays.stream(
                Tables.numbers(fit(SurvivalFamily.AUTO, exact(), atZero).table("families"), "aic"))
            .filter(Double::isFinite)
            .count());
    Expect.refused(
        "lies before the time",
        () -> fit(SurvivalFamily.AUTO, intervals(), Tables.withCell(seen("right"), "upper", 0, 1)));
    Expect.refused("needs exact times", () -> Run.cox(intervals(), seen("right")));
    Result falling =
        Run.predict(
            SurvivalPredictor.builder().mean(true).times(5000),
            fit(SurvivalFamily.GOMPERTZ, exact(), VETERAN),
            VETERAN);
    assertTrue(falling.table("predictions").column("mean_time").isMissing(0));
    Expect.warned("does not exist", falling);
    Expect.warned("rests on the family alone", falling);
    Expect.refused(
        "whole curve",
        () ->
            Run.predict(
                SurvivalPredictor.builder().mean(true), Run.cox(exact(), VETERAN), VETERAN));
  }

  /** Between two bursts of events the spline that fits best falls. */
  @Test
  void aSplineWhoseHazardTurnsNegativeIsRefused() {
    Table bursts =
        Tables.with(
            VETERAN,
            Column.ofNumbers(
                "time",
                Vectors.of(VETERAN.rowCount(), i -> (i % 2 == 0 ? 1 : 100) * (1 + i / 400.0))));
    Expect.refused(
        "hazard turns negative",
        () ->
            Run.of(
                ParametricSurvival.builder(exact().build())
                    .family(SurvivalFamily.SPLINE)
                    .baselineKnots(4)
                    .build(),
                bursts));
  }
}

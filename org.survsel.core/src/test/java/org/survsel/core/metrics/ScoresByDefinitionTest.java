package org.survsel.core.metrics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.CompetingRisks;
import org.survsel.core.operation.CoxLearner;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.SurvivalScorer;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

/** Every score and its limits, on a table whose times and risks tie. */
class ScoresByDefinitionTest {
  private static final int ROWS = 48;
  private static final double HORIZON = 12.5;
  private static final double Z = 1.959963984540054;
  private static final Table TRAINING = table(2, 150);
  private static final Table TABLE = table(1, ROWS);

  enum Setup {
    PLAIN,
    COUNTS,
    SAMPLED,
    CLUSTERS,
    STRATA,
    COMPETING
  }

  private static Table table(long seed, int rows) {
    Table plain =
        Tables.mapped(
            Tables.mapped(Simulated.table(seed, rows, 3), "x0", Math::rint), "x2", Math::rint);
    Table table = Tables.mapped(plain, "time", time -> Math.min(40, Math.ceil(time / 2)));
    table =
        Tables.with(table, "cause", i -> plain.column("status").number(i) * (i % 3 == 0 ? 2 : 1));
    table = Tables.with(table, "share", i -> 0.5 + i % 4);
    return Tables.with(Tables.with(table, "ward", i -> i % 12), "half", i -> i % 2);
  }

  private static String weights(Setup setup) {
    return switch (setup) {
      case COUNTS, COMPETING -> "count";
      case SAMPLED -> "share";
      default -> null;
    };
  }

  private static Result fit(Setup setup, String... covariates) {
    LearnerOptions options =
        LearnerOptions.builder("time", setup == Setup.COMPETING ? "cause" : "status")
            .eventValue("1")
            .covariates(List.of(covariates))
            .weights(weights(setup))
            .strata(setup == Setup.STRATA ? List.of("half") : List.of())
            .build();
    return Run.of(
        setup == Setup.COMPETING
            ? CompetingRisks.builder(options).build()
            : CoxLearner.builder(options).cluster(setup == Setup.CLUSTERS ? "ward" : null).build(),
        TRAINING);
  }

  private static NaiveScores naive(Setup setup) {
    return new NaiveScores(
        Tables.numbers(TABLE, "time"),
        Tables.numbers(TABLE, setup == Setup.COMPETING ? "cause" : "status"),
        weights(setup) == null ? Vectors.constant(ROWS, 1) : Tables.numbers(TABLE, weights(setup)));
  }

  private static double[] strata(Setup setup) {
    return setup == Setup.STRATA ? Tables.numbers(TABLE, "half") : new double[ROWS];
  }

  private static double[][] risks(Result fit, double... times) {
    Table predicted = Run.predictions(fit, TABLE, times);
    double[][] risks = new double[times.length][];
    for (int t = 0; t < times.length; t++) {
      String time = Cells.format(times[t]);
      risks[t] =
          predicted.schema().contains("risk_" + time)
              ? Tables.numbers(predicted, "risk_" + time)
              : Vectors.plus(
                  Vectors.constant(ROWS, 1), -1, Tables.numbers(predicted, "survival_" + time));
    }
    return risks;
  }

  private static double error(Setup setup, ToDoubleFunction<double[]> score) {
    NaiveScores naive = naive(setup);
    double[] influence = naive.influence(score);
    double[] units = new double[ROWS];
    for (int i = 0; i < ROWS; i++) {
      units[setup == Setup.CLUSTERS ? i % 12 : i] +=
          influence[i] / (setup == Setup.SAMPLED ? 1 : Math.sqrt(naive.weight()[i]));
    }
    return Math.sqrt(StatUtils.sumSq(units));
  }

  private static Map<String, ToDoubleFunction<double[]>> compared(
      Setup setup, double[] risk, double horizon) {
    NaiveScores naive = naive(setup);
    return Map.of(
        "harrell_c", w -> naive.harrell(w, risk, strata(setup)),
        "uno_c", w -> naive.uno(w, risk, strata(setup), horizon),
        "auc", w -> naive.auc(w, risk, horizon),
        "brier", w -> naive.brier(w, risk, horizon));
  }

  private static double[] cells(Table row, String value) {
    return Stream.of(value, "lower", "upper")
        .mapToDouble(name -> row.column(name).number(0))
        .toArray();
  }

  private static void check(
      Setup setup, Table scores, String metric, ToDoubleFunction<double[]> score) {
    double value = score.applyAsDouble(naive(setup).weight());
    double margin = Z * error(setup, score);
    double most = metric.equals("null_brier") ? 0.25 : 1;
    Expect.close(
        new double[] {value, value - margin, Math.min(most, value + margin)},
        cells(Tables.where(scores, "metric", metric), "value"),
        Expect.SURVIVAL,
        metric);
  }

  /** Rows end at time 9, and none at 12.5. */
  @ParameterizedTest
  @CsvSource({"PLAIN,9", "COUNTS,12.5", "SAMPLED,9", "CLUSTERS,12.5", "STRATA,9", "COMPETING,9"})
  void scoresAndLimits(Setup setup, double horizon) {
    Result fit = fit(setup, "x0", "x2");
    Table scores = Run.score(SurvivalScorer.builder().times(horizon), fit, TABLE).table("scores");
    NaiveScores naive = naive(setup);
    double[] risk = risks(fit, horizon)[0];
    compared(setup, risk, horizon).forEach((metric, score) -> check(setup, scores, metric, score));
    check(setup, scores, "null_brier", w -> naive.nullBrier(w, horizon));
    check(
        setup,
        scores,
        "scaled_brier",
        w -> 1 - naive.brier(w, risk, horizon) / naive.nullBrier(w, horizon));

    double[] weight = naive.weight();
    double ratio =
        naive.incidence(weight, horizon) / (Vectors.dot(risk, weight) / Vectors.sum(weight));
    double events =
        Vectors.sum(
            Vectors.of(
                ROWS, i -> naive.cause()[i] == 1 && naive.time()[i] <= horizon ? weight[i] : 0));
    double factor =
        Math.exp(
            Z
                * (setup == Setup.SAMPLED || setup == Setup.CLUSTERS
                    ? error(setup, w -> Math.log(naive.incidence(w, horizon)))
                    : 1 / Math.sqrt(events)));
    Expect.close(
        new double[] {ratio, ratio / factor, ratio * factor},
        cells(Tables.where(scores, "metric", "observed_expected"), "value"),
        Expect.SURVIVAL,
        "ratio");
  }

  @ParameterizedTest
  @EnumSource(names = {"SAMPLED", "COMPETING"})
  void theIntegratedBrierScore(Setup setup) {
    Result fit = fit(setup, "x0", "x2");
    double[] steps = Vectors.of(99, k -> HORIZON * (k + 1) / 100);
    double[][] risks = risks(fit, steps);
    NaiveScores naive = naive(setup);
    // The step at time 0 adds nothing.
    check(
        setup,
        Run.score(SurvivalScorer.builder().times(HORIZON), fit, TABLE).table("scores"),
        "integrated_brier",
        w -> 0.99 * naive.integratedBrier(w, risks, steps));
  }

  @Test
  void manyCopiesOfEachRowOnlyNarrowItsLimits() {
    Result fit = fit(Setup.PLAIN, "x0", "x2");
    Function<Table, double[]> score =
        table ->
            cells(
                Tables.where(
                    Run.score(SurvivalScorer.builder().times(HORIZON), fit, table).table("scores"),
                    "metric",
                    "integrated_brier"),
                "value");
    double[] once = score.apply(TABLE);
    Expect.close(
        Vectors.of(3, k -> once[0] + (once[k] - once[0]) / 7),
        score.apply(Tables.repeated(Tables.with(TABLE, "count", i -> 49), "count")),
        Expect.EXACT,
        "limits");
  }

  @ParameterizedTest
  @EnumSource(names = {"CLUSTERS", "STRATA", "COMPETING"})
  void aComparisonIsOfPairedDifferences(Setup setup) {
    Result fit = fit(setup, "x0", "x2");
    Result other = fit(setup, "x1", "x2");
    Table found =
        Run.score(
                SurvivalScorer.builder()
                    .times(5, 9)
                    .thresholds(0.3)
                    .compare(other.model().orElseThrow()),
                fit,
                TABLE)
            .table("comparison");
    assertEquals(1 + 2 * 4, found.rowCount());
    Table last = Tables.rows(found, 0, 5, 6, 7, 8);
    double[] own = risks(fit, 9)[0];
    double[] theirs = risks(other, 9)[0];
    NaiveScores naive = naive(setup);
    compared(setup, own, 9)
        .forEach(
            (metric, score) -> {
              ToDoubleFunction<double[]> second = compared(setup, theirs, 9).get(metric);
              ToDoubleFunction<double[]> difference =
                  w -> score.applyAsDouble(w) - second.applyAsDouble(w);
              checkDifference(
                  difference.applyAsDouble(naive.weight()),
                  error(setup, difference),
                  Tables.where(last, "metric", metric));
            });
    checkDifference(
        naive.netBenefit(own, 9, 0.3) - naive.netBenefit(theirs, 9, 0.3),
        error(
            setup,
            w ->
                naive.weightedNetBenefit(w, own, 9, 0.3)
                    - naive.weightedNetBenefit(w, theirs, 9, 0.3)),
        Tables.where(last, "metric", "net_benefit"));
  }

  private static void checkDifference(double value, double error, Table row) {
    Expect.close(
        new double[] {value, value - Z * error, value + Z * error},
        cells(row, "difference"),
        Expect.SURVIVAL,
        row.column("metric").text(0));
    Expect.probability(
        Erf.erfc(Math.abs(value) / error / Math.sqrt(2)),
        row.column("p_value").number(0),
        Expect.SURVIVAL,
        "p");
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "SAMPLED", "COMPETING"})
  void theNetBenefitAtTheUsualThresholds(Setup setup) {
    Result fit = fit(setup, "x0", "x2");
    Table found = Run.score(SurvivalScorer.builder().times(9), fit, TABLE).table("net_benefit");
    double[] thresholds = Vectors.of(35, k -> (k < 20 ? k + 1 : 5 * (k - 15)) / 100.0);
    assertArrayEquals(thresholds, Tables.numbers(found, "threshold"));
    double[] risk = risks(fit, 9)[0];
    Expect.close(
        Vectors.of(35, k -> naive(setup).netBenefit(risk, 9, thresholds[k])),
        Tables.numbers(found, "model"),
        Expect.EXACT,
        "model");
    Expect.close(
        Vectors.of(35, k -> naive(setup).netBenefit(Vectors.constant(ROWS, 1), 9, thresholds[k])),
        Tables.numbers(found, "treat_all"),
        Expect.EXACT,
        "all");
  }

  /** A row's group is the part of the total weight in which the middle of its tied rows lies. */
  private static double[] groups(double[] risk, double[] weight, int count) {
    return Vectors.of(
        ROWS,
        i ->
            Math.floor(
                count
                    * Vectors.dot(
                        weight, Vectors.of(ROWS, j -> (1 + Math.signum(risk[i] - risk[j])) / 2))
                    / Vectors.sum(weight)));
  }

  @ParameterizedTest
  @EnumSource(names = {"COUNTS", "STRATA", "COMPETING"})
  void calibrationGroups(Setup setup) {
    Result fit = fit(setup, "x0", "x2");
    Table found =
        Run.score(SurvivalScorer.builder().times(5).calibrationGroups(3), fit, TABLE)
            .table("calibration");
    NaiveScores naive = naive(setup);
    double[] risk = risks(fit, 5)[0];
    double[] groups = groups(risk, naive.weight(), 3);
    assertArrayEquals(new double[] {1, 2, 3}, Tables.numbers(found, "group"));
    for (int g : Vectors.indices(3)) {
      double[] w = Vectors.of(ROWS, i -> groups[i] == g ? naive.weight()[i] : 0);
      Expect.close(
          1 - Vectors.dot(w, risk) / Vectors.sum(w),
          found.column("predicted").number(g),
          Expect.EXACT,
          "predicted");
      Expect.close(
          1 - naive.incidence(w, 5), found.column("observed").number(g), Expect.EXACT, "observed");
      if (setup != Setup.COMPETING) {
        // The jackknife of a product-limit curve's logarithm is Greenwood's formula.
        double error =
            error(
                setup,
                all ->
                    Math.log(1 - naive.incidence(Vectors.of(ROWS, i -> w[i] > 0 ? all[i] : 0), 5)));
        double observed = 1 - naive.incidence(w, 5);
        Expect.close(
            new double[] {
              observed, observed * Math.exp(-Z * error), Math.min(1, observed * Math.exp(Z * error))
            },
            cells(Tables.rows(found, g), "observed"),
            Expect.SURVIVAL,
            "limits");
      }
    }
  }

  /** The events of the upper half less those expected, and the hypergeometric variance of that. */
  private static double[] logRank(NaiveScores naive, double[] upper, double[] w) {
    double[] sums = new double[2];
    for (double t : Arrays.stream(naive.time()).distinct().toArray()) {
      double[] atRisk = Vectors.of(ROWS, i -> naive.time()[i] >= t ? w[i] : 0);
      double[] events = Vectors.of(ROWS, i -> naive.time()[i] == t ? w[i] * naive.cause()[i] : 0);
      double n = Vectors.sum(atRisk);
      double d = Vectors.sum(events);
      double share = Vectors.dot(atRisk, upper) / n;
      sums[0] += Vectors.dot(events, upper) - d * share;
      sums[1] += n > 1 ? d * share * (1 - share) * (n - d) / (n - 1) : 0;
    }
    return sums;
  }

  @ParameterizedTest
  @EnumSource(names = {"COUNTS", "SAMPLED", "CLUSTERS", "STRATA"})
  void theLogRankTestOfTheRiskGroups(Setup setup) {
    Result fit = fit(setup, "x0", "x2");
    Table scores =
        Run.score(SurvivalScorer.builder().times(5, 9).riskGroups(2), fit, TABLE).table("scores");
    NaiveScores naive = naive(setup);
    double[] upper = groups(risks(fit, 9)[0], naive.weight(), 2);
    double[] sums = logRank(naive, upper, naive.weight());
    boolean robust = setup == Setup.SAMPLED || setup == Setup.CLUSTERS;
    double z =
        sums[0] / (robust ? error(setup, w -> logRank(naive, upper, w)[0]) : Math.sqrt(sums[1]));
    Expect.close(
        z * z, Tables.metric(scores, "log_rank_chi_square", "value"), Expect.SURVIVAL, "statistic");
    Expect.probability(
        Erf.erfc(Math.abs(z) / Math.sqrt(2)),
        Tables.metric(scores, "log_rank_p_value", "value"),
        Expect.SURVIVAL,
        "p");
  }

  @Test
  void withLateEntryOnlyThoseWhoHaveEnteredAreCompared() {
    Table late =
        Tables.with(TABLE, "entry", i -> Math.min(i % 5, TABLE.column("time").number(i) - 1));
    Result fit = Run.cox(Simulated.options(3).start("entry"), late);
    Table scores = Run.score(SurvivalScorer.builder().times(9), fit, late).table("scores");
    Expect.close(
        Tables.summary(fit, "concordance"),
        Tables.metric(scores, "harrell_c", "value"),
        Expect.EXACT,
        "concordance");
    for (String metric :
        List.of("uno_c", "auc", "brier", "integrated_brier", "observed_expected")) {
      assertEquals(Double.NaN, Tables.metric(scores, metric, "value"), metric);
    }
  }
}

package org.survsel.core.effects;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.SurvivalEffects;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

/** The table of the patients, against statistics of the rows that its weights stand for. */
class CharacteristicsTest {
  private static final int ROWS = 50;
  private static final Table PLAIN = Simulated.table(1, ROWS, 2);
  private static final Table TABLE =
      Tables.with(
          Tables.with(
              Tables.with(PLAIN, "x1", i -> i % 9 == 0 ? Double.NaN : PLAIN.column("x1").number(i)),
              "flag",
              i -> i % 2),
          "ward",
          i -> i % 3);

  private static Table characteristics(
      LearnerOptions.Builder options, String exposure, Table table) {
    return Run.effects(
            SurvivalEffects.builder().exposure(exposure).resamples(20),
            Run.cox(options, table),
            table)
        .table("characteristics");
  }

  private static double[] present(Table table, String column) {
    return Arrays.stream(Tables.numbers(table, column)).filter(Double::isFinite).toArray();
  }

  private static double[] cells(Table row, String... columns) {
    return Stream.of(columns).mapToDouble(name -> row.column(name).number(0)).toArray();
  }

  @Test
  void rowsThatTheFitDroppedAreDescribedTooAndACountIsSoManySubjects() {
    Table found =
        characteristics(
            Simulated.options(0)
                .covariates(List.of("site", "x1", "flag"))
                .reference("site", "s1")
                .strata(List.of("ward"))
                .weights("count"),
            "site",
            TABLE);
    assertEquals(
        List.of("x1", "flag", "ward"), Tables.texts(found, "column").stream().distinct().toList());
    Table all = Tables.repeated(TABLE, "count");
    Table first = Tables.where(all, "site", "s1");
    List<Table> groups =
        List.of(all, first, Tables.where(all, "site", "s0"), Tables.where(all, "site", "s2"));
    Percentile quantile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    for (int g = 0; g < groups.size(); g++) {
      double[] x = present(groups.get(g), "x1");
      double[] reference = present(first, "x1");
      double difference =
          (StatUtils.mean(x) - StatUtils.mean(reference))
              / Math.sqrt((StatUtils.variance(x) + StatUtils.variance(reference)) / 2);
      Expect.close(
          new double[] {
            x.length,
            groups.get(g).rowCount() - x.length,
            quantile.evaluate(x, 25),
            quantile.evaluate(x, 50),
            quantile.evaluate(x, 75),
            g < 2 ? Double.NaN : difference
          },
          cells(
              Tables.rows(Tables.where(found, "column", "x1"), g),
              "n",
              "missing",
              "lower_quartile",
              "median",
              "upper_quartile",
              "standardized_difference"),
          Expect.EXACT,
          "x1");

      double count = Tables.where(groups.get(g), "ward", "2").rowCount();
      double p = count / groups.get(g).rowCount();
      double q = Tables.where(first, "ward", "2").rowCount() / (double) first.rowCount();
      Expect.close(
          new double[] {
            count,
            0,
            p,
            Double.NaN,
            g < 2 ? Double.NaN : (p - q) / Math.sqrt((p * (1 - p) + q * (1 - q)) / 2)
          },
          cells(
              Tables.rows(Tables.where(Tables.where(found, "column", "ward"), "level", "2"), g),
              "n",
              "missing",
              "share",
              "median",
              "standardized_difference"),
          Expect.EXACT,
          "ward");
    }
  }

  @Test
  void samplingWeightsShapeTheSharesButRowsAreCounted() {
    Table table =
        Tables.withCell(
            Tables.with(TABLE, "share", i -> i % 2 == 0 ? 0.5 : 1.5), "flag", 0, Double.NaN);
    Table found =
        characteristics(
            Simulated.options(0).covariates(List.of("flag")).weights("share"), null, table);
    assertEquals(List.of("0", "1"), Tables.texts(found, "level"));
    Expect.close(
        new double[] {24, 1, 12 / (12 + 37.5)},
        cells(found, "n", "missing", "share"),
        Expect.EXACT,
        "level 0");
  }

  @ParameterizedTest
  @CsvSource({"99,24.5,25", "20,19,20"})
  void aMeasurementIsCutAtItsMedianOrBelowItsLargestValue(double cap, String cut, int below) {
    Table table = Tables.with(TABLE, "dose", i -> Math.min(cap, i));
    Table found =
        Tables.where(
            characteristics(Simulated.options(0).covariates(List.of("dose", "x0")), "dose", table),
            "column",
            "x0");
    assertEquals(List.of("<= " + cut, "> " + cut), Tables.texts(found, "group").subList(1, 3));
    assertArrayEquals(new double[] {ROWS, below, ROWS - below}, Tables.numbers(found, "n"));
  }
}

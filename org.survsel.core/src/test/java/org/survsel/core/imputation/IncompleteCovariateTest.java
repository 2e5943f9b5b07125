package org.survsel.core.imputation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.survsel.core.formula.Term;
import org.survsel.core.intake.Cohort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.MissingValues;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Coded;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

class IncompleteCovariateTest {
  private static final double NONE = Double.NaN;

  /** Four subjects with two rows each, in the order of their times. */
  private static final Table VISITS =
      Tables.of(
          Column.ofNumbers("id", 1, 2, 3, 4, 1, 2, 3, 4),
          Column.ofNumbers("start", 0, 0, 0, 0, 1, 2, 3, 4),
          Column.ofNumbers("time", 1, 2, 3, 4, 5, 6, 7, 8),
          Column.ofNumbers("status", 0, 0, 0, 0, 1, 1, 1, 1),
          Column.ofNumbers("fixed", 3, NONE, NONE, 9, NONE, 5, NONE, 9),
          Column.ofNumbers("moving", 1, 2, 7, NONE, 4, 3, 1, 2));

  private static final Cohort COHORT =
      Coded.of(
              LearnerOptions.builder("time", "status")
                  .start("start")
                  .id("id")
                  .missing(MissingValues.IMPUTE)
                  .imputations(2),
              VISITS)
          .cohort();

  @Test
  void whatNeverChangesIsMissingOnceForASubject() {
    IncompleteCovariate fixed = IncompleteCovariate.of(COHORT, "fixed");
    assertArrayEquals(new int[] {0, 5, 7}, fixed.observed());
    assertArrayEquals(new int[] {6}, fixed.missing());
    assertArrayEquals(new int[] {0, 5, 5, 7, 0, 5, 5, 7}, fixed.donorOfRows(new int[] {5}));
  }

  @Test
  void whatChangesIsMissingRowByRow() {
    IncompleteCovariate moving = IncompleteCovariate.of(COHORT, "moving");
    assertArrayEquals(new int[] {3}, moving.missing());
    assertArrayEquals(new int[] {0, 1, 2, 6, 4, 5, 6, 7}, moving.donorOfRows(new int[] {6}));
  }

  /** The observed values have the mean 6.5 and the variance 6.75. */
  @Test
  void observedValuesAreStandardizedAndGapsAreZero() {
    IncompleteCovariate fixed = IncompleteCovariate.of(COHORT, "fixed");
    double[] expected =
        Vectors.scaled(new double[] {-3.5, 0, 0, 2.5, 0, -1.5, 0, 2.5}, 1 / Math.sqrt(6.75));
    Expect.close(new double[][] {expected}, fixed.coded(), Expect.EXACT, "coded");
    Expect.close(
        expected,
        fixed.shaped(COHORT.sample(), new Term.Part("fixed", null)),
        Expect.EXACT,
        "line");
  }

  @Test
  void levelsThatNothingPredictsAreDrawnInTheirShares() {
    int n = 2000;
    String[] levels = {"a", "b", "b", "b", "c", "c", "c", "c", "c", "c"};
    Table table =
        Tables.with(
            Simulated.table(1, n, 0),
            Column.ofTexts(
                "level",
                IntStream.range(0, n)
                    .mapToObj(i -> i < n / 2 ? levels[i % 10] : null)
                    .toArray(String[]::new)));
    Cohort cohort =
        Coded.of(
                Simulated.options(0)
                    .covariates(List.of("level"))
                    .missing(MissingValues.IMPUTE)
                    .imputations(2),
                table)
            .cohort();
    IncompleteCovariate level = IncompleteCovariate.of(cohort, "level");
    int[] donors =
        level.draw(new double[][] {Simulated.normal(2, n)}, new Random(1), Workers.serial());
    List<String> drawn =
        Tables.texts(Tables.rows(table, Vectors.select(cohort.sample().rows(), donors)), "level");
    // The drawn slope shifts all predictions alike, which adds to the binomial variance.
    Map.of("a", 0.1, "b", 0.3, "c", 0.6)
        .forEach(
            (name, share) ->
                assertEquals(
                    share,
                    Collections.frequency(drawn, name) / 1000.0,
                    4 * Math.sqrt(3 * share * (1 - share) / 1000)));
  }
}

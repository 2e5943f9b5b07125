package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Reference;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Tables;

class PeriodsTest {
  private static final Table VETERAN = Examples.table("veteran");

  private static LearnerOptions.Builder options() {
    return LearnerOptions.builder("time", "status").covariates(List.of("trt", "prior", "karno"));
  }

  @TestFactory
  Stream<DynamicTest> periodsEqualSurvSplit() throws IOException {
    return Reference.tests(
        "periods",
        r -> {
          Result fit =
              Run.cox(
                  options()
                      .ties(Ties.valueOf(r.text("ties").toUpperCase(Locale.ROOT)))
                      .timeVarying(List.of("karno"), 90, 180),
                  VETERAN);
          assertEquals(
              List.of("trt", "prior", "karno@0-90", "karno@90-180", "karno@180+"),
              Tables.texts(fit.table("coefficients"), "term"));
          r.check("estimate", Expect.SURVIVAL, Tables.estimates(fit));
          r.check("std_error", Expect.SURVIVAL, Tables.errors(fit));
          r.check(
              "chi_square", Expect.SURVIVAL, Tables.numbers(fit.table("periods"), "chi_square"));
          Table predictions =
              Run.predictions(fit, Tables.rows(VETERAN, 0, 1, 2, 3, 4, 5), r.times());
          r.check(
              "survival",
              Expect.SURVIVAL,
              Arrays.stream(r.times())
                  .flatMap(
                      time -> Arrays.stream(Tables.numbers(predictions, "survival_" + (int) time)))
                  .toArray());
        });
  }

  @Test
  void theWarningNamesTheRemedies() {
    Result fit = Run.cox(options(), VETERAN);
    Expect.warned("[TIME_VARYING", fit);
    Expect.warned("strat", fit);
  }

  @Test
  void theModelIsSavedScoredAndValidatedOnUnsplitRows() throws IOException {
    Result fit = Run.cox(options().timeVarying(List.of("karno")), VETERAN);
    assertEquals(5, Tables.estimates(fit).length);
    assertEquals(VETERAN.rowCount(), Tables.summary(fit, "n"));
    SurvivalModel read =
        SurvivalModel.read(new ByteArrayInputStream(Run.saved(fit.model().orElseThrow())));
    SurvivalScorer.Builder scorer = SurvivalScorer.builder().times(30, 200);
    Result scores = Run.score(scorer, fit, VETERAN);
    assertEquals(
        Tables.cells(scores),
        Tables.cells(scorer.build().run(read, VETERAN, RunContext.defaults())));
    Table found =
        SurvivalValidator.builder()
            .times(30, 200)
            .repeats(1)
            .build()
            .run(read, VETERAN, RunContext.defaults())
            .table("validation");
    assertEquals(
        Tables.metric(scores.table("scores"), "brier", "value"),
        Tables.metric(found, "brier", "apparent"),
        Expect.EXACT);
  }

  /** The effect of a turns from 1 to -1 at time 0.5; that of b is constant, and c has none. */
  @Test
  void selectionTakesOrLeavesAChangeAsAWhole() {
    Random random = new Random(1);
    int n = 1500;
    double[][] x =
        Stream.generate(() -> Vectors.of(n, i -> random.nextGaussian()))
            .limit(3)
            .toArray(double[][]::new);
    double[] time =
        Vectors.of(
            n,
            i -> {
              double early = random.nextExponential() / Math.exp(x[0][i] + x[1][i]);
              return early <= 0.5
                  ? early
                  : 0.5 + random.nextExponential() / Math.exp(x[1][i] - x[0][i]);
            });
    Table table =
        Tables.of(
            Column.ofNumbers("time", time),
            Column.ofNumbers("status", Vectors.of(n, i -> 1)),
            Column.ofNumbers("a", x[0]),
            Column.ofNumbers("b", x[1]),
            Column.ofNumbers("c", x[2]));
    double[] estimates =
        Tables.estimates(
            Run.of(
                Run.path(
                        LearnerOptions.builder("time", "status")
                            .timeVarying(List.of("a", "b", "c"), 0.5, 1))
                    .goal(Goal.EXPLAIN),
                table));
    Expect.close(new double[] {1, -1, -1, 1, 1, 1, 0, 0, 0}, estimates, 0.2, "estimate");
    assertEquals(estimates[3], estimates[4]);
    assertEquals(estimates[3], estimates[5]);
    assertEquals(0, estimates[8]);
  }

  @Test
  void badChoicesAreRefused() {
    Expect.refused("age", () -> Run.cox(options().timeVarying(List.of("age")), VETERAN));
    Expect.refused(
        "5000", () -> Run.cox(options().timeVarying(List.of("karno"), 90, 5000), VETERAN));
  }
}

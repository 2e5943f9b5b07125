package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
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
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

class BestSubsetTest {
  private static PenalizedPath.Builder subset(LearnerOptions options) {
    return PenalizedPath.builder(options).penalty(PenaltyType.SUBSET);
  }

  @TestFactory
  Stream<DynamicTest> everySizeEqualsAnExhaustiveSearchInR() throws IOException {
    return Reference.tests(
        "subset",
        r -> {
          Result fit = Run.of(subset(r.learnerOptions()), r.table());
          r.check(
              "estimate",
              Expect.SURVIVAL,
              Arrays.stream(Tables.numbers(fit.table("tuning"), "lambda"))
                  .skip(1)
                  .flatMap(lambda -> Arrays.stream(PathPoints.at(fit, lambda)))
                  .toArray());
          r.check("bic", Expect.SURVIVAL, Tables.estimates(fit));
          r.check(
              "aic",
              Expect.SURVIVAL,
              Tables.estimates(
                  Run.of(subset(r.learnerOptions()).tuning(TuningRule.AIC), r.table())));
        });
  }

  /** A category counts with all its terms, and a kept covariate is in every model. */
  @Test
  void withGroupsItEqualsTheBestOfAllCoxFits() {
    Table veteran = Examples.table("veteran");
    List<String> open = List.of("celltype", "karno", "age", "diagtime", "prior");
    double[] best = Vectors.constant(8, Double.NEGATIVE_INFINITY);
    for (int mask = 0; mask < 1 << open.size(); mask++) {
      List<String> names = new ArrayList<>(List.of("trt"));
      BitSet.valueOf(new long[] {mask}).stream().forEach(k -> names.add(open.get(k)));
      Result cox = Run.cox(LearnerOptions.builder("time", "status").covariates(names), veteran);
      for (int size = Tables.estimates(cox).length - 1; size < best.length; size++) {
        best[size] = Math.max(best[size], Tables.summary(cox, "log_likelihood"));
      }
    }
    Result fit =
        Run.of(
            subset(
                    LearnerOptions.builder("time", "status")
                        .covariates(Stream.concat(Stream.of("trt"), open.stream()).toList())
                        .build())
                .grouped(true)
                .unpenalized(List.of("trt"))
                .lambdas(7, 6, 5, 4, 3, 2, 1, 0),
            veteran);
    Expect.close(
        best, Tables.numbers(fit.table("tuning"), "log_likelihood"), Expect.EXACT, "likelihood");
  }

  @Test
  void itFindsTheEffectsAmongTwentyTermsAndCrossValidatesFewer() {
    Table table = Simulated.table(1, 200, 20);
    for (Result fit :
        List.of(
            Run.of(subset(Simulated.options(20).build()), table),
            Run.of(subset(Simulated.options(8).build()).tuning(TuningRule.CV), table))) {
      assertTrue(Tables.estimates(fit)[0] > 0.4 && Tables.estimates(fit)[2] < -0.3);
    }
  }

  @Test
  void anInfiniteCoefficientIsFlaggedAndAFoldMayLackATerm() {
    Table table = Simulated.table(2, 80, 4);
    Table separated = Tables.with(table, Column.ofNumbers("x3", Tables.numbers(table, "status")));
    Expect.warned("'x3'", Run.of(subset(Simulated.options(4).build()), separated));
    Table rare = Tables.with(table, Column.ofNumbers("x3", Vectors.of(80, i -> i == 5 ? 1 : 0)));
    assertTrue(
        Tables.estimates(Run.of(subset(Simulated.options(4).build()).tuning(TuningRule.CV), rare))[
                0]
            > 0);
  }

  @Test
  void tooManyTermsAreRefused() {
    Expect.refused(
        "at most 25 terms, and here are 26",
        () -> Run.of(subset(Simulated.options(26).build()), Simulated.table(1, 200, 26)));
    Expect.refused(
        "too few events",
        () -> Run.of(subset(Simulated.options(20).build()), Simulated.table(1, 20, 20)));
  }
}

package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Reference;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Selecting;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

class InferenceTest {
  private static final Table TABLE = Simulated.table(2, 150, 12);

  private static Table inference(
      LearnerOptions.Builder options, InferenceMethod method, Table table) {
    return Run.of(Run.path(options).inference(method), table).table("inference");
  }

  @TestFactory
  Stream<DynamicTest> theFullModelIsRs() throws IOException {
    return Reference.tests(
        "cases",
        r -> r.text("data").equals("recurrent-noise"),
        r -> {
          Table found =
              inference(
                  LearnerOptions.builder("time", "status").start("start").id("id"),
                  InferenceMethod.FULL,
                  Examples.hardCase("recurrent-noise"));
          r.check("estimate", Expect.SURVIVAL, Tables.numbers(found, "estimate"));
          r.check("stdError", Expect.SURVIVAL, Tables.numbers(found, "std_error"));
        });
  }

  @ParameterizedTest
  @EnumSource(
      value = Selecting.class,
      names = {"PATH", "FRAILTY", "ADDITIVE", "VARYING"})
  void theFullModelIsTheLearnersOwnWithoutAPenalty(Selecting learner) {
    Table table = Selecting.completed(TABLE);
    Table found =
        learner
            .run(
                Simulated.options(6),
                null,
                builder -> builder.inference(InferenceMethod.FULL),
                table)
            .table("inference");
    Table plain =
        learner
            .run(Simulated.options(6), null, builder -> builder.penalty(PenaltyType.NONE), table)
            .table("coefficients");
    for (String column : List.of("estimate", "std_error", "lower", "p_value")) {
      Expect.sameColumn(plain, found, column, Expect.SURVIVAL, column);
    }
  }

  @Test
  void aCategoryGetsWaldsJointTestAndAllAreAdjustedByHolm() {
    LearnerOptions.Builder site = Simulated.options(0).covariates(List.of("site"));
    Table alone = inference(site, InferenceMethod.AUTO, TABLE);
    assertEquals(List.of("site=s1", "site=s2", "site"), Tables.texts(alone, "term"));
    assertEquals("full", alone.column("method").text(0));
    Expect.probability(
        Tables.summary(Run.cox(site, TABLE), "wald_p_value"),
        alone.column("p_value").number(2),
        Expect.SURVIVAL,
        "joint");
    Table split = inference(Simulated.options(12), InferenceMethod.AUTO, TABLE);
    assertEquals("split", split.column("method").text(0));
    double[] p = Tables.numbers(split, "p_value");
    double[] holm =
        Vectors.of(
            p.length,
            j ->
                Math.min(
                    1,
                    Arrays.stream(p)
                        .filter(q -> q <= p[j])
                        .map(q -> q * Arrays.stream(p).filter(r -> r >= q).count())
                        .max()
                        .orElseThrow()));
    Expect.probability(holm, Tables.numbers(split, "p_adjusted"), Expect.EXACT, "Holm");
  }

  /** With many rows for each term both estimate the same, with the same precision. */
  @Test
  void splittingAgreesWithTheFullModelWhereEventsArePlenty() {
    Table table = Tables.mapped(Simulated.table(4, 3000, 5), "count", count -> count / 1.7);
    for (LearnerOptions.Builder options :
        List.of(Simulated.options(5).interaction("x0", "x3"), Simulated.allRoles(5))) {
      Table full = inference(options, InferenceMethod.FULL, table);
      Table split = inference(options, InferenceMethod.SPLIT, table);
      for (int j = 0; j < full.rowCount(); j++) {
        double error = full.column("std_error").number(j);
        assertEquals(
            full.column("estimate").number(j), split.column("estimate").number(j), error / 2);
        assertEquals(error, split.column("std_error").number(j), error / 10);
      }
    }
  }

  @Test
  void splittingIgnoresRowOrderUnitsAndThreads() {
    PenalizedPath learner =
        Run.path(Simulated.allRoles(12)).inference(InferenceMethod.SPLIT).build();
    Table plain = learner.run(TABLE, RunContext.defaults().withThreads(1)).table("inference");
    Table other =
        Tables.mapped(
            Tables.rows(TABLE, IndexSort.shuffled(150, new Random(1))), "x4", x -> 1000 * x + 5);
    Expect.probability(
        Tables.numbers(plain, "p_value"),
        Tables.numbers(
            learner.run(other, RunContext.defaults().withThreads(3)).table("inference"), "p_value"),
        Expect.SURVIVAL,
        "p");
  }

  @Test
  void beyondTwoThousandCandidatesTheSelectedAreAdjustedForAll() {
    Result fit =
        Run.of(
            Run.path(Simulated.options(2001))
                .lambdas(0.25)
                .penalty(PenaltyType.LASSO)
                .inference(InferenceMethod.AUTO),
            Simulated.table(1, 150, 2001));
    Table found = fit.table("inference");
    assertEquals(Tables.selected(fit), Tables.texts(found, "term"));
    Expect.probability(
        2001 * found.column("p_value").number(0),
        found.column("p_adjusted").number(0),
        Expect.EXACT,
        "the strongest");
  }

  @Test
  void tooFewEventsCostTheIntervalsButNotTheModel() {
    Table few = Simulated.table(1, 10, 12);
    Expect.warned(
        "has no intervals",
        Run.of(Run.path(Simulated.options(12)).inference(InferenceMethod.AUTO), few));
    Expect.refused(
        "too few events for a full model",
        () -> inference(Simulated.options(12), InferenceMethod.FULL, few));
  }

  @ParameterizedTest
  @EnumSource(
      value = PenaltyType.class,
      names = {"LASSO", "RIDGE"})
  void noReportShowsAShrunkenEstimatesSandwich(PenaltyType penalty) {
    Table table = Examples.hardCase("shrunken-intervals");
    PenalizedPath.Builder path =
        Run.path(LearnerOptions.builder("time", "status")).penalty(penalty);
    assertFalse(Run.of(path, table).reportJson().contains("95%"));
    Result fit = Run.of(path.inference(InferenceMethod.AUTO), table);
    assertTrue(fit.reportText().contains("Adjusted p"), fit.reportText());
    Map.of(0, 0.8, 3, 1.0, 6, 0.6)
        .forEach(
            (row, truth) ->
                assertTrue(
                    fit.table("inference").column("lower").number(row) < truth
                        && truth < fit.table("inference").column("upper").number(row)));
  }
}

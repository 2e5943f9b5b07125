package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

class SelectionTest {
  private static final int P = 8;
  private static final Table TABLE = Simulated.table(1, 300, P);

  @ParameterizedTest
  @CsvSource({"AIC", "BIC", "EBIC"})
  void criteriaFollowTheirFormulas(TuningRule rule) {
    Result fit = Run.of(Run.path(Simulated.options(P)).tuning(rule), TABLE);
    Table tuning = fit.table("tuning");
    double[] logBinomials =
        Arrays.stream(new double[] {1, 8, 28, 56, 70, 70, 70, 70, 70}).map(Math::log).toArray();
    double price = rule == TuningRule.AIC ? 2 : Math.log(Tables.summary(fit, "events"));
    double[] expected =
        Vectors.of(
            tuning.rowCount(),
            l -> {
              int size = (int) tuning.column("nonzero").number(l);
              return -2 * tuning.column("log_likelihood").number(l)
                  + price * size
                  + (rule == TuningRule.EBIC ? 2 * logBinomials[size] : 0);
            });
    Expect.close(expected, Tables.numbers(tuning, "criterion"), Expect.EXACT, "criterion");
    Expect.close(
        Arrays.stream(expected).min().orElseThrow(),
        Vectors.dot(expected, Tables.numbers(tuning, "chosen")),
        Expect.EXACT,
        "chosen");
  }

  @Test
  void oneStandardErrorTakesTheLargestLambdaWithinReach() {
    Table tuning =
        Run.of(
                Run.path(Simulated.options(P)).penalty(PenaltyType.LASSO).tuning(TuningRule.CV_1SE),
                TABLE)
            .table("tuning");
    double[] deviance = Tables.numbers(tuning, "criterion");
    int best = IndexSort.order(deviance)[0];
    int first =
        Vectors.where(
            deviance.length,
            l -> deviance[l] <= deviance[best] + tuning.column("criterion_std_error").number(best))[
            0];
    assertTrue(first < best);
    assertEquals(1, tuning.column("chosen").number(first));
  }

  @Test
  void aRefitIsTheCoxFitOfTheSelectedTerms() {
    Result refit =
        Run.of(Run.path(Simulated.allRoles(P)).penalty(PenaltyType.LASSO).refit(true), TABLE);
    Result cox = Run.cox(Simulated.allRoles(P).covariates(Tables.selected(refit)), TABLE);
    Expect.close(
        Tables.estimates(cox),
        Arrays.stream(Tables.estimates(refit)).filter(b -> b != 0).toArray(),
        Expect.EXACT,
        "estimate");
    Expect.close(
        Tables.errors(cox),
        Arrays.stream(Tables.errors(refit)).filter(Double::isFinite).toArray(),
        Expect.EXACT,
        "error");
  }

  @Test
  void noPenaltyIsTheCoxFit() {
    Result none = Run.of(Run.path(Simulated.allRoles(P)).penalty(PenaltyType.NONE), TABLE);
    Result cox = Run.cox(Simulated.allRoles(P), TABLE);
    Expect.close(Tables.estimates(cox), Tables.estimates(none), Expect.SURVIVAL, "estimate");
    Expect.close(Tables.errors(cox), Tables.errors(none), Expect.SURVIVAL, "error");
  }

  @Test
  void aGroupEntersWholeWhateverItsReferenceLevel() {
    Table veteran = Examples.table("veteran");
    List<Table> tunings = new ArrayList<>();
    for (String level : List.of("adeno", "large")) {
      LearnerOptions.Builder options =
          LearnerOptions.builder("time", "status")
              .covariates(List.of("celltype", "karno"))
              .reference("celltype", level);
      Result fit = Run.of(Run.path(options).penalty(PenaltyType.LASSO).grouped(true), veteran);
      tunings.add(fit.table("tuning"));
    }
    assertArrayEquals(
        new double[] {0, 1, 4},
        Arrays.stream(Tables.numbers(tunings.get(0), "nonzero")).distinct().toArray());
    Expect.close(
        Tables.numbers(tunings.get(0), "log_likelihood"),
        Tables.numbers(tunings.get(1), "log_likelihood"),
        Expect.SURVIVAL,
        "likelihood");
  }

  @Test
  void frequenciesSeparateStrongTermsFromNoise() {
    double[] shares =
        Tables.numbers(
            Run.of(Run.path(Simulated.options(P)).subsamples(20), TABLE).table("coefficients"),
            "selection_frequency");
    assertEquals(1, shares[0]);
    assertTrue(Arrays.stream(shares, 3, P).average().orElseThrow() < 0.25, Arrays.toString(shares));
  }

  @Test
  void theEmptyModelPredictsTheNelsonAalenCurve() {
    Table table =
        Tables.of(
            Column.ofNumbers("time", 1, 2, 3, 4),
            Column.ofNumbers("status", 1, 1, 1, 0),
            Column.ofNumbers("x", 1, 0, 1, 1));
    Result fit = Run.of(Run.path(LearnerOptions.builder("time", "status")), table);
    assertEquals(List.of(), Tables.selected(fit));
    assertEquals(
        Math.exp(-1.0 / 4 - 1.0 / 3),
        Run.predictions(fit, Tables.of(Column.ofNumbers("other", 1)), 2)
            .column("survival_2")
            .number(0),
        Expect.EXACT);
  }

  @Test
  void aSaturatedPathKeepsItsSolvedPart() {
    Result fit = Run.of(Run.path(Simulated.options(200)), Simulated.table(1, 40, 200));
    Expect.warned("The model is chosen from the solved part", fit);
    assertEquals(1, Vectors.sum(Tables.numbers(fit.table("tuning"), "chosen")));
  }

  @Test
  void fewEventsGetOneFoldEach() {
    Table table =
        Tables.with(TABLE, Column.ofNumbers("status", Vectors.of(300, i -> i < 6 ? 1 : 0)));
    Expect.warned(
        "uses 6 folds",
        Run.of(
            Run.path(Simulated.options(2)).penalty(PenaltyType.LASSO).tuning(TuningRule.CV),
            table));
  }

  @Test
  void wideDataGetARidgeStartOrAWayOut() {
    Table wide = Simulated.table(1, 60, 100);
    Expect.warned(
        "weights come from a ridge fit",
        Run.of(Run.path(Simulated.options(100)).penalty(PenaltyType.ADAPTIVE), wide));
    Expect.refused(
        "Use the adaptive lasso",
        () -> Run.of(Run.path(Simulated.options(100)).penalty(PenaltyType.EAS), wide));
  }

  @Test
  void contradictoryOptionsAreRefused() {
    Expect.refused(
        "Alpha belongs to the elastic net",
        () -> Run.path(Simulated.options(P)).alpha(0.3).build());
    Expect.refused(
        "The a of SCAD must be above 2", () -> Run.path(Simulated.options(P)).concavity(2).build());
    Expect.refused(
        "'x9' is to stay unpenalized",
        () -> Run.of(Run.path(Simulated.options(P)).unpenalized(List.of("x9")), TABLE));
  }
}

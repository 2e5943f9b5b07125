package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Selecting;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

class ValidatorTest {
  private static final Table TABLE = Selecting.completed(Simulated.table(1, 120, 5));

  private static SurvivalValidator.Builder quick() {
    return SurvivalValidator.builder().times(10).folds(4).repeats(1);
  }

  private static Result run(SurvivalValidator.Builder validator, Result fit, Table table) {
    return validator.build().run(fit.model().orElseThrow(), table, RunContext.defaults());
  }

  @Test
  void aSelectionAmongNoiseLooksGoodAndValidatesAsChance() {
    int sets = 8;
    double sum = 0;
    for (int seed = 0; seed < sets; seed++) {
      Table noise =
          Tables.with(
              Simulated.table(seed, 150, 200), Simulated.table(sets + seed, 150, 3).column("time"));
      Result fit =
          Run.of(Run.path(Simulated.options(200)).penalty(PenaltyType.LASSO).lambdas(0.08), noise);
      Table found = run(quick(), fit, noise).table("validation");
      assertTrue(Tables.metric(found, "harrell_c", "apparent") > 0.7);
      sum += Tables.metric(found, "harrell_c", "validated");
      Expect.warned(
          "cannot be trusted", run(quick().method(ValidationMethod.BOOTSTRAP), fit, noise));
    }
    // Three standard errors: one data set's figure has a standard deviation of 0.045.
    assertEquals(0.5, sum / sets, 0.05);
  }

  @ParameterizedTest
  @EnumSource(Selecting.class)
  void everyKindOfModelIsValidatedWhateverTheRowOrderAndThreads(Selecting learner) {
    Result fit = learner.run(Simulated.options(5), TABLE);
    Table shuffled = Tables.rows(TABLE, IndexSort.shuffled(120, new Random(1)));
    for (ValidationMethod method : ValidationMethod.values()) {
      SurvivalValidator validator = quick().method(method).repeats(2).build();
      Result found =
          validator.run(fit.model().orElseThrow(), TABLE, RunContext.defaults().withThreads(1));
      assertTrue(Tables.metric(found.table("validation"), "harrell_c", "lower") > 0.55);
      Expect.sameTables(
          found,
          validator.run(fit.model().orElseThrow(), shuffled, RunContext.defaults().withThreads(3)),
          "predictions");
    }
  }

  @Test
  void aSiteIsPredictedByTheModelOfTheOthers() {
    Result found = run(quick().by("site"), Run.of(Run.path(Simulated.options(5)), TABLE), TABLE);
    int[] site = Vectors.where(120, i -> "s1".equals(TABLE.column("site").text(i)));
    Result others =
        Run.of(
            Run.path(Simulated.options(5)),
            Tables.rows(TABLE, Vectors.where(120, i -> Arrays.binarySearch(site, i) < 0)));
    Expect.close(
        Tables.numbers(
            Tables.mapped(
                Run.predictions(others, Tables.rows(TABLE, site), 10),
                "survival_10",
                survival -> 1 - survival),
            "survival_10"),
        Vectors.select(Tables.numbers(found.table("predictions"), "risk_10"), site),
        Expect.EXACT,
        "risks");
    Table all = found.table("validation");
    assertEquals(
        Tables.metric(
            Run.score(SurvivalScorer.builder().times(10), others, Tables.rows(TABLE, site))
                .table("scores"),
            "brier",
            "value"),
        Tables.metric(
            Tables.rows(
                all, Vectors.where(all.rowCount(), k -> "s1".equals(all.column("group").text(k)))),
            "brier",
            "validated"),
        Expect.EXACT);
    Expect.refused(
        "is a stratum",
        () ->
            run(
                quick().by("site"),
                Run.cox(Simulated.options(2).strata(List.of("site")), TABLE),
                TABLE));
  }

  @ParameterizedTest
  @EnumSource(ValidationMethod.class)
  void splittingRowsChangesNothing(ValidationMethod method) {
    Table whole = Examples.hardCase("whole-rows");
    Table split = Examples.hardCase("split-rows");
    SurvivalValidator.Builder validator = SurvivalValidator.builder().method(method).repeats(2);
    Expect.sameTables(
        run(validator, Run.of(Run.path(LearnerOptions.builder("time", "status")), whole), whole),
        run(
            validator,
            Run.of(
                Run.path(LearnerOptions.builder("time", "status").start("start").id("id")), split),
            split),
        "predictions");
  }

  @Test
  void aFailedResampleIsCountedAndNamed() {
    Table table =
        Tables.with(
            TABLE,
            Column.ofTexts(
                "f",
                IntStream.range(0, 120)
                    .mapToObj(i -> i == 0 ? "rare" : "f" + i % 2)
                    .toArray(String[]::new)));
    Result found =
        run(
            quick(),
            Run.cox(
                Simulated.options(0).covariates(List.of("x0", "f")).reference("f", "rare"), table),
            table);
    Expect.warned("1 of 4 resamples could not be fitted", found);
    Expect.warned("repeat 1 fold", found);
  }

  @Test
  void anotherTableAndAModelWithoutARecipeAreRefused() throws IOException {
    Result fit = Run.cox(Simulated.options(2), TABLE);
    Expect.refused(
        "not the table that the model was fitted on",
        () -> run(quick(), fit, Simulated.table(2, 120, 5)));
    try (InputStream in = getClass().getResourceAsStream("/models/1/cox.json")) {
      SurvivalModel old = SurvivalModel.read(in);
      Expect.refused(
          "Fit it again",
          () -> quick().build().run(old, Examples.table("pbc"), RunContext.defaults()));
    }
  }

  @Test
  void aFrailtyModelsConcordanceSaysWhatItIncludes() {
    Table table = Examples.hardCase("frailty-concordance");
    Result fit =
        Run.of(
            FrailtyLearner.builder(LearnerOptions.builder("time", "status").build(), "id").build(),
            table);
    assertTrue(
        fit.reportText()
            .contains("on the training rows: 0.869 | The same without the frailties: 0.508"),
        fit.reportText());
    assertEquals(
        0.508,
        Tables.metric(
            run(SurvivalValidator.builder().repeats(1), fit, table).table("validation"),
            "harrell_c",
            "apparent"),
        5e-4);
  }
}

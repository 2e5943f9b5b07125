package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Reference;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Tables;

class CompetingRisksTest {
  private static final Table MGUS = Examples.table("mgus2");
  private static final Table UNTIED = untied(MGUS);
  private static final int[] NEW_ROWS = {0, 1, 2, 3, 4, 5};
  private static final double PEER = 1e-5;

  private static Table untied(Table table) {
    return Tables.with(
        table,
        Column.ofNumbers(
            "time",
            Vectors.of(table.rowCount(), i -> table.column("time").number(i) + (i + 1) / 1e4)));
  }

  private static LearnerOptions.Builder options() {
    return LearnerOptions.builder("time", "status")
        .eventValue("1")
        .covariates(List.of("age", "sex"));
  }

  private static Result fit(CompetingMethod method, LearnerOptions options, Table table) {
    return Run.of(CompetingRisks.builder(options).method(method).build(), table);
  }

  private static double[] atTimes(Table predictions, String prefix, double[] times) {
    return Arrays.stream(times)
        .flatMap(time -> Arrays.stream(Tables.numbers(predictions, prefix + (int) time)))
        .toArray();
  }

  @TestFactory
  Stream<DynamicTest> causeSpecificModelsEqualCsc() throws IOException {
    return Reference.tests(
        "cause-specific",
        r -> {
          Result fit = fit(CompetingMethod.CAUSE_SPECIFIC, r.learnerOptions(), r.table());
          r.check("estimate", Expect.SURVIVAL, Tables.estimates(fit));
          r.check("std_error", Expect.SURVIVAL, Tables.errors(fit));
          Table predictions =
              Run.predict(
                      SurvivalPredictor.builder().times(r.times()).allCauses(true),
                      fit,
                      Tables.rows(r.table(), NEW_ROWS))
                  .table("predictions");
          double[] risk = atTimes(predictions, "risk_", r.times());
          double[] other =
              atTimes(
                  predictions, r.text("eventValue").equals("1") ? "risk_2_" : "risk_1_", r.times());
          double[] survival = atTimes(predictions, "survival_", r.times());
          r.check("risk", PEER, risk);
          r.check("other_risk", PEER, other);
          Expect.close(
              Vectors.of(risk.length, i -> 1 - risk[i] - other[i]),
              survival,
              Expect.EXACT,
              "survival");
        });
  }

  @TestFactory
  Stream<DynamicTest> fineGrayEqualsCrr() throws IOException {
    return Reference.tests(
        "fine-gray",
        r -> {
          Result fit = fit(CompetingMethod.FINE_GRAY, r.learnerOptions(), untied(r.table()));
          r.check("estimate", PEER, Tables.estimates(fit));
          double[] errors = Reference.numbers(r.expected().get("std_error"));
          Expect.close(
              Vectors.of(errors.length, j -> 1),
              Vectors.of(errors.length, j -> Tables.errors(fit)[j] / errors[j]),
              0.01,
              "ratio of errors");
          Table predictions = Run.predictions(fit, Tables.rows(r.table(), NEW_ROWS), r.times());
          double[] risks = atTimes(predictions, "risk_", r.times());
          r.check("risk", PEER, risks);
        });
  }

  @Test
  void mostMenOfEightyDieFirst() {
    Table man =
        Tables.of(
            Column.ofNumbers("age", new double[] {80}), Column.ofTexts("sex", new String[] {"M"}));
    double[] times = {120, 240, 360};
    Result fit = fit(CompetingMethod.CAUSE_SPECIFIC, options().build(), MGUS);
    Expect.close(
        new double[] {.0523305, .0622774, .0629736},
        atTimes(Run.predictions(fit, man, times), "risk_", times),
        1e-6,
        "risk");
    assertEquals(List.of("1", "1", "2", "2"), Tables.texts(fit.table("coefficients"), "cause"));
  }

  @Test
  void aStepAboveOneEndsSurvivalAtZero() {
    Result fit =
        fit(
            CompetingMethod.CAUSE_SPECIFIC,
            options().covariates(List.of("age")).strata(List.of("sex")).build(),
            MGUS);
    Table woman =
        Run.predict(
                SurvivalPredictor.builder().times(360).allCauses(true), fit, Tables.rows(MGUS, 4))
            .table("predictions");
    assertEquals(0, woman.column("survival_360").number(0));
    assertEquals(
        1, woman.column("risk_360").number(0) + woman.column("risk_2_360").number(0), Expect.EXACT);
  }

  @Test
  void otherLearnersAndTheirPredictionsWarn() {
    Table table = Examples.hardCase("competing");
    LearnerOptions.Builder options = LearnerOptions.builder("time", "status").eventValue("1");
    Result cox = Run.cox(options, table);
    Expect.warned("Competing Risks Learner", cox);
    Expect.warned(
        "Competing Risks Learner", Run.predict(SurvivalPredictor.builder().times(20), cox, table));
    for (CompetingMethod method : CompetingMethod.values()) {
      Result fit = fit(method, options.build(), table);
      Expect.notWarned("overstated", fit);
      assertEquals(
          0.150,
          Vectors.sum(Tables.numbers(Run.predictions(fit, table, 20), "risk_20"))
              / table.rowCount(),
          0.005);
    }
    Expect.notWarned(
        "overstated",
        Run.cox(
            options.coding(
                OutcomeCoding.builder()
                    .eventValues(List.of("1"))
                    .censoredValues(List.of("0", "2"))
                    .build()),
            table));
  }

  @ParameterizedTest
  @EnumSource
  void rowOrderAndUnitOfTimeDoNotMatter(CompetingMethod method) {
    int n = MGUS.rowCount();
    Table turned =
        Tables.mapped(
            Tables.rows(MGUS, IntStream.range(0, n).map(i -> n - 1 - i).toArray()),
            "time",
            time -> time * 30);
    Expect.sameTables(fit(method, options().build(), MGUS), fit(method, options().build(), turned));
  }

  @ParameterizedTest
  @EnumSource
  void countsEqualDuplicatedRows(CompetingMethod method) {
    double[] count = Tables.numbers(MGUS, "count");
    Table copies =
        Tables.rows(
            MGUS,
            IntStream.range(0, count.length)
                .flatMap(i -> IntStream.range(0, (int) count[i]).map(copy -> i))
                .toArray());
    Result weighted = fit(method, options().ties(Ties.BRESLOW).weights("count").build(), MGUS);
    Result copied = fit(method, options().ties(Ties.BRESLOW).build(), copies);
    // As in cox.zph, the time scale of the test of proportionality ignores weights.
    Expect.sameTables(copied, weighted, "summary", "p_proportional");
    Expect.close(
        Tables.numbers(Run.predictions(copied, MGUS, 120), "risk_120"),
        Tables.numbers(Run.predictions(weighted, MGUS, 120), "risk_120"),
        Expect.SURVIVAL,
        "risk");
  }

  @ParameterizedTest
  @EnumSource
  void aSelectedAndImputedModelSurvivesSavingAndValidates(CompetingMethod method)
      throws IOException {
    LearnerOptions options =
        options()
            .covariates(List.of("age", "hgb", "creat", "mspike"))
            .strata(List.of("sex"))
            .missing(MissingValues.IMPUTE)
            .build();
    Result fit =
        Run.of(CompetingRisks.builder(options).method(method).goal(Goal.EXPLAIN).build(), UNTIED);
    assertTrue(Tables.selected(fit).contains("mspike"));
    assertEquals(
        Tables.texts(fit.table("coefficients"), "term"),
        Tables.texts(fit.table("inference"), "term"));
    SurvivalModel model = fit.model().orElseThrow();
    SurvivalModel read = SurvivalModel.read(new ByteArrayInputStream(Run.saved(model)));
    SurvivalPredictor predictor = SurvivalPredictor.builder().times(120).build();
    assertEquals(
        Tables.cells(predictor.run(model, MGUS, RunContext.defaults())),
        Tables.cells(predictor.run(read, MGUS, RunContext.defaults())));
    Table found =
        SurvivalValidator.builder()
            .times(120)
            .folds(3)
            .repeats(1)
            .build()
            .run(read, UNTIED, RunContext.defaults())
            .table("validation");
    assertEquals(1, Tables.metric(found, "observed_expected", "validated"), 0.1);
  }

  @ParameterizedTest
  @EnumSource
  void aTableWithoutCompetingEventsIsRefused(CompetingMethod method) {
    Expect.refused(
        "status",
        () -> fit(method, options().build(), Tables.mapped(MGUS, "status", value -> value % 2)));
  }
}

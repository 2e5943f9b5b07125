package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.survsel.core.cells.Subtables;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

/** Where a true number once misled, for want of a remedy or a word beside it. */
class PlainSpeakingTest {
  private static final Table PBC = Examples.table("pbc");

  private static LearnerOptions.Builder pbc(String... covariates) {
    return LearnerOptions.builder("time", "status").eventValue("2").covariates(List.of(covariates));
  }

  private static String text(Result result) {
    return result.reportText().replace('\n', ' ');
  }

  private static Result scored(Result fit, Table table) {
    return SurvivalScorer.builder()
        .times(1000)
        .build()
        .run(fit.model().orElseThrow(), table, RunContext.defaults());
  }

  private static Result effects(Result fit, Table table) {
    return SurvivalEffects.builder()
        .build()
        .run(fit.model().orElseThrow(), table, RunContext.defaults());
  }

  /**
   * A half holds about two of the level's subjects. With four columns, the model of all is the
   * standard.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void splittingDoesNotInflateTheEffectOfARareLevel(int seed) {
    Table table =
        Subtables.with(
            Simulated.table(seed, 140, 3),
            List.of(
                Column.ofTexts(
                    "kind",
                    IntStream.range(0, 140)
                        .mapToObj(i -> i < 4 ? "a" : (i % 2 == 0 ? "b" : "c"))
                        .toArray(String[]::new))));
    LearnerOptions options =
        Simulated.options(3).covariates(List.of("x0", "x1", "x2", "kind")).build();
    Function<InferenceMethod, Table> inferred =
        method ->
            Run.of(
                    PenalizedPath.builder(options).goal(Goal.EXPLAIN).inference(method).build(),
                    table)
                .table("inference");
    Table split = inferred.apply(InferenceMethod.SPLIT);
    Table full = inferred.apply(InferenceMethod.FULL);
    int row = Tables.texts(full, "term").indexOf("kind=c");
    double error = full.column("std_error").number(row);
    assertEquals(
        full.column("estimate").number(row), split.column("estimate").number(row), error / 4);
    assertEquals(1, split.column("std_error").number(row) / error, 0.05);
  }

  @Test
  void someOfTheTrainingRowsAreNoNewPatients() {
    Table even = Tables.rows(PBC, Vectors.where(PBC.rowCount(), i -> i % 2 == 0));
    Table odd = Tables.rows(PBC, Vectors.where(PBC.rowCount(), i -> i % 2 == 1));
    Expect.warned("seem to be among those", scored(Run.cox(pbc("bili"), PBC), odd));
    Expect.notWarned("seem to be among those", scored(Run.cox(pbc("bili"), even), odd));
    UnaryOperator<Table> yearly =
        table -> Tables.mapped(table, "time", time -> 365 * Math.ceil(time / 365));
    Expect.notWarned(
        "seem to be among those",
        scored(Run.cox(pbc("bili"), yearly.apply(even)), yearly.apply(odd)));
  }

  @Test
  void theScorerNamesEventsThatChangedPlacesAndAReversedColumn() {
    Result fit = Run.cox(pbc("bili", "ascites"), PBC);
    Expect.warned(
        "other events in column 'status'",
        scored(fit, Tables.mapped(PBC, "status", code -> code == 0 ? 0 : 3 - code)));
    Result reversed =
        scored(fit, Tables.mapped(Tables.rows(PBC, Vectors.indices(200)), "ascites", x -> 1 - x));
    Expect.warned("The mean of 'ascites' lies more than two", reversed);
    assertTrue(text(reversed).contains("most of all in ascites."), text(reversed));
  }

  @Test
  void effectsSaysWhenItsRatiosAreNotTheLearners() {
    for (Goal goal : List.of(Goal.EXPLAIN, Goal.PREDICT)) {
      Result fit =
          Run.of(
              PenalizedPath.builder(pbc("age", "bili", "albumin").build()).goal(goal).build(), PBC);
      assertEquals(
          goal == Goal.PREDICT,
          text(effects(fit, PBC)).contains("not those of the model that predicts"));
    }
  }

  @Test
  void effectsListsTheClearestCrudeRatiosOfAnEmptyModel() {
    // Of another kind than the generator of the outcome, whose draws it would repeat.
    SplittableRandom random = new SplittableRandom(1);
    List<String> names = IntStream.range(0, 100).mapToObj(j -> "noise" + j).toList();
    Table table =
        Subtables.with(
            Simulated.table(1, 80, 3),
            names.stream()
                .map(name -> Column.ofNumbers(name, Vectors.of(80, i -> random.nextGaussian())))
                .toList());
    Result fit =
        Run.of(
            PenalizedPath.builder(Simulated.options(3).covariates(names).build())
                .goal(Goal.EXPLAIN)
                .build(),
            table);
    assertTrue(text(fit).contains("The model is empty"), text(fit));
    assertTrue(text(effects(fit, table)).contains("Only 10 of the 100 factors"));
  }

  @Test
  void aVaryingEffectSaysWhereItsExposureIsHeld() {
    Result fit =
        Run.of(
            AdditiveHazards.builder(pbc("edema", "bili").build())
                .exposure("age")
                .varying(List.of("bili"))
                .build(),
            PBC);
    Table findings = fit.table("findings");
    assertEquals(
        "at age = 51",
        findings.column("note").text(Tables.texts(findings, "column").lastIndexOf("bili")));
  }

  @Test
  void anEffectThatHasPeriodsIsNotToldToGetThem() {
    Result fit =
        Run.cox(
            LearnerOptions.builder("time", "status")
                .covariates(List.of("karno"))
                .timeVarying(List.of("karno"), 400),
            Examples.table("veteran"));
    Expect.warned("within the periods of 'karno'", fit);
  }

  @Test
  void aSubjectMayBeAtRiskInSeveralStrata() {
    int n = PBC.rowCount();
    Table twice =
        Subtables.with(
            Tables.rows(PBC, IntStream.range(0, 2 * n).map(i -> i % n).toArray()),
            List.of(Column.ofNumbers("endpoint", Vectors.of(2 * n, i -> i < n ? 1 : 2))));
    Expect.notWarned(
        "Rows overlap", Run.cox(pbc("bili").id("id").strata(List.of("endpoint")), twice));
    Expect.warned("Rows overlap", Run.cox(pbc("bili").id("id"), twice));
    assertTrue(
        text(Run.of(CoxLearner.builder(pbc("bili").build()).cluster("id").build(), twice))
            .contains("in 418 clusters of id"));
  }
}

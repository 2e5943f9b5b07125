package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Selecting;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

class GoalTest {
  private static final Table ORPHAN = Examples.hardCase("orphan-interaction");

  private static LearnerOptions.Builder crossed(String age) {
    return LearnerOptions.builder("time", "status")
        .covariates(List.of(age, "trt"))
        .interaction(age, "trt");
  }

  @Test
  void theHierarchyKeepsTheMainEffectHoweverAgeIsCentred() {
    Expect.warned(
        "without a main effect: the interaction 'age:trt'",
        Run.of(Run.path(crossed("age")), ORPHAN));
    for (String age : List.of("age", "age_c")) {
      List<String> selected =
          Tables.selected(Run.of(Run.path(crossed(age)).hierarchy(true), ORPHAN));
      assertTrue(
          selected.contains("trt=b") && !selected.contains(age + ":trt=b"), selected.toString());
    }
  }

  /** The hazard depends on the product alone. */
  private static Table pureInteraction(long seed) {
    Random random = new Random(seed);
    Table table = Simulated.table(seed, 250, 5);
    double[] x0 = Tables.numbers(table, "x0");
    double[] x1 = Tables.numbers(table, "x1");
    return Selecting.completed(
        Tables.with(
            table, "time", i -> -Math.log(random.nextDouble()) * Math.exp(-0.7 * x0[i] * x1[i])));
  }

  @ParameterizedTest
  @EnumSource(Selecting.class)
  void withHierarchyAShiftChangesNoPrediction(Selecting learner) {
    LearnerOptions.Builder options =
        Simulated.options(5)
            .interaction("x0", "x1")
            .interaction("x2", "site")
            .covariates(List.of("x0", "x1", "x2", "x3", "site"));
    Table table = pureInteraction(3);
    Table shifted = Tables.mapped(Tables.mapped(table, "x0", x -> x + 40), "x2", x -> 3 * x - 7);
    Result fit = learner.run(options, null, builder -> builder.goal(Goal.EXPLAIN), table);
    Result other = learner.run(options, null, builder -> builder.goal(Goal.EXPLAIN), shifted);
    assertTrue(
        Tables.selected(fit).containsAll(List.of("x0", "x1", "x0:x1")),
        Tables.selected(fit).toString());
    assertEquals(Tables.selected(fit), Tables.selected(other));
    Expect.close(
        Tables.numbers(Run.predictions(fit, table, 0.5), "survival_0.5"),
        Tables.numbers(Run.predictions(other, shifted, 0.5), "survival_0.5"),
        Expect.SURVIVAL,
        "survival");
  }

  @ParameterizedTest
  @EnumSource(Goal.class)
  void withAGoalTheReferenceLevelChangesNoPrediction(Goal goal) {
    Table table = Examples.hardCase("reference-level");
    Function<String, LearnerOptions.Builder> against =
        level -> LearnerOptions.builder("time", "status").reference("f", level);
    Function<String, double[]> predicted =
        level ->
            Tables.numbers(
                Run.predictions(Run.of(Run.path(against.apply(level)).goal(goal), table), table),
                "median_time");
    Expect.close(predicted.apply("A"), predicted.apply("B"), Expect.SURVIVAL, "medians");
    for (String level : List.of("A", "B")) {
      Expect.warned(
          "another reference level may give another model",
          Run.of(Run.path(against.apply(level)), table));
    }
  }

  @Test
  void optionsOverrideTheGoalInAnyOrder() {
    Table table = Simulated.table(1, 100, 6);
    Function<PenalizedPath.Builder, String> used =
        builder -> {
          Result fit = Run.of(builder, table);
          return fit.table("summary").column("penalty").text(0)
              + " "
              + fit.table("summary").column("tuning").text(0)
              + " "
              + fit.tableNames().contains("inference");
        };
    assertEquals("scad bic false", used.apply(Run.path(Simulated.options(6))));
    assertEquals("scad bic true", used.apply(Run.path(Simulated.options(6)).goal(Goal.EXPLAIN)));
    assertEquals(
        "elastic-net cv false", used.apply(Run.path(Simulated.options(6)).goal(Goal.PREDICT)));
    assertEquals(
        "lasso cv false",
        used.apply(Run.path(Simulated.options(6)).penalty(PenaltyType.LASSO).goal(Goal.PREDICT)));
    assertEquals(
        "eas aic true",
        used.apply(
            Run.path(Simulated.options(6))
                .goal(Goal.EXPLAIN)
                .penalty(PenaltyType.EAS)
                .tuning(TuningRule.AIC)));
  }
}

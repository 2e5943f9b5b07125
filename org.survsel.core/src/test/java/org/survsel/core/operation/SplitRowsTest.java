package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Selecting;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

/** With an id, cutting follow-up into more rows changes nothing. */
class SplitRowsTest {
  private static final int SUBJECTS = 60;

  /** Late entry, a covariate that changes and, for some subjects, a second event. */
  private static Table spells(long seed) {
    Table first = Simulated.table(seed, SUBJECTS, 4);
    int[] subject = IntStream.range(0, SUBJECTS * 3 / 2).map(i -> i % SUBJECTS).toArray();
    Table both = Tables.rows(first, subject);
    double[] time = Tables.numbers(both, "time");
    double[] entry = Tables.numbers(both, "entry");
    double[] changing = new Random(seed).doubles(subject.length).toArray();
    return Selecting.completed(
        Tables.with(
            both,
            Column.ofNumbers("id", Vectors.of(subject.length, i -> subject[i])),
            Column.ofNumbers("x3", changing),
            Column.ofNumbers(
                "entry", Vectors.of(subject.length, i -> i < SUBJECTS ? entry[i] : time[i])),
            Column.ofNumbers(
                "time", Vectors.of(subject.length, i -> time[i] + (i < SUBJECTS ? 0 : 1 + i % 9))),
            Column.ofNumbers("share", Vectors.of(subject.length, i -> 0.5 + subject[i] % 7))));
  }

  /** Each row in one to four pieces, and all of them in random order. */
  private static Table split(Table table, long seed) {
    Random random = new Random(seed);
    List<double[]> pieces = new ArrayList<>();
    for (int i = 0; i < table.rowCount(); i++) {
      double from = table.column("entry").number(i);
      double end = table.column("time").number(i);
      for (int cuts = random.nextInt(4); cuts > 0; cuts--) {
        double cut = from + (0.1 + 0.8 * random.nextDouble()) * (end - from);
        pieces.add(new double[] {i, from, cut, 0});
        from = cut;
      }
      pieces.add(new double[] {i, from, end, table.column("status").number(i)});
    }
    Collections.shuffle(pieces, random);
    double[][] cells = Matrices.transpose(pieces.toArray(double[][]::new));
    return Tables.with(
        Tables.rows(table, Arrays.stream(cells[0]).mapToInt(row -> (int) row).toArray()),
        Column.ofNumbers("entry", cells[1]),
        Column.ofNumbers("time", cells[2]),
        Column.ofNumbers("status", cells[3]));
  }

  private static LearnerOptions.Builder options() {
    return Simulated.options(4).start("entry").id("id");
  }

  @ParameterizedTest
  @MethodSource("org.survsel.core.testing.Selecting#withEveryRule")
  void aSelectionIsTheSame(Selecting learner, TuningRule rule) {
    Table table = spells(rule.ordinal());
    Consumer<SelectionBuilder<?>> settings =
        builder -> {
          builder.tuning(rule);
          builder.folds(3);
        };
    Result whole = learner.run(options(), null, settings, table);
    Result parts = learner.run(options(), null, settings, split(table, 1));
    Expect.sameTables(whole, parts);
    Expect.close(
        Tables.numbers(Run.predictions(whole, table, 10), "survival_10"),
        Tables.numbers(Run.predictions(parts, table, 10), "survival_10"),
        Expect.SURVIVAL,
        "survival");
    assertEquals(SUBJECTS, Tables.summary(parts, "n"));
  }

  @ParameterizedTest
  @EnumSource(PenaltyType.class)
  void everyPenaltyAndItsFrequenciesAreTheSame(PenaltyType penalty) {
    Table table = spells(penalty.ordinal());
    PenalizedPath.Builder path =
        Run.path(options().weights("share").strata(List.of("site")))
            .cluster("ward")
            .penalty(penalty)
            .folds(3)
            .subsamples(2);
    Expect.sameTables(Run.of(path, table), Run.of(path, split(table, 2)));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void aCoxFitAndItsScoresAreTheSame(long seed) {
    Table table = spells(seed);
    Learner cox =
        CoxLearner.builder(options().weights(seed % 2 == 0 ? "share" : null).build())
            .firth(seed > 2)
            .build();
    Result whole = Run.of(cox, table);
    Table parts = split(table, seed);
    Expect.sameTables(whole, Run.of(cox, parts), "residuals", "iterations");
    Expect.sameTables(
        Run.score(SurvivalScorer.builder(), whole, table),
        Run.score(SurvivalScorer.builder(), whole, parts));
  }

  /** So the subjects count as the rows of a table that needs no id do, in folds and knots too. */
  @ParameterizedTest
  @EnumSource(Selecting.class)
  void splitRowsWithAnIdEqualWholeRowsWithout(Selecting learner) {
    LearnerOptions.Builder options = Simulated.options(0).covariates(List.of("x1", "x4", "x5"));
    Consumer<SelectionBuilder<?>> byFolds = builder -> builder.tuning(TuningRule.CV);
    Table parts = Selecting.completed(Examples.hardCase("split-rows"));
    Table whole =
        Tables.rows(
            parts, Vectors.where(parts.rowCount(), i -> parts.column("start").number(i) == 0));
    Table outcomes = Examples.hardCase("whole-rows");
    Expect.sameTables(
        learner.run(
            options,
            null,
            byFolds,
            Tables.with(whole, outcomes.column("time"), outcomes.column("status"))),
        learner.run(options.start("start").id("id"), null, byFolds, parts));
  }

  @Test
  void aProjectionIsTheSame() {
    Table table = spells(5);
    SurvivalModel model = Selecting.SEMIPARAMETRIC.run(options(), table).model().orElseThrow();
    KlProjection projection = KlProjection.builder().build();
    Expect.sameTables(
        projection.run(model, table, RunContext.defaults()),
        projection.run(model, split(table, 3), RunContext.defaults()));
  }

  /** The first subject has x = 0 for a quarter of its time, so the mean is (3 + 1 + 2) / 3. */
  @Test
  void aSubjectCountsOnceInTheMeanOfACovariate() {
    Table table =
        Tables.of(
            Column.ofNumbers("id", 1, 1, 2, 3),
            Column.ofNumbers("entry", 0, 1, 0, 0),
            Column.ofNumbers("time", 1, 4, 5, 2),
            Column.ofNumbers("status", 0, 1, 0, 1),
            Column.ofNumbers("x0", 0, 4, 1, 2));
    Result fit = Run.cox(Simulated.options(1).start("entry").id("id"), table);
    assertEquals(0, fit.table("residuals").column("linear_predictor").number(3), Expect.EXACT);
    assertTrue(Math.abs(Tables.estimates(fit)[0]) > 0.1);
  }
}

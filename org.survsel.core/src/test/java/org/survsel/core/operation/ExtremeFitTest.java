package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Reference;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Selecting;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

/** Fits whose numbers reach the ends of what a double holds. */
class ExtremeFitTest {
  private static final Consumer<SelectionBuilder<?>> UNPENALIZED =
      builder -> builder.penalty(PenaltyType.NONE);

  private static LearnerOptions.Builder only(String... covariates) {
    return LearnerOptions.builder("time", "status").covariates(List.of(covariates));
  }

  private static Table changed(Table table, String name, IntToDoubleFunction cell) {
    return Tables.with(table, Column.ofNumbers(name, Vectors.of(table.rowCount(), cell)));
  }

  /** z is x plus a multiple of the start, which all rows of a risk set share. */
  @TestFactory
  Stream<DynamicTest> aDriftWithTimeChangesNoFit() throws IOException {
    Table table = Selecting.completed(Examples.hardCase("drifting-covariate"));
    return Reference.tests(
        "cases",
        r -> r.text("data").equals("drifting-covariate"),
        r -> {
          for (double drift : new double[] {3, -3, 30}) {
            Table drifting =
                changed(
                    table,
                    "z",
                    i -> table.column("x").number(i) + drift * table.column("start").number(i));
            Result cox = Run.cox(only("z").start("start"), drifting);
            r.check("estimate", Expect.SURVIVAL, Tables.estimates(cox));
            r.check("stdError", Expect.SURVIVAL, Tables.errors(cox));
            Result path = Run.of(Run.path(only("z").start("start")), drifting).requireConvergence();
            r.check("estimate", Expect.ITERATIVE, Tables.estimates(path));
          }
        });
  }

  @ParameterizedTest
  @EnumSource(value = Selecting.class, mode = EnumSource.Mode.EXCLUDE, names = "VARYING")
  void everyLearnerBearsADrift(Selecting learner) {
    Table table = Selecting.completed(Examples.hardCase("drifting-covariate"));
    Function<String, double[]> estimates =
        name ->
            Tables.estimates(
                learner
                    .run(only(name).start("start"), null, UNPENALIZED, table)
                    .requireConvergence());
    Expect.close(estimates.apply("x"), estimates.apply("z"), Expect.ITERATIVE, "estimate");
  }

  @Test
  void firthsCorrectionAndTheDiagnosticsBearADrift() {
    Table table = Examples.hardCase("drifting-covariate");
    Function<String, Result> fit =
        name ->
            Run.of(
                CoxLearner.builder(only(name).start("start").build()).firth(true).build(), table);
    Result plain = fit.apply("x");
    Result drifting = fit.apply("z");
    Expect.sameTables(plain, drifting, "term", "findings", "iterations", "baseline", "residuals");
    Expect.close(
        Tables.numbers(plain.table("residuals"), "dfbeta_x"),
        Tables.numbers(drifting.table("residuals"), "dfbeta_z"),
        Expect.SURVIVAL,
        "dfbeta");
  }

  @TestFactory
  Stream<DynamicTest> anOffsetThatHidesAllInformationIsOvercome() throws IOException {
    Table table = Examples.hardCase("wide-offset");
    return Reference.tests(
        "cases",
        r -> r.text("data").equals("wide-offset"),
        r -> {
          Result fit = Run.cox(only("trt").offset("o"), table);
          r.check("estimate", Expect.SURVIVAL, Tables.estimates(fit));
          r.check("stdError", Expect.SURVIVAL, Tables.errors(fit));
        });
  }

  /** An offset of c times a covariate takes c off its coefficient, and changes nothing else. */
  @ParameterizedTest
  @ValueSource(doubles = {40, -900})
  void everyLearnerOvercomesAWideOffset(double multiple) {
    Table plain = Tables.mapped(Simulated.table(2, 120, 2), "x0", x -> x > 0 ? 1 : 0);
    Table table =
        Selecting.completed(changed(plain, "o", i -> multiple * plain.column("x0").number(i)));
    List<Function<LearnerOptions.Builder, Table>> learners = new ArrayList<>();
    learners.add(options -> Run.cox(options, table).requireConvergence().table("coefficients"));
    learners.add(
        options ->
            Run.of(
                    ElInterval.builder(options.build()).calibration(Calibration.CHISQ).build(),
                    table)
                .table("intervals"));
    for (Selecting learner : List.of(Selecting.PATH, Selecting.FRAILTY, Selecting.SEMIPARAMETRIC)) {
      learners.add(
          options ->
              learner
                  .run(options, null, UNPENALIZED, table)
                  .requireConvergence()
                  .table("coefficients"));
    }
    for (Function<LearnerOptions.Builder, Table> learner : learners) {
      double[] shifted =
          Tables.numbers(learner.apply(Simulated.options(2).offset("o")), "estimate");
      shifted[0] += multiple;
      Expect.close(
          Tables.numbers(learner.apply(Simulated.options(2)), "estimate"),
          shifted,
          Expect.ITERATIVE,
          "learner " + learners.indexOf(learner));
    }
  }

  @ParameterizedTest
  @EnumSource(
      value = Selecting.class,
      names = {"PATH", "SEMIPARAMETRIC", "FRAILTY"})
  void aRunawayCoefficientIsFlaggedAsInTheCoxLearner(Selecting learner) {
    Table table = Selecting.completed(Examples.hardCase("runaway-path"));
    Result fit = learner.run(only("team", "maker", "x"), table);
    Expect.refused("may be infinite for 'maker=", fit::requireConvergence);
    Expect.notWarned("too many terms", fit);
    assertTrue(Vectors.maxAbs(Tables.estimates(fit)) < 1000);
  }

  /** Levels that fix the order of the times, more or less. */
  @ParameterizedTest
  @EnumSource(
      value = PenaltyType.class,
      names = {"NONE", "SCAD", "MCP", "HARD"})
  void aPathThatHasConvergedHasModestCoefficients(PenaltyType penalty) {
    int flagged = 0;
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      int n = 30 + random.nextInt(100);
      int[] a = random.ints(n, 0, 4).toArray();
      int[] b = random.ints(n, 0, 3).toArray();
      int jitter = 1 + random.nextInt(14);
      Table table =
          Tables.of(
              Column.ofNumbers("a", Vectors.of(n, i -> a[i])),
              Column.ofNumbers("b", Vectors.of(n, i -> b[i])),
              Column.ofNumbers("x", Vectors.of(n, i -> random.nextGaussian())),
              Column.ofNumbers(
                  "time", Vectors.of(n, i -> 1 + 10 * a[i] + 3 * b[i] + random.nextInt(jitter))),
              Column.ofNumbers("status", Vectors.of(n, i -> random.nextInt(3) > 0 ? 1 : 0)));
      LearnerOptions.Builder options = only("a", "b", "x").categorical(List.of("a", "b"));
      Result fit = Run.of(Run.path(options).penalty(penalty), table);
      boolean converged = Tables.summary(fit, "converged") == 1;
      flagged += converged ? 0 : 1;
      assertTrue(
          Vectors.maxAbs(Tables.estimates(fit)) < (converged ? 20 : 1000),
          seed + " " + fit.reportText() + fit.warnings());
      Expect.notWarned("no standard errors", fit);
      if (penalty == PenaltyType.NONE) {
        assertEquals(
            Tables.texts(Run.cox(options, table).table("coefficients"), "note"),
            Tables.texts(fit.table("coefficients"), "note"),
            "seed " + seed);
      }
    }
    assertTrue(flagged > 5);
  }

  @ParameterizedTest
  @EnumSource(Selecting.class)
  void aModelOfTinyOrHugeValuesOpensAndPredicts(Selecting learner) throws IOException {
    Table tiny = Selecting.completed(Examples.hardCase("tiny-values"));
    Table ordinary = Tables.mapped(tiny, "x", x -> x * 1e156);
    double[] expected =
        Tables.numbers(
            Run.predictions(learner.run(only("x", "z"), null, UNPENALIZED, ordinary), ordinary, 20),
            "survival_20");
    for (Table table : List.of(tiny, Tables.mapped(ordinary, "x", x -> x * 1e170))) {
      byte[] file =
          Run.saved(learner.run(only("x", "z"), null, UNPENALIZED, table).model().orElseThrow());
      Expect.close(expected, survival(file, table), Expect.SURVIVAL, "survival");
    }
  }

  @Test
  void theCoxModelOfTinyValuesOpensFromEitherVersion() throws IOException {
    Table table = Examples.hardCase("tiny-values");
    try (InputStream in = getClass().getResourceAsStream("/models/1/infinite-covariance.json")) {
      Expect.close(
          survival(in.readAllBytes(), table),
          survival(Run.saved(Run.cox(only("x", "z"), table).model().orElseThrow()), table),
          Expect.EXACT,
          "survival");
    }
    Expect.refused(
        "The values of 'x' are too small",
        () -> Run.of(CoxLearner.builder(only("x").build()).predictionLimits(true).build(), table));
  }

  private static double[] survival(byte[] file, Table table) throws IOException {
    SurvivalModel model = SurvivalModel.read(new ByteArrayInputStream(file));
    Result result =
        SurvivalPredictor.builder().times(20).build().run(model, table, RunContext.defaults());
    return Tables.numbers(result.table("predictions"), "survival_20");
  }

  @ParameterizedTest
  @EnumSource(Selecting.class)
  void anEmptySelectionShowsAWayOn(Selecting learner) {
    Result fit =
        learner.run(
            only("x1", "x2", "x3", "x4", "x5", "x6", "x7", "x8"),
            null,
            builder -> {
              builder.penalty(PenaltyType.LASSO);
              builder.tuning(TuningRule.CV_1SE);
            },
            Selecting.completed(Examples.hardCase("empty-model")));
    assertEquals(List.of(), Tables.selected(fit));
    Expect.warned("To go on, tune by a more generous rule", fit);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.0011, 1 - 0x1p-53})
  void theEndsOfTheLevelsRangeWorkAndWhatLiesBeyondIsRefused(double level) {
    Table table = Selecting.completed(Simulated.table(1, 100, 1));
    LearnerOptions options = Simulated.options(1).level(level).build();
    Result frailty = Run.of(FrailtyLearner.builder(options, "ward").build(), table);
    assertTrue(
        Tables.summary(frailty, "frailty_variance_upper")
            > Tables.summary(frailty, "frailty_variance_lower") - 1e-6);
    Table intervals =
        Run.of(ElInterval.builder(options).calibration(Calibration.CHISQ).build(), table)
            .table("intervals");
    assertTrue(intervals.column("el_upper").number(0) > intervals.column("el_lower").number(0));
    Expect.refused("must lie between 0.001 and 1", () -> Simulated.options(1).level(1e-20));
  }
}

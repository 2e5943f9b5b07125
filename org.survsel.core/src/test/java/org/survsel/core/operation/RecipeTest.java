package org.survsel.core.operation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

/** A saved model can be made again. Between them the learners below set every option. */
class RecipeTest {
  private static final Table TABLE =
      Tables.with(
          Simulated.table(3, 150, 5),
          Column.ofNumbers("ward", Vectors.of(150, i -> i % 15)),
          Column.ofNumbers("person", Vectors.of(150, i -> i % 120)),
          Column.ofNumbers("grade", Vectors.of(150, i -> i % 4)),
          Column.ofNumbers("arm", Vectors.of(150, i -> i / 7 % 3)));

  private static LearnerOptions.Builder coded() {
    return LearnerOptions.builder("time", "status")
        .exclude(List.of("ward", "entry", "count", "shift", "site", "person"))
        .categorical(List.of("arm"))
        .reference("grade", "2")
        .interaction("x0", "x2")
        .level(0.9);
  }

  private static LearnerOptions everything() {
    return coded()
        .start("entry")
        .strata(List.of("site"))
        .id("person")
        .weights("count")
        .weightType(WeightType.SAMPLING)
        .offset("shift")
        .ties(Ties.BRESLOW)
        .missing(MissingValues.FAIL)
        .build();
  }

  private static <B> B tuned(SelectionBuilder<B> builder) {
    builder.tuning(TuningRule.CV_1SE);
    builder.folds(4);
    builder.grouped(true);
    builder.unpenalized(List.of("x2"));
    return builder.seed(-5_000_000_000_000_000_001L);
  }

  static List<Learner> learners() {
    LearnerOptions plain = coded().build();
    return List.of(
        CoxLearner.builder(everything()).cluster("ward").predictionLimits(true).build(),
        CoxLearner.builder(plain).variance(Variance.ROBUST).build(),
        CoxLearner.builder(Simulated.options(2).build()).firth(true).build(),
        PenalizedPath.builder(plain).cluster("ward").subsamples(3).build(),
        tuned(PenalizedPath.builder(everything()))
            .penalty(PenaltyType.ELASTIC_NET)
            .alpha(0.3)
            .standardize(false)
            .refit(true)
            .build(),
        PenalizedPath.builder(plain).penalty(PenaltyType.EAS).gamma(2).fraction(0.4).build(),
        PenalizedPath.builder(plain)
            .penalty(PenaltyType.MCP)
            .concavity(4)
            .algorithm(Algorithm.FROM_FULL)
            .lambdas(0.3, 0.1)
            .build(),
        tuned(SemiparametricCox.builder(everything())).smooth("x3").smoothing(Smoothing.CV).build(),
        SemiparametricCox.builder(plain)
            .smoothInteraction("x3", "x4")
            .knots(12)
            .smoothingParameters(1e-3, 1e-2, 1, 2, 3)
            .build(),
        tuned(FrailtyLearner.builder(plain, "ward")).penalty(PenaltyType.LASSO).build(),
        tuned(AdditiveHazards.builder(plain))
            .penalty(PenaltyType.SCAD)
            .exposure("x3")
            .varying(List.of("x1"))
            .build(),
        AdditiveHazards.builder(plain)
            .penalty(PenaltyType.LASSO)
            .exposure("x3")
            .bandwidth(3)
            .basisSize(5)
            .functionLambdas(0.1, 0.01)
            .build());
  }

  @ParameterizedTest
  @MethodSource("learners")
  void aStoredRecipeGivesTheSameModelOnTheSameTable(Learner learner) throws IOException {
    byte[] file = Run.saved(Run.of(learner, TABLE).model().orElseThrow());
    SurvivalModel stored = SurvivalModel.read(new ByteArrayInputStream(file));
    Table wider = Tables.with(TABLE, Column.ofNumbers("new", Tables.numbers(TABLE, "time")));
    assertEquals(
        new String(file, UTF_8),
        new String(Run.saved(stored.refit(wider, RunContext.defaults())), UTF_8));
  }

  @Test
  void onOtherRowsARecipeGivesWhatItsLearnerGives() {
    Learner learner = PenalizedPath.builder(coded().build()).tuning(TuningRule.CV).build();
    Table half = Tables.rows(TABLE, Vectors.indices(75));
    SurvivalModel whole = Run.of(learner, TABLE).model().orElseThrow();
    assertArrayEquals(
        Run.saved(Run.of(learner, half).model().orElseThrow()),
        Run.saved(whole.refit(half, RunContext.defaults())));
    Expect.refused(
        "no column 'status'",
        () -> whole.refit(Tables.of(TABLE.column("time")), RunContext.defaults()));
  }
}

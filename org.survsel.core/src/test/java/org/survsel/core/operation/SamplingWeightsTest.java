package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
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

/** The scale of sampling weights changes nothing but what is a sum of weights. */
class SamplingWeightsTest {
  private static final String[] SUMS_OF_WEIGHTS = {"log_likelihood", "null_log_likelihood"};

  private static Table table(long seed) {
    Random random = new Random(seed);
    return Tables.with(
        Selecting.completed(Simulated.table(seed, 100, 4)),
        Column.ofNumbers("w", Vectors.of(100, i -> Math.exp(random.nextGaussian() / 2))));
  }

  private static LearnerOptions.Builder options() {
    return Simulated.options(4).weights("w");
  }

  private static Table scaled(Table table, double factor) {
    return Tables.mapped(table, "w", w -> w * factor);
  }

  static Stream<Arguments> weightedLearners() {
    return Selecting.withEveryRule().filter(pair -> pair.get()[0] != Selecting.FRAILTY);
  }

  @ParameterizedTest
  @MethodSource("weightedLearners")
  void aSelectionIsTheSame(Selecting learner, TuningRule rule) {
    Table table = table(rule.ordinal());
    Consumer<SelectionBuilder<?>> settings =
        builder -> {
          builder.tuning(rule);
          builder.folds(3);
        };
    String cluster = rule.ordinal() % 2 == 0 ? "ward" : null;
    Expect.sameTables(
        learner.run(options(), cluster, settings, scaled(table, 1e-4)),
        learner.run(options(), cluster, settings, scaled(table, 1234.5)),
        // The smoothing is text with all its digits; the curves and their freedom show it.
        "smoothing",
        SUMS_OF_WEIGHTS[0],
        SUMS_OF_WEIGHTS[1]);
  }

  @ParameterizedTest
  @EnumSource(PenaltyType.class)
  void everyPenaltyAndItsFrequenciesAreTheSame(PenaltyType penalty) {
    Table table = table(penalty.ordinal());
    PenalizedPath.Builder path =
        Run.path(options().start("entry")).penalty(penalty).folds(3).subsamples(2);
    Expect.sameTables(Run.of(path, table), Run.of(path, scaled(table, 3e6)), SUMS_OF_WEIGHTS);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCoxFitItsPredictionsAndItsScoresAreTheSame(boolean firth) {
    Table table = table(9);
    Table larger = scaled(table, 777.7);
    Learner cox = CoxLearner.builder(options().build()).firth(firth).predictionLimits(true).build();
    Result one = Run.of(cox, table);
    Result other = Run.of(cox, larger);
    Expect.sameTables(one, other, "at_risk", "events", SUMS_OF_WEIGHTS[0], SUMS_OF_WEIGHTS[1]);
    Expect.close(
        Vectors.scaled(Tables.numbers(one.table("baseline"), "at_risk"), 777.7),
        Tables.numbers(other.table("baseline"), "at_risk"),
        Expect.EXACT,
        "at risk");
    SurvivalPredictor.Builder limits = SurvivalPredictor.builder().times(10).confidenceLimits(0.9);
    Expect.sameTables(Run.predict(limits, one, table), Run.predict(limits, other, table));
    Expect.sameTables(
        Run.score(SurvivalScorer.builder(), one, table),
        Run.score(SurvivalScorer.builder(), other, larger));
  }

  @ParameterizedTest
  @EnumSource(value = Selecting.class, mode = EnumSource.Mode.EXCLUDE, names = "FRAILTY")
  void equalWeightsSelectAsNoWeightsDo(Selecting learner) {
    Table table = Tables.mapped(table(3), "w", w -> 12.5);
    Expect.close(
        Tables.estimates(learner.run(Simulated.options(4), table)),
        Tables.estimates(learner.run(options(), table)),
        Expect.SURVIVAL,
        "estimates");
  }

  @Test
  void theTypeOverridesWhatTheValuesSuggest() {
    Table whole = Tables.mapped(table(4), "w", w -> Math.ceil(100 * w));
    Table fractional = scaled(whole, 0.125);
    Result counted = Run.cox(options(), whole);
    Expect.warned("[WEIGHT_TYPE", counted);
    Result sampled = Run.cox(options().weightType(WeightType.SAMPLING), whole);
    Expect.notWarned("[WEIGHT_TYPE", sampled);
    Expect.close(
        Tables.errors(Run.cox(options(), fractional)),
        Tables.errors(sampled),
        Expect.EXACT,
        "s.e.");
    Expect.close(
        Vectors.scaled(Tables.errors(counted), Math.sqrt(8)),
        Tables.errors(Run.cox(options().weightType(WeightType.COUNTS), fractional)),
        Expect.EXACT,
        "s.e. of counts");
    Expect.close(
        Vectors.scaled(Tables.errors(counted), Math.sqrt(8)),
        Tables.errors(
            Run.of(
                CoxLearner.builder(options().build()).variance(Variance.MODEL).build(),
                fractional)),
        Expect.EXACT,
        "s.e. from the model");
    Expect.refused(
        "needs a weights column", () -> Simulated.options(1).weightType(WeightType.COUNTS).build());
  }

  @ParameterizedTest
  @ValueSource(strings = {"w_mean1", "w_population", "w_sum1"})
  void surveyWeightsKeepTheTrueTermsAtAnyScale(String weights) {
    LearnerOptions.Builder options =
        Simulated.options(0).covariates(Simulated.covariates(9).subList(1, 9)).weights(weights);
    assertEquals(
        List.of("x1", "x2"),
        Tables.selected(Run.of(Run.path(options), Examples.hardCase("weight-scale"))));
  }

  @TestFactory
  Stream<DynamicTest> theScorersLimitsAndTestEqualRsRobustOnes() throws IOException {
    return Reference.tests(
        "sampled-groups",
        r -> {
          Result scores =
              Run.score(
                  SurvivalScorer.builder().times(r.times()[1]),
                  Run.of(CoxLearner.builder(r.learnerOptions()).build(), r.table()),
                  r.table());
          Table curves = scores.table("risk_groups");
          int[] atTime =
              Vectors.where(
                  curves.rowCount() - 1,
                  k ->
                      curves.column("time").number(k) <= r.times()[1]
                          && curves.column("time").number(k + 1) > r.times()[1]);
          Table rows = Tables.rows(curves, atTime);
          r.check("observed", Expect.SURVIVAL, Tables.numbers(rows, "survival"));
          r.check("lower", Expect.SURVIVAL, Tables.numbers(rows, "lower"));
          int test = Tables.texts(scores.table("scores"), "metric").indexOf("log_rank_chi_square");
          r.check("logRank", Expect.SURVIVAL, scores.table("scores").column("value").number(test));
        });
  }
}

package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Reference;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Tables;

/** Comparing, watching, recalibrating and explaining a model. */
class ServiceTest {
  private static final Table MGUS = Examples.table("mgus2");
  private static final int[] COMPLETE =
      Vectors.where(MGUS.rowCount(), i -> !MGUS.column("hgb").isMissing(i));
  private static final Table OLD = half(0);
  private static final Table NEW = half(1);

  private static Table half(int rest) {
    return Tables.rows(
        MGUS, Vectors.select(COMPLETE, Vectors.where(COMPLETE.length, k -> k % 2 == rest)));
  }

  private static LearnerOptions.Builder death() {
    return LearnerOptions.builder("time", "status")
        .eventValue("2")
        .covariates(List.of("age", "hgb"));
  }

  private static SurvivalModel model(Learner learner) {
    return Run.of(learner, OLD).model().orElseThrow();
  }

  private static SurvivalModel cox(LearnerOptions.Builder options) {
    return model(CoxLearner.builder(options.build()).build());
  }

  private static Result scored(SurvivalScorer.Builder scorer, SurvivalModel model, Table table) {
    return scorer.times(60, 120).build().run(model, table, RunContext.defaults());
  }

  private static Table predicted(SurvivalModel model, Table rows) {
    return SurvivalPredictor.builder()
        .times(60, 120)
        .contributions(true)
        .build()
        .run(model, rows, RunContext.defaults())
        .table("predictions");
  }

  private static SurvivalModel recalibrated(SurvivalModel model, Recalibration what)
      throws IOException {
    return SurvivalModel.read(
        new ByteArrayInputStream(
            Run.saved(
                scored(SurvivalScorer.builder().recalibrate(what), model, NEW)
                    .model()
                    .orElseThrow())));
  }

  private static void assertComparison(Reference r) {
    Table untied =
        Tables.with(
            NEW,
            Column.ofNumbers(
                "time",
                Vectors.of(NEW.rowCount(), i -> NEW.column("time").number(i) + (2 * i + 2) / 1e4)));
    Table all =
        scored(
                SurvivalScorer.builder().compare(cox(death().covariates(List.of("age")))),
                cox(death()),
                untied)
            .table("comparison");
    for (String metric : List.of("auc", "brier")) {
      Expect.close(
          Reference.numbers(r.expected().get(metric)),
          IntStream.range(0, all.rowCount())
              .filter(k -> metric.equals(all.column("metric").text(k)))
              .boxed()
              .flatMapToDouble(
                  k ->
                      Stream.of("difference", "lower", "upper")
                          .mapToDouble(name -> all.column(name).number(k)))
              .toArray(),
          1e-4,
          metric);
    }
  }

  @TestFactory
  Stream<DynamicTest> comparisonAndRecalibrationEqualR() throws IOException {
    return Reference.tests(
        "service",
        r -> {
          if (r.text("kind").equals("comparison")) {
            assertComparison(r);
            return;
          }
          SurvivalModel model =
              switch (r.text("kind")) {
                case "cox" -> cox(death().strata(List.of("sex")));
                case "periods" -> cox(death().timeVarying(List.of("hgb"), 48));
                default -> model(CompetingRisks.builder(death().build()).build());
              };
          Recalibration what =
              r.options().get("slope").asBoolean() ? Recalibration.SLOPE : Recalibration.BASELINE;
          Result adapted = scored(SurvivalScorer.builder().recalibrate(what), model, NEW);
          Table rows =
              predicted(adapted.model().orElseThrow(), Tables.rows(NEW, Vectors.indices(6)));
          String quantity = r.text("kind").equals("cause_specific") ? "risk_" : "survival_";
          Expect.close(
              Reference.numbers(r.expected().get("predicted")),
              Stream.of(60, 120)
                  .flatMapToDouble(time -> Arrays.stream(Tables.numbers(rows, quantity + time)))
                  .toArray(),
              1e-6,
              quantity);
        });
  }

  static Stream<Learner> learners() {
    LearnerOptions rich =
        death()
            .covariates(List.of("age", "hgb", "sex", "creat"))
            .interaction("age", "sex")
            .spline(List.of("hgb"))
            .missing(MissingValues.IMPUTE)
            .imputations(2)
            .build();
    return Stream.of(
        CoxLearner.builder(rich).build(),
        CoxLearner.builder(death().offset("shift").timeVarying(List.of("hgb"), 48).build()).build(),
        FrailtyLearner.builder(death().build(), "centre").build(),
        SemiparametricCox.builder(death().covariates(List.of("sex")).build())
            .smoothInteraction("age", "hgb")
            .knots(10)
            .build(),
        CompetingRisks.builder(death().build()).build(),
        CompetingRisks.builder(death().build()).method(CompetingMethod.FINE_GRAY).build(),
        AdditiveHazards.builder(death().covariates(List.of("hgb", "sex")).build())
            .exposure("age")
            .varying(List.of("hgb"))
            .bandwidth(20)
            .basisSize(4)
            .functionLambdas(0)
            .build());
  }

  @ParameterizedTest
  @MethodSource("learners")
  void contributionsAddUpToTheLinearPredictor(Learner learner) {
    Table rows = predicted(model(learner), NEW);
    double[] sum = new double[rows.rowCount()];
    rows.schema().names().stream()
        .filter(name -> name.startsWith("contribution_"))
        .forEach(name -> Vectors.addScaled(sum, 1, Tables.numbers(rows, name)));
    Expect.close(Tables.numbers(rows, "linear_predictor"), sum, 1e-12, "sum");
    assertTrue(Vectors.maxAbs(Tables.numbers(rows, "contribution_hgb")) > 0);
  }

  @Test
  void anInteractionIsSharedEqually() {
    Result fit = Run.cox(death().interaction("age", "hgb"), OLD);
    double[] beta = Tables.estimates(fit);
    Table rows = predicted(fit.model().orElseThrow(), NEW);
    ToDoubleFunction<String> rise =
        name -> rows.column(name).number(1) - rows.column(name).number(0);
    double product =
        rows.column("age").number(1) * rows.column("hgb").number(1)
            - rows.column("age").number(0) * rows.column("hgb").number(0);
    assertEquals(
        beta[0] * rise.applyAsDouble("age") + beta[2] * product / 2,
        rise.applyAsDouble("contribution_age"),
        1e-12);
  }

  /**
   * The same learner on the one column of linear predictors gives the same model, whatever the kind
   * of hazard.
   */
  @ParameterizedTest
  @MethodSource("learners")
  void aRecalibratedModelIsLikeAnyOther(Learner learner) throws IOException {
    SurvivalModel parent = model(learner);
    if (learner instanceof AdditiveHazards) {
      Expect.refused(
          "additive model cannot be recalibrated",
          () -> scored(SurvivalScorer.builder().recalibrate(Recalibration.BASELINE), parent, NEW));
      return;
    }
    SurvivalModel model = recalibrated(parent, Recalibration.SLOPE);
    assertTrue(
        model
            .description()
            .contains(new ObjectMapper().readTree(Run.saved(parent)).get("checksum").asText()));
    Expect.warned(
        "recalibrated on, so its scores are apparent",
        scored(SurvivalScorer.builder(), model, NEW));
    assertTrue(
        Tables.metric(
                SurvivalValidator.builder()
                    .times(60)
                    .folds(3)
                    .repeats(1)
                    .build()
                    .run(model, NEW, RunContext.defaults())
                    .table("validation"),
                "harrell_c",
                "validated")
            > 0.6);
    assertTrue(
        ModelExport.builder()
            .times(60)
            .build()
            .sql(model, SqlDialect.SQLITE, "input")
            .contains("_60"));
    if (learner instanceof SemiparametricCox
        || learner instanceof FrailtyLearner
        || !predicted(parent, NEW).schema().contains("survival_60")) {
      Table alone =
          Tables.with(
              NEW,
              Column.ofNumbers("eta", Tables.numbers(predicted(parent, NEW), "linear_predictor")));
      LearnerOptions options =
          death()
              .covariates(List.of("eta"))
              .ties(learner instanceof SemiparametricCox ? Ties.EFRON : Ties.BRESLOW)
              .build();
      String quantity = learner instanceof CompetingRisks ? "risk_60" : "survival_60";
      Learner plain =
          learner instanceof CompetingRisks
              ? CompetingRisks.builder(options).method(CompetingMethod.FINE_GRAY).build()
              : CoxLearner.builder(options).build();
      Expect.close(
          Tables.numbers(Run.predictions(Run.of(plain, alone), alone, 60), quantity),
          Tables.numbers(predicted(model, NEW), quantity),
          1e-6,
          quantity);
    }
  }

  @Test
  void driftCountsWhatHasChanged() {
    Table older =
        Tables.with(
            OLD,
            Column.ofNumbers(
                "age",
                Vectors.of(
                    OLD.rowCount(),
                    i -> i % 10 == 0 ? Double.NaN : OLD.column("age").number(i) + 12)));
    Result result =
        scored(
            SurvivalScorer.builder().require("drift<=0.3").require("harrell_c >= 0.6"),
            cox(death().covariates(List.of("age", "sex"))),
            older);
    Table drift = result.table("drift");
    // The standard deviation of age is 12 years.
    assertEquals(1, drift.column("standardized_difference").number(0), 0.05);
    assertEquals(0.1, drift.column("missing").number(0), 0.002);
    assertEquals(0, drift.column("missing_in_training").number(0));
    assertEquals(
        Arrays.stream(Tables.numbers(older, "age"))
                .filter(age -> age > Vectors.maxAbs(Tables.numbers(OLD, "age")))
                .count()
            / (double) Arrays.stream(Tables.numbers(older, "age")).filter(Double::isFinite).count(),
        drift.column("outside_range").number(0),
        1e-12);
    // The rows that lack an age are not scored, and the training share is rounded.
    IntPredicate female = i -> "F".equals(OLD.column("sex").text(i));
    double then =
        IntStream.range(0, OLD.rowCount()).filter(female).count() / (double) OLD.rowCount();
    double now =
        IntStream.range(0, OLD.rowCount())
            .filter(i -> i % 10 != 0)
            .mapToDouble(i -> female.test(i) ? 1 : 0)
            .average()
            .orElseThrow();
    assertEquals(
        (now - then) / Math.sqrt((now * (1 - now) + then * (1 - then)) / 2),
        drift.column("standardized_difference").number(1),
        0.011);
    assertArrayEquals(new double[] {0, 1}, Tables.numbers(result.table("requirements"), "met"));
    assertFalse(result.meetsRequirements());
  }

  @Test
  void anOlderModelSaysWhatItLacks() throws IOException {
    SurvivalModel model =
        SurvivalModel.read(
            new ByteArrayInputStream(
                Files.readAllBytes(Path.of("src/test/resources/models/2/limits.json"))));
    assertTrue(
        SurvivalPredictor.builder()
            .build()
            .run(model, Examples.table("pbc"), RunContext.defaults())
            .reportJson()
            .contains("no summary of its training rows"));
  }

  @Test
  void aRequirementMustNameAScore() {
    Expect.refused("is no score", () -> SurvivalScorer.builder().require("c>=0.7"));
    Expect.refused("is no requirement", () -> SurvivalScorer.builder().require("auc=0.7"));
    Expect.refused(
        "names a time",
        () -> scored(SurvivalScorer.builder().require("auc@7>0.5"), cox(death()), NEW));
  }

  @Test
  void theValidatorComparesTwoRecipesOnTheSameFolds() {
    SurvivalModel own = cox(death());
    SurvivalModel other = cox(death().covariates(List.of("hgb")));
    Function<SurvivalModel, Result> validated =
        model ->
            SurvivalValidator.builder()
                .times(60)
                .folds(3)
                .repeats(2)
                .compare(own)
                .build()
                .run(model, OLD, RunContext.defaults());
    Table same = validated.apply(own).table("comparison");
    assertEquals(0, Vectors.maxAbs(Tables.numbers(same, "difference")));
    assertTrue(validated.apply(other).table("comparison").column("upper").number(0) < 0);
  }
}

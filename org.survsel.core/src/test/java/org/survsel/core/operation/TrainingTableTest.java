package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Tables;

/** A model knows its table again, and names the column in which another differs. */
class TrainingTableTest {
  private static final Table VETERAN = Examples.table("veteran");
  private static final Path MODELS = Path.of("src", "test", "resources", "models");

  private static LearnerOptions.Builder options() {
    return LearnerOptions.builder("time", "status")
        .covariates(List.of("karno", "trt", "celltype", "prior"));
  }

  static List<Learner> learners() {
    LearnerOptions plain = options().build();
    return List.of(
        CoxLearner.builder(plain).build(),
        PenalizedPath.builder(plain).goal(Goal.EXPLAIN).inference(InferenceMethod.NONE).build(),
        SemiparametricCox.builder(plain).smooth("age").build(),
        FrailtyLearner.builder(plain, "centre").build(),
        AdditiveHazards.builder(plain).build(),
        ParametricSurvival.builder(plain).family(SurvivalFamily.WEIBULL).build(),
        CoxLearner.builder(options().timeVarying(List.of("karno"), 90).build()).build());
  }

  private static Result effects(SurvivalModel model, Table table) {
    return SurvivalEffects.builder().build().run(model, table, RunContext.defaults());
  }

  private static Result validated(SurvivalModel model, Table table) {
    return SurvivalValidator.builder()
        .repeats(1)
        .folds(3)
        .build()
        .run(model, table, RunContext.defaults());
  }

  private static Table shuffled(Table table, String column, long seed) {
    return Tables.with(
        table,
        Tables.rows(table, IndexSort.shuffled(table.rowCount(), new Random(seed))).column(column));
  }

  @ParameterizedTest
  @MethodSource("learners")
  void anyChangedColumnIsNamedWhetherItWasSelectedOrNot(Learner learner) throws IOException {
    SurvivalModel model =
        SurvivalModel.read(
            new ByteArrayInputStream(Run.saved(Run.of(learner, VETERAN).model().orElseThrow())));
    for (String column : List.of("karno", "trt", "celltype", "prior", "status")) {
      Expect.refused(
          "differ in column '" + column + "'", () -> effects(model, shuffled(VETERAN, column, 1)));
    }
    Expect.refused(
        "differ in column 'trt'",
        () -> validated(model, Tables.mapped(VETERAN, "trt", x -> 3 - x)));
    Expect.refused(
        "differ in column 'karno'",
        () -> validated(model, Tables.withCell(VETERAN, "karno", 7, 81)));
    Expect.refused(
        "differ in column 'time'",
        () -> validated(model, Tables.mapped(VETERAN, "time", x -> x / 7)));
  }

  @ParameterizedTest
  @MethodSource("learners")
  void anotherOrderAndFurtherColumnsChangeNothing(Learner learner) {
    SurvivalModel model = Run.of(learner, VETERAN).model().orElseThrow();
    Table other =
        Tables.mapped(
            Tables.rows(VETERAN, IndexSort.shuffled(VETERAN.rowCount(), new Random(2))),
            "diagtime",
            x -> -x);
    Expect.sameTables(effects(model, VETERAN), effects(model, other));
  }

  @Test
  void weightsStrataAndClustersBelongToTheTable() {
    Learner learner =
        CoxLearner.builder(
                options().weights("share").strata(List.of("count")).offset("shift").build())
            .cluster("centre")
            .build();
    SurvivalModel model = Run.of(learner, VETERAN).model().orElseThrow();
    for (String column : List.of("share", "count", "shift", "centre")) {
      Expect.refused(
          "differ in column '" + column + "'", () -> effects(model, shuffled(VETERAN, column, 3)));
    }
    Expect.sameTables(
        effects(model, VETERAN), effects(model, Tables.mapped(VETERAN, "centre", x -> 100 - x)));
  }

  @Test
  void theLastDigitsOfASavedFileDoNotMatter() {
    Table fine =
        Tables.mapped(Tables.mapped(VETERAN, "karno", x -> x / 7), "time", x -> x / 365.25);
    DoubleUnaryOperator saved = x -> new BigDecimal(x).round(new MathContext(12)).doubleValue();
    SurvivalModel model = Run.cox(options(), fine).model().orElseThrow();
    Expect.sameTables(
        effects(model, fine),
        effects(model, Tables.mapped(Tables.mapped(fine, "karno", saved), "time", saved)),
        "versus");
  }

  @Test
  void theScorerTellsItsTrainingRowsFromRecodedOnes() {
    Result fit = Run.cox(options(), VETERAN);
    Expect.warned(
        "rows that the model was fitted on", Run.score(SurvivalScorer.builder(), fit, VETERAN));
    Result recoded =
        Run.score(SurvivalScorer.builder(), fit, Tables.mapped(VETERAN, "trt", x -> 3 - x));
    Expect.warned(
        "outcomes of the model's training table, but its values differ in column 'trt'", recoded);
    Expect.notWarned("rows that the model was fitted on", recoded);
  }

  private static SurvivalModel older(String file) throws IOException {
    return SurvivalModel.read(
        new ByteArrayInputStream(Files.readAllBytes(MODELS.resolve(file + ".json"))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2/limits", "2/subset", "2/semiparametric", "3/shapes"})
  void anOlderModelIsJudgedByWhatItKept(String file) throws IOException {
    SurvivalModel model = older(file);
    Table pbc = Examples.table("pbc");
    assertTrue(effects(model, pbc).table("ratios").rowCount() > 0);
    Expect.refused("'bili'", () -> effects(model, shuffled(pbc, "bili", 4)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "additive",
        "cause-specific",
        "fine-gray",
        "frailty",
        "imputed",
        "lognormal",
        "semiparametric"
      })
  void aModelOfFormatThreeNamesARescaledColumn(String file) throws IOException {
    SurvivalModel model = older("3/" + file);
    Table pbc = Examples.table("pbc");
    assertTrue(effects(model, pbc).table("ratios").rowCount() > 0);
    String column = file.equals("semiparametric") ? "age" : "bili";
    Expect.refused(
        "differ in column '" + column + "'",
        () -> effects(model, Tables.mapped(pbc, column, x -> 17.1 * x)));
  }
}

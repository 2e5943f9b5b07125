package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Reference;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

class ImputationTest {
  private static final int ROWS = 200;
  private static final Table WHOLE = Simulated.table(3, ROWS, 5);
  private static final Table GAPS = gaps(gaps(gaps(WHOLE, "x0", 4), "x1", 7), "site", 5);

  private static Table gaps(Table table, String name, int every) {
    Column column = table.column(name);
    int n = table.rowCount();
    return Tables.with(
        table,
        column.type() == ColumnType.TEXT
            ? Column.ofTexts(
                name,
                IntStream.range(0, n)
                    .mapToObj(i -> i % every == 1 ? null : column.text(i))
                    .toArray(String[]::new))
            : Column.ofNumbers(
                name, Vectors.of(n, i -> i % every == 1 ? Double.NaN : column.number(i))));
  }

  private static LearnerOptions.Builder imputing() {
    return Simulated.options(0)
        .covariates(List.of("x0", "x1", "x2", "x3", "site"))
        .missing(MissingValues.IMPUTE);
  }

  /** Four standard errors of the difference between two means over imputations. */
  @TestFactory
  Stream<DynamicTest> pooledEstimatesAgreeWithMice() throws IOException {
    return Reference.tests(
        "mice",
        r -> {
          int count = r.expected().get("imputations").asInt();
          Result fit =
              Run.cox(
                  LearnerOptions.builder("time", "status")
                      .eventValue("2")
                      .covariates(r.texts("covariates"))
                      .missing(MissingValues.IMPUTE)
                      .imputations(count),
                  r.table());
          Function<String, double[]> mice = name -> Reference.numbers(r.expected().get(name));
          for (int j = 0; j < r.texts("covariates").size(); j++) {
            double between = mice.apply("between")[j];
            double error = mice.apply("stdError")[j];
            double varianceError = 4 * Math.sqrt(2 * 2.0 / count) * between;
            assertEquals(
                mice.apply("estimate")[j],
                Tables.estimates(fit)[j],
                4 * Math.sqrt(2 * between / count));
            assertEquals(error, Tables.errors(fit)[j], varianceError / (2 * error) + error / 100);
            assertEquals(
                mice.apply("missingInformation")[j],
                fit.table("coefficients").column("missing_information").number(j),
                varianceError / (error * error) + 0.01);
          }
        });
  }

  /** As above. Chained equations that ignore the interaction give 0.46 for it. */
  @TestFactory
  Stream<DynamicTest> anInteractionAgreesWithSmcfcs() throws IOException {
    return Reference.tests(
        "smcfcs",
        r -> {
          int count = r.expected().get("imputations").asInt();
          Result fit =
              Run.cox(
                  LearnerOptions.builder("time", "status")
                      .covariates(r.texts("covariates"))
                      .interaction("x", "treated")
                      .missing(MissingValues.IMPUTE)
                      .imputations(count),
                  Examples.hardCase("imputed-interaction"));
          double[] between = Reference.numbers(r.expected().get("between"));
          for (int j = 0; j < between.length; j++) {
            double error = Reference.numbers(r.expected().get("stdError"))[j];
            assertEquals(
                Reference.numbers(r.expected().get("estimate"))[j],
                Tables.estimates(fit)[j],
                4 * Math.sqrt(2 * between[j] / count));
            assertEquals(
                error,
                Tables.errors(fit)[j],
                4 * Math.sqrt(2 * 2.0 / count) * between[j] / (2 * error) + error / 100);
          }
        });
  }

  @Test
  void aCompleteTableGivesThePlainFit() {
    Expect.sameTables(
        Run.cox(imputing().missing(MissingValues.DROP), WHOLE), Run.cox(imputing(), WHOLE));
  }

  /** A gap in a column without an effect leaves the stack almost the complete table. */
  @Test
  void theStackSelectsAsTheCompleteTableDoes() {
    for (TuningRule rule : List.of(TuningRule.BIC, TuningRule.GCV, TuningRule.CV)) {
      Function<Table, Table> tuning =
          table ->
              Run.of(
                      Run.path(imputing())
                          .penalty(PenaltyType.LASSO)
                          .lambdas(0.3, 0.2)
                          .tuning(rule),
                      table)
                  .table("tuning");
      Expect.close(
          Tables.numbers(tuning.apply(WHOLE), "criterion"),
          Tables.numbers(tuning.apply(Tables.withCell(WHOLE, "x3", 0, Double.NaN)), "criterion"),
          Expect.SURVIVAL,
          rule.name());
    }
  }

  @Test
  void rowOrderThreadsAndSavingChangeNothing() throws IOException {
    for (Learner learner :
        List.of(
            CoxLearner.builder(imputing().build()).build(),
            Run.path(imputing().imputations(3)).goal(Goal.EXPLAIN).build(),
            Run.path(imputing().imputations(3)).goal(Goal.PREDICT).build())) {
      Result fit = learner.run(GAPS, RunContext.defaults().withThreads(1));
      assertEquals(ROWS, Tables.summary(fit, "n"));
      byte[] saved = Run.saved(fit.model().orElseThrow());
      SurvivalModel read = SurvivalModel.read(new ByteArrayInputStream(saved));
      assertArrayEquals(
          saved,
          Run.saved(
              read.refit(
                  Tables.rows(GAPS, IndexSort.shuffled(ROWS, new Random(1))),
                  RunContext.defaults())));
      assertEquals(
          Tables.cells(Run.predict(SurvivalPredictor.builder().times(9), fit, GAPS)),
          Tables.cells(
              SurvivalPredictor.builder().times(9).build().run(read, GAPS, RunContext.defaults())));
    }
  }

  @Test
  void aCategoryIsImputedFromWhatDeterminesIt() {
    Table told =
        Tables.with(
            WHOLE,
            Column.ofNumbers(
                "x2",
                Vectors.of(
                    ROWS,
                    i ->
                        ("s1".equals(WHOLE.column("site").text(i)) ? 9 : 0)
                            + WHOLE.column("x2").number(i) / 9)),
            Column.ofNumbers(
                "x3",
                Vectors.of(
                    ROWS,
                    i ->
                        ("s2".equals(WHOLE.column("site").text(i)) ? 9 : 0)
                            + WHOLE.column("x3").number(i) / 9)));
    Expect.close(
        Tables.estimates(Run.cox(imputing(), told)),
        Tables.estimates(Run.cox(imputing(), gaps(told, "site", 5))),
        Expect.SURVIVAL,
        "estimates");
  }

  /** With one other covariate, the conditional mean is the line of least squares. */
  @Test
  void aNewRowIsFilledWithItsConditionalMean() {
    Result fit = Run.cox(Simulated.options(2).missing(MissingValues.IMPUTE), WHOLE);
    SimpleRegression line = new SimpleRegression();
    IntStream.range(0, ROWS)
        .forEach(i -> line.addData(WHOLE.column("x1").number(i), WHOLE.column("x0").number(i)));
    Table predicted =
        Run.predictions(
            fit,
            Tables.of(
                Column.ofNumbers("x0", Double.NaN, line.predict(2)), Column.ofNumbers("x1", 2, 2)));
    assertArrayEquals(new double[] {1, 0}, Tables.numbers(predicted, "imputed_values"));
    assertEquals(
        predicted.column("linear_predictor").number(1),
        predicted.column("linear_predictor").number(0),
        1e-5);
    Expect.warned(
        "50 rows have missing values that the model has filled in",
        Run.score(SurvivalScorer.builder(), fit, gaps(WHOLE, "x0", 4)));
  }

  @Test
  void aSubjectsRowsShareWhatNeverChanges() {
    Table split = Examples.hardCase("split-rows");
    Table lacking =
        Tables.with(
            split,
            Column.ofNumbers(
                "x1",
                Vectors.of(
                    split.rowCount(),
                    i ->
                        split.column("start").number(i) > 0
                            ? Double.NaN
                            : split.column("x1").number(i))));
    LearnerOptions.Builder options =
        LearnerOptions.builder("time", "status").start("start").id("id");
    Expect.close(
        Tables.estimates(Run.cox(options, split)),
        Tables.estimates(Run.cox(options.missing(MissingValues.IMPUTE), lacking)),
        Expect.EXACT,
        "estimates");
  }

  @Test
  void itWorksWithMoreColumnsThanRows() {
    Table wide = Simulated.table(1, 100, 150);
    for (int j = 0; j < 150; j++) {
      wide = Tables.withCell(wide, "x" + j, j % 100, Double.NaN);
    }
    Result fit =
        Run.of(
            Run.path(Simulated.options(150).missing(MissingValues.IMPUTE).imputations(3))
                .goal(Goal.EXPLAIN),
            Tables.withCell(wide, "time", 0, Double.NaN));
    assertEquals(99, Tables.summary(fit, "n"));
    assertTrue(fit.table("inference").column("p_adjusted").number(0) < 0.05);
  }

  @Test
  void droppingManyRowsNamesTheOptionAndTheIntervalsRefuseIt() {
    Expect.warned("[IMPUTE", Run.cox(Simulated.options(3), GAPS));
    Expect.notWarned("[IMPUTE", Run.cox(Simulated.options(3), gaps(WHOLE, "x0", 30)));

    Expect.refused("cannot impute", () -> ElInterval.builder(imputing().build()).build());
  }
}

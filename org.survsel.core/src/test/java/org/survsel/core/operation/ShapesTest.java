package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Reference;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

class ShapesTest {
  private static final Table PBC = Examples.table("pbc");

  private static LearnerOptions.Builder pbc(String... covariates) {
    return LearnerOptions.builder("time", "status").eventValue("2").covariates(List.of(covariates));
  }

  private static List<String> texts(Result fit, String column) {
    Table shapes = fit.table("shapes");
    return IntStream.range(0, shapes.rowCount()).mapToObj(shapes.column(column)::text).toList();
  }

  @TestFactory
  Stream<DynamicTest> fixedShapesEqualCoxphWithNs() throws IOException {
    return Reference.tests(
        "shapes",
        r -> {
          Result fit =
              Run.cox(
                  pbc("age", "bili", "copper", "sex")
                      .spline(List.of("age", "bili"))
                      .log(List.of("copper"))
                      .strata(
                          r.options().get("stratified").asBoolean()
                              ? List.of("spiders")
                              : List.of()),
                  PBC);
          for (String column : List.of("age", "bili")) {
            assertArrayEquals(
                Reference.numbers(r.options().get("knots").get(column)),
                Stream.of(texts(fit, "knots").get(texts(fit, "column").indexOf(column)).split(" "))
                    .mapToDouble(Double::parseDouble)
                    .toArray());
          }
          Expect.close(
              r.expected().get("log_likelihood").asDouble(),
              Tables.summary(fit, "log_likelihood"),
              1e-9,
              "likelihood");
          Expect.close(
              Reference.numbers(r.expected().get("chi_square")),
              Tables.numbers(fit.table("tests"), "chi_square"),
              1e-6,
              "tests");
          Expect.probability(
              r.expected().get("p_nonlinear").asDouble(),
              fit.table("shapes").column("p_nonlinear").number(0),
              1e-6,
              "bending");
          Table rows =
              Tables.withCell(
                  Tables.withCell(Tables.rows(PBC, Vectors.indices(6)), "age", 0, 15),
                  "age",
                  1,
                  95);
          Table predicted = Run.predictions(fit, rows, r.times());
          Expect.close(
              Reference.numbers(r.expected().get("survival")),
              Stream.of("survival_1000", "survival_3000")
                  .flatMapToDouble(name -> Arrays.stream(Tables.numbers(predicted, name)))
                  .toArray(),
              1e-6,
              "survival");
        });
  }

  /** x0 is a U, x1 acts by its logarithm, x2 is a line and x3 is noise. */
  private static Table bent(long seed) {
    Random random = new Random(seed);
    int n = 700;
    double[][] z =
        Stream.generate(() -> Vectors.of(n, i -> random.nextGaussian()))
            .limit(4)
            .toArray(double[][]::new);
    double[] time =
        Vectors.of(
            n,
            i ->
                -Math.log(random.nextDouble())
                    / Math.exp(0.5 * z[0][i] * z[0][i] + 0.7 * z[1][i] + 0.5 * z[2][i]));
    return new Table(
        List.of(
            Column.ofNumbers("time", Vectors.of(n, i -> Math.min(1, time[i]))),
            Column.ofNumbers("status", Vectors.of(n, i -> time[i] < 1 ? 1 : 0)),
            Column.ofNumbers("x0", z[0]),
            Column.ofNumbers("x1", Vectors.of(n, i -> Math.exp(z[1][i]))),
            Column.ofNumbers("x2", z[2]),
            Column.ofNumbers("x3", z[3]),
            Column.ofNumbers("count", Vectors.of(n, i -> 1 + i % 2)),
            Column.ofNumbers("ward", Vectors.of(n, i -> i % 50))));
  }

  private static LearnerOptions.Builder auto() {
    return Simulated.options(4).shapes(ShapeChoice.AUTO);
  }

  private static Result explained(LearnerOptions.Builder options, Table table) {
    return Run.of(
        PenalizedPath.builder(options.build())
            .goal(Goal.EXPLAIN)
            .inference(InferenceMethod.NONE)
            .build(),
        table);
  }

  @Test
  void theTrueFormsAreFoundAlsoBesideGapsStrataAndAFrailty() {
    Table table = bent(1);
    Table gaps =
        Tables.with(
            table,
            Column.ofNumbers(
                "x0",
                Vectors.of(
                    table.rowCount(),
                    i -> i % 4 == 0 ? Double.NaN : table.column("x0").number(i))));
    List<String> truth = List.of("curve", "log", "line", "out");
    assertEquals(truth, texts(explained(auto(), table), "shape"));
    assertEquals(
        truth,
        texts(
            explained(
                auto().missing(MissingValues.IMPUTE).imputations(3).strata(List.of("count")), gaps),
            "shape"));
    assertEquals(
        truth,
        texts(
            Run.of(
                FrailtyLearner.builder(auto().build(), "ward").goal(Goal.EXPLAIN).build(), table),
            "shape"));
    assertEquals(List.of("curve", "log", "line", "line"), texts(Run.cox(auto(), table), "shape"));
  }

  @Test
  void theBandOfACurveHoldsTheTruthAndIsNarrowestAtTheMedian() {
    Table curves =
        Run.cox(Simulated.options(4).spline(List.of("x0")).log(List.of("x1")), bent(2))
            .table("curves");
    int[] own = Vectors.where(curves.rowCount(), k -> "x1".equals(curves.column("term").text(k)));
    double median =
        curves
            .column("x")
            .number(
                Arrays.stream(own)
                    .filter(
                        k -> curves.column("upper").number(k) == curves.column("lower").number(k))
                    .findFirst()
                    .orElseThrow());
    assertEquals(1, median, 0.15);
    for (int k : own) {
      double error =
          (curves.column("upper").number(k) - curves.column("estimate").number(k)) / 1.96;
      assertEquals(
          0.7 * Math.log(curves.column("x").number(k) / median),
          curves.column("estimate").number(k),
          3 * error);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {3, 4})
  void neitherRowOrderNorUnitsNorWeightsForCopiesChangeTheFit(long seed) {
    Table table = bent(seed);
    int n = table.rowCount();
    double[] expected =
        Tables.numbers(
            Run.predictions(explained(auto().weights("count"), table), table, 0.5), "survival_0.5");
    Table copies =
        Tables.rows(
            table,
            Arrays.stream(IndexSort.shuffled(n, new Random(seed)))
                .flatMap(i -> IntStream.rangeClosed(0, i % 2).map(copy -> i))
                .toArray());
    UnaryOperator<Table> rescaled =
        rows ->
            Tables.with(
                rows,
                Column.ofNumbers("x0", Vectors.scaled(Tables.numbers(rows, "x0"), 100)),
                Column.ofNumbers("x1", Vectors.scaled(Tables.numbers(rows, "x1"), 0.001)));
    Result weighted = explained(auto().weights("count").ties(Ties.BRESLOW), table);
    Expect.close(
        expected,
        Tables.numbers(
            Run.predictions(
                explained(auto().weights("count"), rescaled.apply(table)),
                rescaled.apply(table),
                0.5),
            "survival_0.5"),
        1e-6,
        "units");
    Expect.close(
        Tables.estimates(weighted),
        Tables.estimates(explained(auto().ties(Ties.BRESLOW), copies)),
        1e-6,
        "copies");
  }

  @Test
  void noKnotIsAValueOfTheColumn() {
    Result fit =
        Run.cox(
            pbc("bili", "albumin", "platelet").spline(List.of("bili", "albumin", "platelet")), PBC);
    for (int c = 0; c < 3; c++) {
      double[] values = Tables.numbers(PBC, texts(fit, "column").get(c));
      assertTrue(
          Stream.of(texts(fit, "knots").get(c).split(" "))
              .mapToDouble(Double::parseDouble)
              .noneMatch(knot -> Arrays.stream(values).anyMatch(value -> value == knot)));
    }
  }

  @Test
  void onlyALogarithmThatTheDataChoseHasAFloor() {
    Table rows = Tables.of(Column.ofNumbers("bili", -1, 0.03, 0.3, 3));
    Result chosen = Run.cox(pbc("bili").shapes(ShapeChoice.AUTO), PBC);
    Result asked = Run.cox(pbc("bili").log(List.of("bili")), PBC);
    double tenfold = Math.log(10) * Tables.estimates(asked)[0];
    double[] floored = Tables.numbers(Run.predictions(chosen, rows, 1000), "linear_predictor");
    double least = floored[2];
    Expect.close(
        new double[] {least, least, least, least + tenfold}, floored, Expect.EXACT, "chosen");
    Expect.close(
        new double[] {Double.NaN, least - tenfold, least, least + tenfold},
        Tables.numbers(Run.predictions(asked, rows, 1000), "linear_predictor"),
        Expect.EXACT,
        "asked");
  }

  @Test
  void aFormThatAColumnCannotTakeIsRefused() {
    Expect.refused(
        "'x0' has no logarithm", () -> Run.cox(Simulated.options(4).log(List.of("x0")), bent(1)));
    Expect.refused(
        "'stage' has too few different values",
        () -> Run.cox(pbc("stage").spline(List.of("stage")), PBC));
    Expect.refused("'sex' is categorical", () -> Run.cox(pbc("sex").spline(List.of("sex")), PBC));
    Expect.refused(
        "'age' has a shape but is not a covariate",
        () -> Run.cox(pbc("bili").log(List.of("age")), PBC));
  }

  @ParameterizedTest
  @EnumSource(PenaltyType.class)
  void everyPenaltyTakesACurve(PenaltyType penalty) {
    Result fit =
        Run.of(
            PenalizedPath.builder(auto().spline(List.of("x0")).build()).penalty(penalty).build(),
            bent(1));
    assertEquals("curve", texts(fit, "shape").get(0));
  }
}

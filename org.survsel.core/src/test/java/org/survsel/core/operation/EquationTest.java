package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Arithmetic;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Tables;

/** The printed equation and its points, against the Predictor. */
class EquationTest {
  private static final String ODD = "a `b` \"c\" <i>";
  private static final Table PBC = table();
  private static final ModelExport EXPORT = ModelExport.builder().times(365, 1825).build();

  private static Table table() {
    Table pbc = Examples.table("pbc");
    return Tables.with(
        pbc,
        Column.ofTexts(
            ODD,
            IntStream.range(0, pbc.rowCount())
                .mapToObj(i -> i % 3 == 0 ? "x\\\"y" : "z = 1")
                .toArray(String[]::new)),
        Column.ofNumbers(
            "stamp", Vectors.of(pbc.rowCount(), i -> 2e7 + pbc.column("albumin").number(i))),
        Column.ofNumbers(
            "ward",
            Vectors.of(
                pbc.rowCount(), i -> Math.min(8, Math.floor(pbc.column("bili").number(i))))));
  }

  private static LearnerOptions.Builder of(String... covariates) {
    return LearnerOptions.builder("time", "status").eventValue("2").covariates(List.of(covariates));
  }

  private static Learner cox(LearnerOptions.Builder options) {
    return CoxLearner.builder(options.build()).build();
  }

  private static Learner parametric(SurvivalFamily family) {
    return ParametricSurvival.builder(of("age", "bili", "sex").log(List.of("bili")).build())
        .family(family)
        .build();
  }

  /** Those that are additive in their columns. */
  static Stream<Learner> additive() {
    return Stream.concat(
        Stream.of(
            cox(
                of("age", "bili", "albumin", "sex", "edema", "protime")
                    .spline(List.of("age", "albumin", "bili"))),
            cox(of("bili", "stamp", ODD).shapes(ShapeChoice.AUTO).strata(List.of("sex"))),
            cox(
                of("age", "chol", "stage")
                    .categorical(List.of("stage"))
                    .missing(MissingValues.IMPUTE)
                    .imputations(2)),
            PenalizedPath.builder(
                    of("age", "bili", "albumin", "sex").shapes(ShapeChoice.AUTO).build())
                .goal(Goal.PREDICT)
                .build(),
            CompetingRisks.builder(of("age", "bili").build())
                .method(CompetingMethod.FINE_GRAY)
                .build(),
            AdditiveHazards.builder(of("age", "bili", "sex").build()).build(),
            SemiparametricCox.builder(of("albumin").build())
                .smooth("bili")
                .knots(10)
                .penalty(PenaltyType.NONE)
                .build()),
        Stream.of(
                SurvivalFamily.WEIBULL,
                SurvivalFamily.LOGNORMAL,
                SurvivalFamily.LOGLOGISTIC,
                SurvivalFamily.GOMPERTZ,
                SurvivalFamily.SPLINE)
            .map(EquationTest::parametric));
  }

  static Stream<Learner> others() {
    return Stream.of(
        cox(
            of("age", "bili", "sex")
                .spline(List.of("bili"))
                .interaction("bili", "sex")
                .interaction("age", "bili")),
        cox(
            of("age", "protime")
                .timeVarying(List.of("protime"), 300, 1000)
                .strata(List.of("sex", ODD))),
        cox(of("age").offset("edema")),
        AdditiveHazards.builder(of("albumin", "bili").timeVarying(List.of("bili"), 1000).build())
            .build(),
        AdditiveHazards.builder(of("sex", "bili").build())
            .exposure("age")
            .varying(List.of("bili"))
            .build(),
        SemiparametricCox.builder(of("sex").build())
            .smoothInteraction("age", "albumin")
            .knots(8)
            .penalty(PenaltyType.NONE)
            .build());
  }

  static Stream<Learner> all() {
    return Stream.of(
            additive(),
            others(),
            Stream.<Learner>of(FrailtyLearner.builder(of("age").build(), "ward").build()))
        .flatMap(each -> each);
  }

  private static JsonNode section(SurvivalModel model, String title) throws IOException {
    for (JsonNode section :
        new ObjectMapper().readTree(EXPORT.equationPage(model).reportJson()).get("sections")) {
      if (section.get("title").asText().equals(title)) {
        return section;
      }
    }
    throw new AssertionError(title);
  }

  private static int[] someRows() {
    return Vectors.where(
        PBC.rowCount(),
        i -> i % 7 == 0 && !PBC.column("chol").isMissing(i) && !PBC.column("stage").isMissing(i));
  }

  @ParameterizedTest
  @MethodSource("all")
  void theEquationGivesThePredictorsNumbers(Learner learner) {
    Result fit = Run.of(learner, PBC);
    // Among them are clusters that the model has not seen.
    Table rows = Tables.mapped(Tables.rows(PBC, someRows()), "ward", ward -> ward == 1 ? 99 : ward);
    Table predicted = Run.predictions(fit, rows, 365, 1825);
    String equation = EXPORT.equation(fit.model().orElseThrow());
    String quantity = learner instanceof CompetingRisks ? "risk_" : "survival_";
    assertTrue(
        equation
            .lines()
            .reduce((first, last) -> last)
            .orElseThrow()
            .startsWith(quantity + "1825 = "));
    for (int i = 0; i < rows.rowCount(); i++) {
      Map<String, Double> values = Arithmetic.of(equation, rows, i);
      for (String name : List.of("linear_predictor", quantity + "365", quantity + "1825")) {
        assertEquals(predicted.column(name).number(i), values.get(name), 1e-6, name);
      }
    }
  }

  /** From the cells of the page, by straight lines between them. */
  private static double between(List<double[]> points, double x) {
    int k = 1;
    while (k < points.size() - 1 && points.get(k)[0] < x) {
      k++;
    }
    double[] low = points.get(k - 1);
    double[] high = points.get(k);
    return low[1] + (high[1] - low[1]) * Math.min(1, (x - low[0]) / (high[0] - low[0]));
  }

  private static double total(JsonNode table, int row) {
    Map<String, List<double[]>> numbers = new HashMap<>();
    double total = 0;
    for (JsonNode line : table.get("rows")) {
      Column column = PBC.column(line.get(0).asText());
      if (column.type() == ColumnType.TEXT) {
        total += line.get(1).asText().equals(column.text(row)) ? line.get(2).asDouble() : 0;
      } else {
        numbers
            .computeIfAbsent(column.name(), name -> new ArrayList<>())
            .add(new double[] {line.get(1).asDouble(), line.get(2).asDouble()});
      }
    }
    for (Map.Entry<String, List<double[]>> each : numbers.entrySet()) {
      total += between(each.getValue(), PBC.column(each.getKey()).number(row));
    }
    return total;
  }

  @ParameterizedTest
  @MethodSource("additive")
  void thePointsGiveTheRisk(Learner learner) throws IOException {
    Result fit = Run.of(learner, PBC);
    SurvivalModel model = fit.model().orElseThrow();
    JsonNode points = section(model, "Points");
    JsonNode totals = section(model, "From points to risk");
    Table predicted = Run.predictions(fit, PBC, 1825);
    for (int i : someRows()) {
      // The last columns are those of the last time, by stratum.
      int column = totals.get("header").size() - 1;
      column -=
          totals.get("header").get(column).asText().contains("sex = m")
                  && "f".equals(PBC.column("sex").text(i))
              ? 1
              : 0;
      List<double[]> risks = new ArrayList<>();
      for (JsonNode line : totals.get("rows")) {
        risks.add(
            new double[] {
              line.get(0).asDouble(),
              Double.parseDouble(line.get(column).asText().replace("%", "")) / 100
            });
      }
      double expected =
          learner instanceof CompetingRisks
              ? predicted.column("risk_1825").number(i)
              : 1 - predicted.column("survival_1825").number(i);
      assertEquals(expected, between(risks, total(points, i)), 0.02);
    }
    assertEquals(Set.of("nomogram"), EXPORT.equationPage(model).figures().keySet());
  }

  @ParameterizedTest
  @MethodSource("others")
  void aModelThatIsNotAdditiveSaysWhyItHasNoPoints(Learner learner) throws IOException {
    assertTrue(
        section(Run.of(learner, PBC).model().orElseThrow(), "Points")
            .get("text")
            .asText()
            .startsWith("There are no points and no nomogram, since "));
  }

  @Test
  void theWorkedExampleFollowsFromTheEquation() throws IOException {
    SurvivalModel model = Run.of(additive().findFirst().orElseThrow(), PBC).model().orElseThrow();
    List<Column> patient = new ArrayList<>();
    Map<String, Double> shown = new LinkedHashMap<>();
    for (JsonNode line : section(model, "A worked example").get("rows")) {
      String name = line.get(0).asText();
      if (!PBC.schema().contains(name)) {
        shown.put(name, line.get(1).asDouble());
      } else {
        patient.add(
            name.equals("sex")
                ? Column.ofTexts(name, line.get(1).asText())
                : Column.ofNumbers(name, line.get(1).asDouble()));
      }
    }
    Map<String, Double> values = Arithmetic.of(EXPORT.equation(model), new Table(patient), 0);
    assertEquals(values.keySet(), shown.keySet());
    values.forEach((name, value) -> Expect.close(value, shown.get(name), 1e-5, name));
  }

  @Test
  void whatHasNoEquationIsRefused() {
    SurvivalModel causes =
        Run.of(CompetingRisks.builder(of("age").build()).build(), PBC).model().orElseThrow();
    Expect.refused("A model for each cause has no equation", () -> EXPORT.equation(causes));
    SurvivalModel cox = Run.cox(of("age"), PBC).model().orElseThrow();
    Expect.refused(
        "The time 9000 lies past", () -> ModelExport.builder().times(9000).build().equation(cox));
  }
}

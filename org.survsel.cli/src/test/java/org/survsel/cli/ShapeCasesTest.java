package org.survsel.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.survsel.cli.file.Hints;
import org.survsel.cli.file.TableFile;
import org.survsel.core.table.Column;
import org.survsel.core.table.Schema;

/** Logarithms, curves and units that once misled. The values are those of shape-cases.R. */
class ShapeCasesTest {
  private static final Path RESOURCES = Path.of("../org.survsel.core/src/test/resources");
  private static final Path CASES = RESOURCES.resolve("cases");
  private static final Path LIFE_TEST = CASES.resolve("log-clamp.csv");
  private static final Path BASE = CASES.resolve("base.csv");
  private static final String EV = " --time time --event ev";
  private static final String WEIBULL =
      "parametric --time hours --event failed --log volts --family weibull";

  @TempDir Path out;

  private Call run(String line, Path data) {
    return Call.of(line + " --data {} --out {}", data, out).succeeded();
  }

  private Call withModel(String line, Path data) {
    return Call.of(line + " --model {} --data {} --out {}", out.resolve("model.json"), data, out)
        .succeeded();
  }

  private Path file(String... lines) throws IOException {
    return Files.write(out.resolve("input.csv"), List.of(lines));
  }

  /** A copy of a file in which some lines differ. */
  private Path changed(Path file, int from, int to, UnaryOperator<String> change)
      throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(file));
    lines.subList(from, to).replaceAll(change);
    return Files.write(out.resolve("changed.csv"), lines);
  }

  private Column written(String table, String column) throws IOException {
    return TableFile.open(out.resolve(table + ".csv"), Hints.NONE, warning -> {})
        .load(TableFile.Request.of(Schema::names, List.of()))
        .column(column);
  }

  private double[] numbers(String table, String name) throws IOException {
    Column column = written(table, name);
    return IntStream.range(0, column.size()).mapToDouble(column::number).toArray();
  }

  private static JsonNode fromR(String data) throws IOException {
    for (JsonNode each :
        new ObjectMapper().readTree(RESOURCES.resolve("reference/shape-cases.json").toFile())) {
      if (each.path("case").path("data").asText().equals(data)) {
        return each.get("expected");
      }
    }
    throw new AssertionError(data);
  }

  private static void assertSays(String expected, String text) {
    assertTrue(text.replaceAll("\\s+", " ").contains(expected), text);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLogarithmThatWasAskedForHasNoFloor(boolean savedByThree) throws IOException {
    if (savedByThree) {
      Files.copy(CASES.resolve("log-clamp-0.3.json"), out.resolve("model.json"));
    } else {
      run(WEIBULL, LIFE_TEST);
    }
    withModel("predict", CASES.resolve("log-clamp-new.csv"));
    double[] medians = numbers("predictions", "median_time");
    JsonNode expected = fromR("log-clamp").get("median");
    assertEquals(expected.size(), medians.length);
    for (int i = 0; i < medians.length; i++) {
      assertEquals(1, medians[i] / expected.get(i).asDouble(), 1e-6);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cox",
        "cox --missing impute",
        "cox --time-varying z",
        "cox --spline z",
        "path --penalty ridge",
        "semipar --smooth x --penalty none",
        "frailty --cluster g --penalty none",
        "additive --penalty none",
        "additive --exposure x --varying z --penalty none",
        "parametric --family lognormal"
      })
  void everyLearnerGoesOnBelowItsRangeAndRefusesZero(String learner) throws IOException {
    run(learner + EV + " --covariates z,b --log z", BASE);
    Call call =
        withModel(
            "predict --times 1",
            file("x,z,b,g", "0,0.002,1,a", "0,0.001,1,a", "0,0,1,a", "0,-1,1,a"));
    assertSays(
        "2 of 4 rows: 2 with a value of 0 or below in 'z', which has no logarithm", call.err());
    double[] predictors = numbers("predictions", "linear_predictor");
    assertTrue(Math.abs(predictors[0] - predictors[1]) > 1e-4);
    assertTrue(Double.isNaN(predictors[2]) && Double.isNaN(predictors[3]));
  }

  @Test
  void aColumnThatHadZerosRefusesOnlyWhatIsNegative() throws IOException {
    run("cox --time time --event event --log dose", CASES.resolve("mostly-zero.csv"));
    Call call = withModel("predict", file("dose", "0", "1.1", "-0.5"));
    assertSays("1 with a negative value in 'dose', which has no logarithm", call.err());
    double[] predictors = numbers("predictions", "linear_predictor");
    // The least dose above 0 is 1.1, and is added to each.
    assertEquals(
        Math.log(2) * numbers("coefficients", "estimate")[0], predictors[1] - predictors[0], 1e-9);
  }

  @Test
  void theScorerDropsARowWithoutALogarithm() throws IOException {
    run(WEIBULL, LIFE_TEST);
    Path zero = changed(LIFE_TEST, 1, 2, line -> line.replace(",30", ",0"));
    assertSays(
        "Dropped 1 row without a prediction, because of a value of 0 or below in 'volts'",
        withModel("score --times 500", zero).err());
  }

  @Test
  void aFoldPredictsBelowItsOwnRange() throws IOException {
    List<String> lines = Files.readAllLines(LIFE_TEST);
    run(WEIBULL, file(lines.stream().filter(line -> !line.endsWith(",30")).toArray(String[]::new)));
    withModel("predict --times 5000", file("volts", "30"));
    double risk = 1 - numbers("predictions", "survival_5000")[0];
    double slope = numbers("coefficients", "estimate")[0];
    double own = numbers("predictions", "linear_predictor")[0];
    withModel("predict", file("volts", "34"));
    assertEquals(
        slope * Math.log(30 / 34.0), own - numbers("predictions", "linear_predictor")[0], 1e-9);
    run(WEIBULL, LIFE_TEST);
    withModel("validate --times 5000 --by volts", LIFE_TEST);
    assertEquals(risk, numbers("predictions", "risk_5000")[0], 1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--repeats 1", "--method bootstrap --repeats 30"})
  void aResampleThatLacksTheZerosSaysSo(String method) throws IOException {
    Path zero = changed(BASE, 1, 2, line -> line.replace(",0.56,", ",0,"));
    run("cox --covariates x,z --log z" + EV, zero);
    assertSays("Column 'z' has zeros, but", withModel("validate --times 5 " + method, zero).err());
  }

  @Test
  void aLogarithmThatTheDataChoseWarnsAtItsFloor() throws IOException {
    run("cox --covariates bili --shapes auto " + Call.DEATH, Path.of(Call.PBC));
    assertFalse(withModel("predict", Path.of(Call.PBC)).err().contains("counts as"));
    Path low = file("time,status,bili", "400,2,3", "900,2,0.1", "1500,0,0.3", "2000,0,-1");
    String warning = "Column 'bili' is below 0.3 in 2 rows, and counts as 0.3 there";
    assertSays(warning, withModel("predict", low).err());
    assertSays(warning, withModel("score --times 1000", low).err());
    assertSays(
        "that of 'bili' at 0.3",
        Call.of("export --model {} --out {}", out.resolve("model.json"), out).succeeded().err());
  }

  @Test
  void theUnitOfALogarithmInAnInteractionDoesNotMatter() throws IOException {
    List<double[]> survival = new ArrayList<>();
    for (Path data : List.of(BASE, CASES.resolve("base-z1000.csv"))) {
      run("path --covariates x,z,b --interactions b:z --log z --goal predict" + EV, data);
      withModel("predict --times 5", data);
      survival.add(numbers("predictions", "survival_5"));
    }
    assertArrayEquals(survival.get(0), survival.get(1), 1e-9);
  }

  @Test
  void aYearIsALineAndItsValuesAreToldApart() throws IOException {
    Path years = CASES.resolve("year.csv");
    String text = run("cox --shapes auto" + EV, years).out();
    assertEquals("z", written("coefficients", "term").text(1));
    assertEquals(fromR("year").get("z").asDouble(), numbers("coefficients", "estimate")[1], 1e-6);
    assertSays("2012.1 vs 2010.5", text);
    assertSays("for 2000000000.5 vs 1999999999.3", text);
    withModel("effects", years);
    String report = Files.readString(out.resolve("report.html"));
    assertTrue(report.contains("z: 2012.1 vs 2010.5") && report.contains("(2010.5 to 2012.1)"));
    assertFalse(report.contains("2E+9"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--shapes auto", "--spline dose"})
  void knotsLieAmongTheValuesThatDiffer(String shape) throws IOException {
    String text =
        run("cox --time time --event event " + shape, CASES.resolve("mostly-zero.csv")).out();
    JsonNode expected = fromR("mostly-zero");
    double[] knots =
        Stream.of(String.valueOf(written("shapes", "knots").text(0)).split(" "))
            .mapToDouble(Double::parseDouble)
            .toArray();
    assertEquals(expected.get("quantiles").size(), knots.length);
    for (int k = 0; k < knots.length; k++) {
      assertEquals(1, knots[k] / expected.get("quantiles").get(k).asDouble(), 0.02);
    }
    assertEquals(
        expected.get("log_likelihood").asDouble(), numbers("summary", "log_likelihood")[0], 1e-6);
    // After the column's own row come the 10th, 50th and 90th percentiles of the doses above 0.
    assertEquals(expected.get("ratio").asDouble(), numbers("findings", "estimate")[2], 1e-6);
    assertSays("follows a curve in dose", text);
  }

  @Test
  void twoValuesThatManyRowsShareLeaveAFullSetOfKnots() throws IOException {
    List<String> lines = new ArrayList<>(List.of("time,ev,share"));
    for (int i = 0; i < 600; i++) {
      lines.add((1 + i * 37 % 101) + ",1," + (i % 40 == 0 ? 1 + i / 8 : 100 * (i % 2)));
    }
    run("cox --spline share" + EV, file(lines.toArray(String[]::new)));
    assertEquals(4, String.valueOf(written("shapes", "knots").text(0)).split(" ", -1).length);
  }
}

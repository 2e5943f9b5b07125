package org.survsel.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.survsel.cli.file.Hints;
import org.survsel.cli.file.TableFile;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/** A model and a table, two models, or a model and a validation, that do not belong together. */
class BelongTogetherTest {
  private static final Path CASES = Path.of("../org.survsel.core/src/test/resources/cases");
  private static final String EV = " --time time --event ev";

  @TempDir Path dir;

  /** In a line, @name is the model that the run into that folder wrote. */
  private Call call(String folder, String file, String line) {
    String named =
        line.replaceAll("@(\\w+)", Matcher.quoteReplacement(dir.toString()) + "/$1/model.json");
    return Call.of(
        named + " --data {} --out {}", CASES.resolve(file + ".csv"), dir.resolve(folder));
  }

  private Table written(String folder, String name) throws IOException {
    return TableFile.open(dir.resolve(folder).resolve(name + ".csv"), Hints.NONE, warning -> {})
        .load(TableFile.Request.of(Schema::names, List.of()));
  }

  private double first(String folder, String table, String column) throws IOException {
    return written(folder, table).column(column).number(0);
  }

  @Test
  void aRecodedTreatmentIsRefused() {
    call("m", "base", "cox --covariates x,b" + EV).succeeded();
    call("e", "base-flipped", "effects --model @m --exposure b --times 5").refused("column 'b'");
    call("e", "base-flipped", "validate --model @m").refused("column 'b'");
    call("e", "base-z1000", "effects --model @m").succeeded();
  }

  @Test
  void causesArePairedByName() throws IOException {
    call("m", "three-causes", "compete --event-value 1" + EV).succeeded();
    String recalibrate = "score --model @m --times 5 --recalibrate baseline --competing-value 3";
    call("r", "three-causes", recalibrate + " --competing-value 2").succeeded();
    Path row = Files.writeString(dir.resolve("row.csv"), "x\n2\n");
    Call.of(
            "predict --times 5 --all-causes --model {} --data {} --out {}",
            dir.resolve("r/model.json"),
            row,
            dir.resolve("p"))
        .succeeded();
    assertEquals(0.775, first("p", "predictions", "risk_2_5"), 5e-4);
    assertEquals(0.005, first("p", "predictions", "risk_3_5"), 5e-4);
    call("r", "three-causes", recalibrate + " --censored-value 0 --censored-value 2")
        .refused("Causes are paired by name");
  }

  /** The limits are those of survival::concordance with the cluster. */
  @Test
  void theScorerKeepsTheClusters() throws IOException {
    call("m", "cluster4", "cox --covariates x,b --cluster cl" + EV).succeeded();
    call("o", "cluster4", "cox --covariates x" + EV).succeeded();
    call("s", "cluster4", "score --model @m --times 5 --compare @o").succeeded();
    assertEquals(0.6828, first("s", "scores", "lower"), 5e-5);
    assertEquals(0.7540, first("s", "scores", "upper"), 5e-5);
    // Four copies of a row in a cluster tell what the row does.
    Call single = call("t", "base", "score --model @m --times 5 --compare @o").succeeded();
    assertTrue(single.err().contains("lacks the model's cluster column 'cl'"), single.err());
    assertEquals(first("t", "comparison", "lower"), first("s", "comparison", "lower"), 1e-9);
    call("u", "cluster4", "score --model @o --times 5 --compare @m").succeeded();
    assertEquals(-first("t", "comparison", "lower"), first("u", "comparison", "upper"), 1e-9);
  }

  @Test
  void modelsOfOtherUnitsOrEventsAreNotCompared() {
    call("years", "base", "cox --time-unit years" + EV).succeeded();
    call("days", "base-days", "cox --time-unit days" + EV).succeeded();
    call("unnamed", "base-days", "cox" + EV).succeeded();
    call("censored", "base", "cox --event-value 0" + EV).succeeded();
    call("other", "base", "cox --covariates x --time time --event b").succeeded();
    for (String command : List.of("score", "validate")) {
      String compare = command + " --model @years --times 5 --compare ";
      call("s", "base", compare + "@days").refused("in years, and the other in days");
      call("s", "base", compare + "@unnamed").refused("times as long");
      call("s", "base", compare + "@censored").refused("in column 'ev'");
      call("s", "base", compare + "@other").refused("this one's 'ev' and the other's 'b' differ");
    }
    call("s", "base-days", "score --model @years --time-unit days")
        .refused("the model counts years");
    assertTrue(
        call("s", "base-days", "score --model @years").succeeded().err().contains("another unit"));
  }

  @Test
  void aSlopeThatReversesTheModelIsRefused() {
    call("m", "base", "cox" + EV).succeeded();
    call("r", "reversed", "score --model @m --times 5 --recalibrate slope")
        .refused("ranks these rows backwards");
    assertFalse(Files.exists(dir.resolve("r/model.json")));
    assertTrue(
        call("r", "reversed", "score --model @m --times 5")
            .succeeded()
            .err()
            .contains("worse than chance"));
  }

  @Test
  void driftCoversTheShareMissingAndTheSpread() {
    call("m", "drift-train", "cox --time time --event event --missing impute").succeeded();
    String gate = "score --model @m --times 3 --require drift<=0.3";
    assertEquals(3, call("s", "drift-missing", gate).status());
    assertEquals(3, call("s", "drift-spread", gate).status());
    call("s", "drift-train", gate).succeeded();
  }

  @Test
  void aCalculatorTakesOnlyItsOwnValidation() throws IOException {
    call("m", "base", "cox --covariates x,b" + EV).succeeded();
    call("o", "base", "cox --covariates x" + EV).succeeded();
    call("v", "base", "validate --model @m --repeats 1").succeeded();
    Path named = dir.resolve("v/validation.csv");
    Path older =
        Files.writeString(
            dir.resolve("older.csv"), Files.readString(named).replaceAll("(?m),[^,\\r\\n]*$", ""));
    for (Path validation : List.of(named, older)) {
      String export = "export --format calculator --model {} --validation {} --out {}";
      Call.of(export, dir.resolve("m/model.json"), validation, dir.resolve("c")).succeeded();
      Call.of(export, dir.resolve("o/model.json"), validation, dir.resolve("c"))
          .refused("that of another model");
    }
  }

  @Test
  void theTextCountsTheSubjectsOfEachRow() {
    String out =
        call(
                "m",
                "counts",
                "parametric --time hours --event failed --family weibull --weights count")
            .succeeded()
            .out();
    assertTrue(out.contains("1,379 subjects with 9 events"), out);
  }

  /** The two tables hold the same subjects, so only the draws and Efron's ties tell them apart. */
  @ParameterizedTest
  @ValueSource(strings = {"bootstrap", "cv"})
  void countsAreValidatedAsTheirSubjectsAre(String method) throws IOException {
    call("g", "grouped", "cox --weights w" + EV).succeeded();
    call("e", "grouped-expanded", "cox" + EV).succeeded();
    call("vg", "grouped", "validate --model @g --times 5 --method " + method).succeeded();
    call("ve", "grouped-expanded", "validate --model @e --times 5 --method " + method).succeeded();
    for (String column : List.of("validated", "lower", "upper", "n", "events")) {
      assertEquals(
          first("ve", "validation", column), first("vg", "validation", column), 0.005, column);
    }
  }

  @Test
  void countsAreSplitAsTheirSubjectsAre() throws IOException {
    String path = "path --goal explain --inference split --ties breslow" + EV;
    call("g", "grouped", path + " --weights w").succeeded();
    call("e", "grouped-expanded", path).succeeded();
    Table grouped = written("g", "inference");
    Table expanded = written("e", "inference");
    for (int row = 0; row < 3; row++) {
      double error = expanded.column("std_error").number(row);
      assertEquals(error, grouped.column("std_error").number(row), 0.05 * error);
      assertEquals(
          expanded.column("estimate").number(row),
          grouped.column("estimate").number(row),
          0.25 * error);
    }
  }
}

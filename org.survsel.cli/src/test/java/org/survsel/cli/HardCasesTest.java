package org.survsel.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.survsel.cli.file.Hints;
import org.survsel.cli.file.TableFile;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/** Inputs that once gave a wrong result or none. The clean fit is that of R's coxph. */
class HardCasesTest {
  private static final Path CASES = Path.of("../org.survsel.core/src/test/resources/cases");
  private static final String TE = " --time time --event status";
  private static final String CAUSES = "compete --time time --event cause --event-value cancer";

  @TempDir Path out;

  private Call call(String file, String line) {
    Call call = Call.of(line + " --data {} --out {}", CASES.resolve(file), out);
    call.err()
        .lines()
        .filter(text -> text.startsWith("Warning"))
        .forEach(text -> assertTrue(text.split("\\. [A-Z]", -1).length <= 2, text));
    return call;
  }

  private Table written(String name) throws IOException {
    return TableFile.open(out.resolve(name + ".csv"), Hints.NONE, warning -> {})
        .load(TableFile.Request.of(Schema::names, List.of()));
  }

  private double estimate(String term) throws IOException {
    Table rows = written("coefficients");
    return rows.column("estimate")
        .number(
            IntStream.range(0, rows.rowCount())
                .filter(row -> term.equals(rows.column("term").text(row)))
                .findFirst()
                .orElseThrow());
  }

  private static void assertWarned(Call call, String text) {
    assertTrue(call.succeeded().err().contains(text), call.err());
  }

  static Stream<Arguments> fits() {
    return Stream.of(
        Arguments.of(
            "event-or-blank.csv", "cox --empty-event censored" + TE, "arm=B", 0.640898, ""),
        Arguments.of(
            "cause-or-blank.csv",
            CAUSES + " --competing-value other --empty-event censored",
            "arm=B",
            0.530914,
            ""),
        Arguments.of(
            "cause-or-blank.csv", CAUSES + " --empty-event censored", "arm=B", 0.530914, ""),
        Arguments.of("error-level.xlsx", "cox" + TE, "arm=B", 0.583681, "missing values in 'arm'"),
        Arguments.of("merged-cells.xlsx", "cox" + TE, "arm=B", 0.640898, "12 merged cells"),
        Arguments.of(
            "hidden-rows.xlsx", "cox --exclude site" + TE, "arm=B", 0.640898, "40 hidden rows"),
        Arguments.of(
            "first-try.csv",
            "cox --event-value DECEASED" + TE,
            "arm=B",
            0.640898,
            "identifiers or free text: 'patient'"),
        Arguments.of(
            "death-date-only.csv",
            "cox --time died --censor-time last_seen --origin diagnosed",
            "arm=B",
            0.640898,
            ""),
        Arguments.of(
            "eventless-reference.csv", "cox" + TE, "arm=A", -0.598146, "'(other)' has no events"),
        Arguments.of("row-names.txt", "cox" + TE, "arm=B", 0.640898, "one name short"),
        Arguments.of("aligned.dat", "cox" + TE, "arm=usual care", -0.640898, "by their positions"),
        Arguments.of("filled-formula.xlsx", "cox" + TE, "arm=B", 0.640898, ""),
        Arguments.of("no-styles.xlsx", "cox" + TE, "age", 0.044368, ""),
        Arguments.of(
            "iso-dates.xlsx",
            "cox --origin diagnosed --time ended --event status",
            "arm=B",
            0.640898,
            ""));
  }

  @ParameterizedTest
  @MethodSource("fits")
  void theFitIsRight(String file, String line, String term, double expected, String warning)
      throws IOException {
    assertWarned(call(file, line), warning);
    assertEquals(expected, estimate(term), 1e-6);
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        Arguments.of("event-or-blank.csv", "cox" + TE, "--empty-event"),
        Arguments.of("event-or-blank.csv", "curves" + TE, "--empty-event"),
        Arguments.of("cause-or-blank.csv", CAUSES + " --competing-value other", "--empty-event"),
        Arguments.of(
            "cause-or-blank.csv",
            "cox --time time --event cause",
            "(--event-value).\nColumn 'cause' is empty"),
        Arguments.of("first-try.csv", "cox" + TE, "rows), 'LIVING' ("),
        Arguments.of(
            "negative-contact.csv",
            "cox --time to_death --censor-time to_contact --event status",
            "Column 'to_contact'"));
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void theRefusalNamesWhatToDecide(String file, String line, String message) {
    call(file, line).refused(message);
  }

  static Stream<Arguments> warnings() {
    return Stream.of(
        Arguments.of("second-outcome.csv", "cox" + TE, "'relapse_time' looks like an outcome"),
        Arguments.of(
            "second-outcome.csv",
            "path --time relapse_time --event status",
            "'time' looks like an outcome"),
        Arguments.of(
            "u-confounder.csv", "path --goal explain" + TE, "The effect of 'sodium' bends"),
        Arguments.of("early-entry.csv", "curves --start entry" + TE, "(--from)"),
        Arguments.of("early-entry.csv", "cox --start entry" + TE, "as few as 1 at risk"),
        Arguments.of("group-of-one.csv", "curves --by gene" + TE, "in the group 'mutated'"),
        Arguments.of("repeated-rows.csv", "curves --by arm" + TE, "exact copies"),
        Arguments.of("repeated-rows.csv", "curves" + TE, "exact copies"),
        Arguments.of("error-number.xlsx", "cox" + TE, "missing values in 'age'"));
  }

  @ParameterizedTest
  @MethodSource("warnings")
  void theFirstWarningSaysWhy(String file, String line, String warning) {
    Call call = call(file, line).succeeded();
    assertTrue(call.err().lines().findFirst().orElse("").contains(warning), call.err());
  }

  @Test
  void aLevelOfOneIsNamedInAModelToo() {
    assertWarned(
        call("group-of-one.csv", "cox" + TE), "Only one or two subjects are in 'gene=mutated'");
  }

  @Test
  void anImputedInteractionKeepsItsSize() throws IOException {
    call("imputed-interaction.csv", "cox --interactions x:treated --missing impute" + TE)
        .succeeded();
    // The rows gave 0.80 before their values were deleted, and the standard error is 0.1.
    assertEquals(0.80, estimate("x:treated"), 0.1);
  }

  @Test
  void curvesFromALaterTimeEqualR() throws IOException {
    assertEquals(
        "",
        call("early-entry.csv", "curves --start entry --times 10,20 --from 4" + TE)
            .succeeded()
            .err());
    assertEquals(0.60180, written("curves").column("survival").number(0), 1e-5);
    assertEquals(0.31601, written("curves").column("survival").number(1), 1e-5);
    assertEquals(13.6166462, written("groups").column("restricted_mean").number(0), 1e-6);
  }

  @Test
  void clustersUndoRepeatedRows() throws IOException {
    call("repeated-rows.csv", "curves --by arm --cluster patient" + TE).succeeded();
    assertEquals(8.1, written("tests").column("chi_square").number(0), 0.2);
  }

  @Test
  void aModelWithoutAnEventColumnIsScoredAndValidated() {
    call("death-date-only.csv", "cox --time died --censor-time last_seen --origin diagnosed")
        .succeeded();
    call("death-date-only.csv", "score --model " + out.resolve("model.json")).succeeded();
    call("death-date-only.csv", "validate --repeats 1 --model " + out.resolve("model.json"))
        .succeeded();
  }

  @Test
  void aValueInAnotherUnitIsCounted() {
    Call.of("cox --data {} --covariates age,bili,albumin --out {} " + Call.DEATH, Call.PBC, out)
        .succeeded();
    assertWarned(
        call("unit-slip.csv", "predict --times 1825 --model " + out.resolve("model.json")),
        "'albumin' lies far outside the model's training range, 1.9 to 4.7, in 1 row");
  }

  @Test
  void anExportWarnsOfItsClusters() {
    Call.of(
            "frailty --data ../examples/kidney.csv --covariates age --cluster id --out {}" + TE,
            out)
        .succeeded();
    String export = "export --model " + out.resolve("model.json") + " --out " + out;
    assertWarned(Call.of(export), "all 38 values of 'id'");
    assertEquals("", Call.of(export + " --keep-clusters").succeeded().err());
    assertEquals("", Call.of(export + " --marginal").succeeded().err());
  }

  @Test
  void aCurveTakesTheConfoundingAway() throws IOException {
    call("u-confounder.csv", "path --goal explain --shapes auto" + TE).succeeded();
    assertEquals("curve", written("shapes").column("shape").text(0));
    Table inference = written("inference");
    int drug = inference.rowCount() - 1;
    assertEquals(0.94, Math.exp(inference.column("estimate").number(drug)), 0.02);
    assertEquals(0.73, Math.exp(inference.column("lower").number(drug)), 0.02);
    assertEquals(1.20, Math.exp(inference.column("upper").number(drug)), 0.02);
  }

  @Test
  void aFailedRequirementEndsWithThreeAfterTheTablesAreWritten() throws IOException {
    Call.of("cox --data {} --covariates age,bili --out {} " + Call.DEATH, Call.PBC, out)
        .succeeded();
    String score =
        "score --data "
            + Call.PBC
            + " --model "
            + out.resolve("model.json")
            + " --out "
            + out
            + " --require harrell_c>=";
    assertEquals(3, Call.of(score + "0.95").status());
    assertEquals("false", written("requirements").column("met").text(0));
    Call.of(score + "0.7").succeeded();
  }
}

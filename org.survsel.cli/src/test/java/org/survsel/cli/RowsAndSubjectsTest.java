package org.survsel.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.survsel.cli.file.Hints;
import org.survsel.cli.file.TableFile;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/** Tables in which a row is not one subject, or a column is no covariate. Estimates are coxph's. */
class RowsAndSubjectsTest {
  private static final Path CASES = Path.of("../org.survsel.core/src/test/resources/cases");
  private static final String STATUS = " --time time --event status";
  private static final String VISITS =
      "repeats with the same outcome: the 361 rows with 157 events seem to be only 120 subjects"
          + " with 66 events";
  private static final String DIVORCE = "cox --time years --event div";
  private static final String EVENT = "cox --time time --event event";
  private static final String COUNTS = "looks like counts";
  private static final double X_OF_THIRTY_ROWS = 0.049695708;

  @TempDir private Path dir;

  private Call call(Path data, String line) {
    return Call.of(line + " --data {} --out {}", data, dir.resolve("out"));
  }

  private String warnings(Path data, String line) {
    return call(data, line).succeeded().err();
  }

  private void assertWarns(String text, Path data, String line) {
    String warnings = warnings(data, line);
    assertTrue(warnings.contains(text), warnings);
  }

  private void assertSilentOn(String text, Path data, String line) {
    String warnings = warnings(data, line);
    assertFalse(warnings.contains(text), warnings);
  }

  private Table coefficients() throws IOException {
    return TableFile.open(dir.resolve("out/coefficients.csv"), Hints.NONE, warning -> {})
        .load(TableFile.Request.of(Schema::names, List.of()));
  }

  private void assertOnlyTerm(String term, double estimate) throws IOException {
    Table rows = coefficients();
    assertEquals(1, rows.rowCount());
    assertEquals(term, rows.column("term").text(0));
    assertEquals(estimate, rows.column("estimate").number(0), 1e-7);
  }

  /** A case with another header, and each row rewritten. */
  private Path changed(String name, String header, UnaryOperator<String> row) throws IOException {
    List<String> lines = Files.readAllLines(CASES.resolve(name));
    return written(header, lines.size() - 1, i -> row.apply(lines.get(i + 1)));
  }

  private Path written(String header, int rows, IntFunction<String> row) throws IOException {
    List<String> lines = new ArrayList<>(List.of(header));
    IntStream.range(0, rows).mapToObj(row).forEach(lines::add);
    return Files.write(dir.resolve("data.txt"), lines);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cox --covariates x,lab",
        "cox",
        "cox --covariates x",
        "path --covariates x,lab",
        "parametric --covariates x,lab --family weibull",
        "additive --covariates x,lab",
        "el --covariates x,lab --calibration chisq",
        "curves"
      })
  void visitsAreNotTakenForSubjects(String command) {
    assertWarns("'id' " + VISITS, CASES.resolve("visits.csv"), command + STATUS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"score", "validate --repeats 1 --folds 3", "effects"})
  void norAreTheyWhereTheModelIsUsed(String command) throws IOException {
    Path visits = CASES.resolve("visits.csv");
    warnings(visits, "cox --covariates x,lab" + STATUS);
    Path model = Files.move(dir.resolve("out/model.json"), dir.resolve("model.json"));
    assertWarns(VISITS, visits, command + " --model " + model);
  }

  @Test
  void norWhereAColumnOfRisksIsScored() throws IOException {
    Path data = changed("visits.csv", "id,time,status,x,lab,p", row -> row + ",0.4");
    assertWarns(VISITS, data, "score --risk p --times 5" + STATUS);
  }

  @ParameterizedTest
  @CsvSource({
    "Kunde,'',0",
    "Kunde,K-,0",
    "PatientNo,'',30",
    "SUBJID,S,30",
    "host_id,9007199254740993,30"
  })
  void subjectsAreFoundUnderOtherNamesTypesAndOrders(String name, String prefix, int before)
      throws IOException {
    List<String> lines = Files.readAllLines(CASES.resolve("visits.csv"));
    StringBuilder header = new StringBuilder();
    IntStream.range(0, before).forEach(c -> header.append('c').append(c).append(','));
    Path shuffled =
        written(
            header + name + ",time,status,x,lab",
            361,
            i -> "0.5,".repeat(before) + prefix + lines.get(1 + i * 100 % 361));
    assertWarns("'" + name + "' " + VISITS, shuffled, "cox --covariates x,lab" + STATUS);
  }

  @Test
  void rowsThatAreOnlyCensoredTogetherAreNoVisits() throws IOException {
    Path litters =
        written(
            "litter_id,time,status,x",
            600,
            i -> i / 3 + "," + (i % 40 == 0 ? 1 + i / 2 + ",1," : 400 + i / 3 + ",0,") + i % 7);
    assertSilentOn("same outcome", litters, "cox --covariates x" + STATUS);
  }

  @Test
  void theTimeInAnotherUnitNamesNoSubjects() throws IOException {
    Path data =
        written(
            "days,time,status,x",
            200,
            i -> "%d,%d,1,%d".formatted(7 * (1 + i % 40), 1 + i % 40, i % 7));
    assertEquals("", warnings(data, "curves" + STATUS));
  }

  @Test
  void aSubjectWithSeveralOutcomesNeedsACluster() {
    Path kidney = Path.of("../examples/kidney.csv");
    String cox = "cox --covariates sex" + STATUS;
    assertWarns("'id' has only 38 different values in 76 rows", kidney, cox);
    assertSilentOn("'id'", kidney, cox + " --cluster id");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"id", "ID", "patid", "PatientID", "couple_id", "case.no", "record_number"})
  void aUniqueIdentifierIsNoDefaultCovariate(String name) throws IOException {
    Path data = changed("id-with-gaps.csv", name + ",mixed,years,div", row -> row);
    assertWarns("numbering the rows or subjects: '" + name + "'", data, DIVORCE);
    assertOnlyTerm("mixed", 0.5098486);
  }

  @ParameterizedTest
  @CsvSource({"id,' --covariates id,mixed'", "lipid,''", "amount_paid,''", "copy_number,''"})
  void aNamedCovariateAndAMeasurementStay(String name, String option) throws IOException {
    warnings(changed("id-with-gaps.csv", name + ",mixed,years,div", row -> row), DIVORCE + option);
    assertEquals(-0.05406575, coefficients().column("estimate").number(1), 1e-7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"path --unpenalized id", "el --terms id --calibration chisq"})
  void soDoesOneThatAnotherOptionNames(String command) {
    assertSilentOn(
        "Left out", CASES.resolve("id-with-gaps.csv"), command + " --time years --event div");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"\"", "X", "Unnamed: 0", "...1", "rownames", "index", "column_4"})
  void rowNumbersAreLeftOut(String name) throws IOException {
    warnings(changed("r-row-names.csv", name + ",time,event,x", row -> row), EVENT);
    assertOnlyTerm("x", X_OF_THIRTY_ROWS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1000", "car"})
  void soAreTheRowNamesOfASubset(String prefix) throws IOException {
    UnaryOperator<String> renamed = row -> row.replaceFirst("\"(\\d+)\"", prefix + "$1");
    warnings(changed("r-row-names.csv", ",time,event,x", renamed), EVENT);
    assertOnlyTerm("x", X_OF_THIRTY_ROWS);
  }

  @ParameterizedTest
  @CsvSource({
    "count,parametric --family weibull",
    "Qty,cox --exclude Qty",
    "Stueck,cox",
    "n_units,curves"
  })
  void countsAreNamed(String name, String command) throws IOException {
    Path data = changed("counts.csv", "hours,failed," + name, row -> row);
    String line = command + " --time hours --event failed";
    assertWarns("'" + name + "' " + COUNTS + ", by which the 13 rows stand for 1379", data, line);
    assertWarns("(--weights)", data, line);
    assertSilentOn(COUNTS, data, line + " --weights " + name);
  }

  @Test
  void aLifeTableShowsItsCountsWithoutAName() throws IOException {
    Path table =
        written(
            "time,status,arm,leute",
            32,
            i -> "%d,%d,%d,%d".formatted(1 + i / 4, i % 2, i / 2 % 2, 20 + i * 7 % 13));
    assertWarns("'leute' " + COUNTS, table, "curves --by arm" + STATUS);
  }

  @ParameterizedTest
  @CsvSource({"count,150,200", "N,0,4", "number,1,8"})
  void cellsStagesAndTumoursAreNoCounts(String name, int least, int values) throws IOException {
    Path data =
        written(
            "time,status," + name,
            60,
            i -> "%d,%d,%d".formatted(1 + i, Math.min(1, i % 3), least + i * 11 % values));
    assertSilentOn(COUNTS, data, "cox" + STATUS);
  }

  @ParameterizedTest
  @CsvSource({
    "patid,cox --covariates treat",
    "patid,cox",
    "Akte,cox --covariates treat",
    "patid,curves --by treat"
  })
  void subjectsWithTheirOwnIdsAreNoCopies(String name, String command) throws IOException {
    Path data = changed("false-copies.csv", name + ",treat,months,death", row -> row);
    assertSilentOn("copies", data, command + " --time months --event death");
  }

  @Test
  void rowNumbersHideNoCopies() throws IOException {
    List<String> lines = Files.readAllLines(CASES.resolve("repeated-rows.csv"));
    Path data =
        written(",time,status,age,arm", 360, i -> lines.get(i + 1).replaceFirst("\\d+", "" + i));
    assertWarns("240 of 360 rows are exact copies", data, "cox" + STATUS);
  }

  @ParameterizedTest
  @CsvSource({"' ',''", "' ',p", "' ',7", "',',''", "'|',p"})
  void aHeaderOneNameShortIsRead(String delimiter, String prefix) throws IOException {
    String header = "time event x".replace(" ", delimiter);
    Path data = changed("short-header.txt", header, row -> prefix + row.replace(" ", delimiter));
    assertWarns("one name short", data, EVENT);
    assertOnlyTerm("x", X_OF_THIRTY_ROWS);
  }

  @Test
  void alsoWithABlankBeforeIt() throws IOException {
    warnings(CASES.resolve("short-header.txt"), EVENT);
    assertOnlyTerm("x", X_OF_THIRTY_ROWS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time,event,x|%d,1,3,5",
        "time,event,x|%d.5,1,1,250",
        "time,event,x|%d.5,1,Lung, NOS",
        "time event x|%d 1 2020-01-01 12:30"
      })
  void aCellThatWasSplitIsNotTakenForARowName(String header, String row) throws IOException {
    call(written(header, 9, i -> row.replace("%d", "" + (i + 11))), EVENT)
        .refused("Line 2 has 4 cells");
  }

  @ParameterizedTest
  @CsvSource({
    "binary.sav,haven::as_factor(haven::read_spss(",
    "binary.dta,haven::as_factor(haven::read_dta(",
    "binary.xpt,--categorical"
  })
  void theAdviceForOtherProgramsKeepsCategoriesAndAddsNoRowNumbers(String file, String advice) {
    Call call = call(CASES.resolve(file), EVENT);
    call.refused(advice);
    call.refused("row.names = FALSE");
  }
}

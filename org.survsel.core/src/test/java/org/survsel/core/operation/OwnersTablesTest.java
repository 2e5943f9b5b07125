package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.Lists;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Selecting;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

/** What a table's cells mean, whichever adapter delivers them. */
class OwnersTablesTest {
  private static final int ROWS = 120;
  private static final Table TABLE =
      Tables.mapped(Simulated.table(5, ROWS, 2), "time", time -> Math.ceil(time) + 12);
  private static final double[] PLAIN = Tables.estimates(Run.cox(Simulated.options(2), TABLE));

  private static Table with(Table table, String name, IntFunction<String> cell) {
    Column column =
        Column.ofTexts(name, IntStream.range(0, ROWS).mapToObj(cell).toArray(String[]::new));
    return with(table, column);
  }

  private static Table with(Table table, Column column) {
    return new Table(
        Stream.concat(
                table.columns().stream().filter(each -> !each.name().equals(column.name())),
                Stream.of(column))
            .toList());
  }

  private static Table written(String name, IntFunction<String> cell) {
    return with(
        TABLE,
        Column.ofWritten(
            name, ROWS, Vectors.of(ROWS, i -> Double.parseDouble(cell.apply(i))), cell));
  }

  private static boolean isEvent(int row) {
    return TABLE.column("status").number(row) == 1;
  }

  private static LearnerOptions.Builder coded(OutcomeCoding.Builder coding) {
    return Simulated.options(2).coding(coding.build());
  }

  private static Table dated(String pattern) {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
    IntFunction<LocalDateTime> origin = i -> LocalDate.of(2019, 12, 1).plusDays(i).atTime(13, 30);
    return with(
        with(TABLE, "from", i -> format.format(origin.apply(i))),
        "time",
        i -> format.format(origin.apply(i).plusDays((long) TABLE.column("time").number(i))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "yyyy-MM-dd",
        "yyyy/M/d",
        "dd.MM.yyyy",
        "d/M/yyyy",
        "M/d/yy",
        "ddMMMyyyy",
        "dd-MMM-yy",
        "ddMMMyyyy:HH:mm:ss",
        "yyyy-MM-dd'T'HH:mm:ss'+02:00'",
        "MM/dd/yyyy h:mm a",
        "MMMM d, yyyy",
        "yyyyMMdd"
      })
  void datesGiveTheTimesBetweenThem(String pattern) throws IOException {
    Table table = dated(pattern);
    Result fit =
        Run.cox(coded(OutcomeCoding.builder().origin("from").timeUnit(TimeUnit.YEARS)), table);
    Result plain = Run.cox(Simulated.options(2), TABLE);
    Expect.close(PLAIN, Tables.estimates(fit), Expect.EXACT, "estimates");
    assertEquals(
        plain.table("baseline").column("time").number(0) / 365.25,
        fit.table("baseline").column("time").number(0),
        1e-12);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    fit.model().orElseThrow().write(file);
    SurvivalModel model = SurvivalModel.read(new ByteArrayInputStream(file.toByteArray()));
    assertEquals(
        plain.table("summary").column("concordance").number(0),
        SurvivalScorer.builder()
            .build()
            .run(model, table, RunContext.defaults())
            .table("scores")
            .column("value")
            .number(0),
        1e-12);
  }

  @Test
  void datesThatReadTwoWaysNeedTheirOrder() {
    Table table =
        with(with(TABLE, "from", i -> "01/01/2020"), "time", i -> (i % 12 + 1) + "/02/2020");
    Expect.refused(
        "[DATE_ORDER", () -> Run.cox(coded(OutcomeCoding.builder().origin("from")), table));
    Function<DateOrder, Double> latest =
        order -> {
          Column times =
              Run.cox(coded(OutcomeCoding.builder().origin("from").dateOrder(order)), table)
                  .table("baseline")
                  .column("time");
          return times.number(times.size() - 1);
        };
    assertEquals(42, latest.apply(DateOrder.DMY));
    assertEquals(336, latest.apply(DateOrder.MDY));
    LearnerOptions.Builder options = coded(OutcomeCoding.builder().origin("from"));
    Expect.refused(
        "Write all dates in one way",
        () -> Run.cox(options, with(table, "time", i -> i < 9 ? "13/02/2020" : "02/13/2020")));
    Expect.refused(
        "row 1: '2020-02-30' is no day",
        () -> Run.cox(options, with(table, "time", i -> "2020-02-30")));
    Expect.refused(
        "before the origin", () -> Run.cox(options, with(table, "time", i -> "2019-02-03")));
    Expect.refused("[ORIGIN", () -> Run.cox(Simulated.options(2), table));
  }

  @Test
  void theStudysEndStandsForAnEmptyEndDate() {
    Table full = dated("yyyy-MM-dd");
    IntFunction<String> end = i -> full.column("time").text(i);
    Table open = with(full, "time", i -> isEvent(i) ? end.apply(i) : null);
    OutcomeCoding.Builder coding = OutcomeCoding.builder().origin("from");
    Expect.refused("STUDY_END", () -> Run.cox(coded(coding), open));
    assertArrayEquals(
        Tables.estimates(
            Run.cox(
                coded(coding), with(full, "time", i -> isEvent(i) ? end.apply(i) : "2040-01-31"))),
        Tables.estimates(Run.cox(coded(coding.studyEnd("31JAN2040")), open)));
  }

  @ParameterizedTest
  @EnumSource(Selecting.class)
  void everyLearnerTakesASecondTimeColumnAndSeveralEventValues(Selecting learner) {
    Table plain = Selecting.completed(TABLE);
    IntFunction<String> time = i -> plain.column("time").text(i);
    Table table = with(plain, "time", i -> isEvent(i) ? time.apply(i) : "'--");
    table = with(table, "contact", i -> isEvent(i) ? "[Not Applicable]" : time.apply(i));
    table = with(table, "status", i -> isEvent(i) ? (i % 2 == 0 ? "stroke" : "cancer") : "alive");
    OutcomeCoding.Builder coding = OutcomeCoding.builder().eventValues(List.of("stroke", "cancer"));
    Table given = table;
    Expect.refused("every censored row", () -> learner.run(coded(coding), given));
    Expect.close(
        Tables.estimates(learner.run(Simulated.options(2), plain)),
        Tables.estimates(learner.run(coded(coding.censorTime("contact")), given)),
        Expect.SURVIVAL,
        "estimates");
  }

  @Test
  void aLossThatDependsOnTheOutcomeIsNamed() {
    IntFunction<String> x = i -> TABLE.column("x0").text(i);
    Expect.refused(
        "every event",
        () ->
            Run.cox(Simulated.options(2), with(TABLE, "x0", i -> isEvent(i) ? "NA" : x.apply(i))));
    String warning = "% of the events but";
    Expect.warned(
        warning,
        Run.cox(
            Simulated.options(2),
            with(TABLE, "x0", i -> isEvent(i) && i % 2 == 0 ? "NA" : x.apply(i))));
    Expect.notWarned(
        warning,
        Run.cox(Simulated.options(2), with(TABLE, "x0", i -> i % 2 == 0 ? "NA" : x.apply(i))));
  }

  @Test
  void emptyColumnsAndDatesAreNoDefaultCovariates() {
    Table table =
        Tables.of(
            TABLE.column("time"), TABLE.column("status"), TABLE.column("x0"), TABLE.column("x1"));
    Table wider =
        with(
            with(with(table, "notes", i -> null), "seen", i -> "2020-01-0" + (1 + i % 3)),
            "wait",
            i -> "P" + i % 2 + "M");
    Result fit = Run.cox(LearnerOptions.builder("time", "status"), wider);
    Expect.warned("no values: 'notes'", fit);
    Expect.warned("dates or periods: 'seen', 'wait'", fit);
    assertArrayEquals(PLAIN, Tables.estimates(fit));
    Expect.refused(
        "no categories", () -> Run.cox(Simulated.options(0).covariates(List.of("seen")), wider));
  }

  @Test
  void numbersInTextBecomeNoDummiesUnasked() {
    LearnerOptions.Builder options = Simulated.options(0).covariates(List.of("f"));
    Expect.refused(
        "Convert it to numbers", () -> Run.cox(options, with(TABLE, "f", i -> "" + i % 15)));
    Expect.refused(
        "'not done' is not a number",
        () -> Run.cox(options, with(TABLE, "f", i -> i < 80 ? "not done" : "" + i % 15)));
    Expect.refused(
        "limit of detection",
        () -> Run.cox(options, with(TABLE, "f", i -> i == 3 ? "<10" : "" + i % 15)));
    Expect.warned(
        "each of which gets its own effect", Run.cox(options, with(TABLE, "f", i -> "" + i % 3)));
    Table coded = with(TABLE, "f", i -> i < 80 ? "[Not Available]" : "" + i % 15);
    assertEquals(List.of("f"), Tables.selected(Run.cox(options, coded)));
    assertEquals(
        List.of("f=[20-30)"),
        Tables.selected(
            Run.cox(options, with(TABLE, "f", i -> i % 2 == 0 ? "[10-20)" : "[20-30)"))));
  }

  @Test
  void labelsKeepTheirTextOnlyWhereNumbersWouldMerge() {
    LearnerOptions.Builder options =
        Simulated.options(0).covariates(List.of("f")).categorical(List.of("f"));
    List<String> codes = List.of("1", "250.1", "250.10");
    Result fit = Run.cox(options, written("f", i -> codes.get(i % 3)));
    assertEquals(List.of("f=250.1", "f=250.10"), Tables.selected(fit));
    assertTrue(fit.reportText().contains("Reference levels: f=1."), fit.reportText());
    Column predicted =
        Run.predict(SurvivalPredictor.builder(), fit, written("f", i -> i == 0 ? "1.0" : "250.10"))
            .table("predictions")
            .column("linear_predictor");
    assertEquals(0, predicted.number(0));
    assertEquals(Tables.estimates(fit)[1], predicted.number(1));
    Result ordinary = Run.cox(options, written("f", i -> List.of("2", "2.0", "10.50").get(i % 3)));
    assertEquals(List.of("f=10.5"), Tables.selected(ordinary));
    Expect.warned("'2' and '2.0'", ordinary);
    Result strata =
        Run.cox(
            Simulated.options(2).strata(List.of("f")),
            written("f", i -> "20240115000000000" + i % 2));
    assertEquals("f=202401150000000000", strata.table("baseline").column("stratum").text(0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cafe\u0301", "Caf\u00e9", "caf\u00e9 ", "caf\u00e9.", "\uff43af\u00e9"})
  void levelsThatLookAlikeAreNamed(String other) {
    Table table = with(TABLE, "f", i -> i % 2 == 0 ? "caf\u00e9" : other);
    for (LearnerOptions.Builder options :
        List.of(
            Simulated.options(0).covariates(List.of("f")),
            Simulated.options(2).strata(List.of("f")))) {
      Expect.warned("differ only in how they are written", Run.cox(options, table));
      Expect.warned("'" + other + "'", Run.cox(options, table));
    }
  }

  @Test
  void aModelReadsNewRowsWithItsCodes() {
    Table table = Tables.withCell(TABLE, "x0", 0, 999);
    Result fit = Run.cox(Simulated.options(2).missingValue("x0", "999.0"), table);
    assertArrayEquals(
        Tables.estimates(
            Run.cox(Simulated.options(2), Tables.withCell(TABLE, "x0", 0, Double.NaN))),
        Tables.estimates(fit));
    Expect.warned(
        "1 with a missing value in 'x0'", Run.predict(SurvivalPredictor.builder(), fit, table));
    Expect.warned("Dropped 1 of", Run.score(SurvivalScorer.builder(), fit, table));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "365,730|2|false",
        "1,3,5|3|false",
        "30,365|2|false",
        "0,30,60|3|false",
        "0.5, 1; 2|3|false",
        "1,825|2|true",
        "365,10,950|3|true",
        "0,5|2|true",
        "1,5; 2,5|4|true"
      })
  void listsOfNumbersWarnOnlyOfALikelyOtherReading(String text, int count, boolean doubtful) {
    List<String> warnings = new ArrayList<>();
    assertEquals(count, Lists.numbers(text, "Times", warnings::add).length);
    assertEquals(doubtful, !warnings.isEmpty());
  }
}

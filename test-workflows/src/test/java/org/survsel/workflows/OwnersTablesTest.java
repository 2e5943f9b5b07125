package org.survsel.workflows;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knime.core.data.DataType;
import org.knime.core.data.LongValue;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.data.time.localdate.LocalDateCellFactory;
import org.knime.core.data.time.localdatetime.LocalDateTimeCellFactory;
import org.knime.core.data.time.period.PeriodCellFactory;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.NodeSettingsWO;

/** Tables as their owners have them, read by KNIME's CSV Reader or made of its own cells. */
class OwnersTablesTest {
  @TempDir Path dir;
  private Workflow workflow;

  @BeforeEach
  void open() throws IOException {
    workflow = Workflow.create(dir.resolve("workflow")).withReaders();
  }

  @AfterEach
  void close() {
    workflow.close();
  }

  private Step cox(Step data) throws Exception {
    return workflow.ours("CoxLearner", 1, 0).from(data, 1, 1);
  }

  /** The right values are R's, to the digits given. */
  private void assertEstimates(Step step, double... expected) {
    workflow.execute();
    assertArrayEquals(
        expected,
        step.column(2, "estimate").stream().mapToDouble(Double::parseDouble).toArray(),
        6e-5);
  }

  private static void assertSays(String text, Step step) {
    assertTrue(step.message().contains(text), step.message());
  }

  @Test
  void longIdsStayApart() throws Exception {
    Step data = workflow.hardCase("long-ids");
    assertTrue(data.spec(1).getColumnSpec("account").getType().isCompatible(LongValue.class));
    Step cox = cox(data).outcome("time", "status", "").set("cluster", "account");
    workflow.execute();
    assertEquals(0.1562454, Double.parseDouble(cox.column(2, "std_error").get(0)), 1e-7);
  }

  @Test
  void twoTimeColumnsAreRefusedUntilBothAreNamed() throws Exception {
    Step cox =
        cox(workflow.hardCase("two-time-columns"))
            .outcome("days_to_death", "vital_status", "Dead")
            .covariates("stage");
    assertFalse(workflow.manager().executeAllAndWaitUntilDone());
    assertSays("every censored row", cox);
    assertEstimates(cox.set("outcome/censorTime", "days_to_last_follow_up"), 1.4247);
  }

  @Test
  void codesOfMissingValuesAreNoLevels() throws Exception {
    assertEstimates(
        cox(workflow.hardCase("dashes-as-reference")).outcome("time", "status", ""), 1.4247);
    Step data = workflow.hardCase("not-available");
    Step cox = cox(data).outcome("OS_MONTHS", "OS_STATUS", "1:DECEASED");
    assertEstimates(cox, 0.037431, -0.0074646);
    Step predictor =
        workflow
            .ours("SurvivalPredictor", 2, 0)
            .from(cox, 1, 1)
            .from(data, 1, 2)
            .set("times", "1,825");
    workflow.execute();
    assertSays("a missing value in 'PACKS'", predictor);
    assertSays("was read as the 2 numbers 1 and 825", predictor);
    assertSays("leading zero", predictor.set("times", "0,05"));
  }

  @Test
  void aDeclaredCodeIsMissing() throws Exception {
    NodeSettings codes = new NodeSettings("codes");
    NodeSettingsWO code = codes.addNodeSettings("0");
    code.addString("column", "x1");
    code.addString("value", "999");
    Step cox =
        cox(workflow.hardCase("code-999"))
            .outcome("time", "status", "")
            .set("covariates/missingCodes", codes);
    workflow.execute();
    assertEquals(0.083661, Double.parseDouble(cox.column(2, "estimate").get(0)), 1e-6);
  }

  @Test
  void doubtfulEventValuesGetAWarningAndOptions() throws Exception {
    Step flag = cox(workflow.hardCase("censor-flag")).outcome("AVAL", "CNSR", "");
    Step spelling = cox(workflow.hardCase("event-spelling")).outcome("time", "status", "Dead");
    Step empty =
        cox(workflow.hardCase("zero-length-row"))
            .outcome("time", "status", "")
            .set("start/column", "entry");
    assertEstimates(empty, 0.45890, -0.20007);
    assertSays("marks the censored rows", flag);
    assertSays("looks like the event", spelling);
    spelling.set(
        "outcome/furtherEventValues",
        new String[] {"dead"},
        "outcome/censoredValues",
        new String[] {"Alive"});
    assertEstimates(spelling, 0.54586, -0.51749, 0.0059434);
  }

  @Test
  void levelsThatDifferByASpaceGetAWarningAndDistinctColumns() throws Exception {
    List<String> levels = List.of("A", "B", "B ");
    Step data =
        workflow.cells(
            List.of("time", "status", "f"),
            30,
            i ->
                List.of(
                    new IntCell(i + 1), new IntCell(1), new StringCell(levels.get(i * i % 7 % 3))));
    Step cox = cox(data).outcome("time", "status", "").set("termResiduals", true);
    workflow.execute();
    assertSays("'B' and 'B '", cox);
    assertEquals(8, cox.spec(6).getNumColumns());
  }

  @Test
  void datesAndPeriodsServeAsTheTimeAndNeverAsCategories() throws Exception {
    List<String> lines = Files.readAllLines(Workflow.CASES.resolve("dates.csv"));
    Step data =
        workflow.cells(
            List.of("hired", "left", "stay", "status", "x1"),
            lines.size() - 1,
            i -> {
              List<String> cells = List.of(lines.get(i + 1).split(",", -1));
              LocalDate hired = LocalDate.parse(cells.get(0));
              LocalDate left = LocalDate.parse(cells.get(1));
              return List.of(
                  LocalDateCellFactory.create(hired),
                  LocalDateTimeCellFactory.create(left.atStartOfDay()),
                  PeriodCellFactory.create(
                      Period.ofDays((int) (left.toEpochDay() - hired.toEpochDay()))),
                  new IntCell(Integer.parseInt(cells.get(2))),
                  new DoubleCell(Double.parseDouble(cells.get(3))));
            });
    Step byPeriod = cox(data).outcome("stay", "status", "");
    assertEstimates(byPeriod, 0.60229);
    assertSays("for holding dates or periods: 'hired', 'left'", byPeriod);
    assertEstimates(
        cox(data)
            .outcome("left", "status", "")
            .covariates("x1")
            .set(
                "outcome/dated",
                true,
                "outcome/dates/origin",
                "hired",
                "outcome/dates/unit",
                "YEARS"),
        0.60229);
  }

  @Test
  void anEmptyColumnIsLeftOut() throws Exception {
    Step data =
        workflow.cells(
            List.of("time", "status", "x", "empty"),
            30,
            i ->
                List.of(
                    new IntCell(i + 1),
                    new IntCell(1),
                    new IntCell(i * i % 7),
                    DataType.getMissingCell()));
    Step cox = cox(data).outcome("time", "status", "");
    workflow.execute();
    assertEquals("Left out of the covariates, for having no values: 'empty'.", cox.message());
  }

  @Test
  void aTermWithACommaIsMatchedWhole() throws Exception {
    Step interval =
        workflow
            .ours("ElInterval", 1, 0)
            .from(workflow.hardCase("comma-colon-names"), 1, 1)
            .outcome("time", "status", "")
            .set("calibration", "CHISQ", "region", "Weight, kg, site=Lung, NOS");
    workflow.execute();
    assertTrue(interval.table(3).size() > 0);
  }
}

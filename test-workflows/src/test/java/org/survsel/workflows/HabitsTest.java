package org.survsel.workflows;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knime.core.data.collection.CollectionCellFactory;
import org.knime.core.data.def.IntCell;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.NodeMessage;
import org.survsel.core.operation.ModelExport;
import org.survsel.core.operation.SqlDialect;

/** Models go in and out, and the nodes behave as KNIME's own. */
class HabitsTest {
  @TempDir Path dir;
  private Workflow workflow;

  @BeforeEach
  void open() throws Exception {
    workflow = Workflow.create(dir.resolve("workflow"));
  }

  @AfterEach
  void close() {
    workflow.close();
  }

  private Step cox(Step data) throws Exception {
    return workflow.ours("CoxLearner", 1, 0).from(data, 1, 1).outcome("time", "status", "1");
  }

  @Test
  void aModelGoesFromTheCommandLineThroughKnimeAndBack() throws Exception {
    CommandLine.run(
        dir, "pbc", "cox --time time --event status --event-value 2 --covariates age,bili,sex");
    Files.copy(Workflow.CASES.resolveSibling("models/1/path.json"), dir.resolve("old.json"));
    Step data = workflow.example("pbc", 0);
    for (String file : List.of("model.json", "old.json")) {
      workflow.manager().addWorkflowVariables(false, new FlowVariable("file", "../" + file));
      Step reader = workflow.ours("SurvivalModelReader", 0, 1).controlledBy("file", "path");
      Step predictor =
          workflow
              .ours("SurvivalPredictor", 1, 0)
              .from(reader, 1, 1)
              .from(data, 1, 2)
              .set("times", "365");
      workflow
          .ours("SurvivalModelWriter", 1, 1)
          .from(reader, 1, 1)
          .set("path", "../back/model.json", "overwrite", true);
      workflow.execute();
      for (String model : List.of(file, "back/model.json")) {
        CommandLine.run(dir, "pbc", "predict --times 365 --model " + model);
        CommandLine.assertSameTable(dir.resolve("predictions.csv"), predictor, 1);
      }
    }
  }

  @Test
  void theSqlIsAFlowVariableAndAFileIsNotOverwrittenUnasked() throws Exception {
    Step cox = cox(workflow.example("veteran", 0));
    Step writer =
        workflow
            .ours("SurvivalModelWriter", 2, 0)
            .from(cox, 1, 1)
            .set("format", "SQL", "dialect", "SPARK", "times", "90");
    Step next =
        workflow
            .ours("SurvivalModelWriter", 3, 0)
            .from(cox, 1, 1)
            .from(writer, 0, 0)
            .set("path", "../kept.json");
    Files.writeString(dir.resolve("kept.json"), "mine");
    assertFalse(workflow.manager().executeAllAndWaitUntilDone());
    assertTrue(next.message().contains("exists"), next.message());
    assertEquals("mine", Files.readString(dir.resolve("kept.json")));
    assertEquals(
        ModelExport.builder().times(90).build().sql(cox.model(), SqlDialect.SPARK, "#table#"),
        next.node()
            .getFlowObjectStack()
            .getAllAvailableFlowVariables()
            .get("survsel_sql")
            .getStringValue());
  }

  @Test
  void aNewNodeShowsItsGuessUntilItIsConfirmed() throws Exception {
    Step data = workflow.example("veteran", 0);
    for (String name : List.of("CoxLearner", "SurvivalCurves")) {
      Step step = workflow.ours(name, 1, 0).from(data, 1, 1);
      assertTrue(
          step.message().contains("Guessed the time column 'time' and the event column 'status'"),
          step.message());
      step.set("outcome/eventValue", "1");
      workflow.execute();
      assertFalse(step.message().contains("Guessed"), step.message());
    }
  }

  @Test
  void anErrorHasItsRowAndAResolution() throws Exception {
    Step cox = cox(workflow.table("bad", "time,status,x\n5,1,1\n-777,1,2\n7,0,4\n", 0));
    assertFalse(workflow.manager().executeAllAndWaitUntilDone());
    NodeMessage message = cox.node().getNodeMessage();
    assertTrue(message.getIssue().orElseThrow().contains("Row1"), message.getIssue().orElseThrow());
    assertEquals(List.of("Correct this cell, or filter its row out."), message.getResolutions());
  }

  @Test
  void theModelPortIsReadableAndCurvesHaveTheirRowId() throws Exception {
    Step data = workflow.example("veteran", 0);
    Step cox = cox(data).covariates("karno");
    Step predictor =
        workflow
            .ours("SurvivalPredictor", 2, 0)
            .from(cox, 1, 1)
            .from(data, 1, 2)
            .set("curvePoints", 2);
    workflow.execute();
    PortObject port = cox.node().getOutPort(1).getPortObject();
    assertTrue(port.toString().contains("karno: hazard ratio 0.967"), port.toString());
    assertEquals(
        port.toString(),
        ((JTextArea) ((JScrollPane) port.getViews()[0]).getViewport().getView()).getText());
    assertEquals(List.of("Row0", "Row0", "Row1"), predictor.column(2, "row_id").subList(0, 3));
  }

  @Test
  void aChosenColumnThatIsLostOrUnusableGivesAWarning() throws Exception {
    Step data =
        workflow.cells(
            List.of("time", "status", "x", "list"),
            30,
            i ->
                List.of(
                    new IntCell(1 + i),
                    new IntCell(1),
                    new IntCell(i * 7 % 5),
                    CollectionCellFactory.createListCell(List.of(new IntCell(i)))));
    Step cox =
        cox(data)
            .set(
                "covariates/columns/manualFilter/manuallySelected",
                new String[] {"x", "list", "gone"});
    workflow.execute();
    assertTrue(cox.message().contains("'gone' is no longer in the table"), cox.message());
    assertTrue(cox.message().contains("'list' now has a type"), cox.message());
  }

  @Test
  void aFlowVariableMaySpellAChoiceInLowerCase() throws Exception {
    workflow.manager().addWorkflowVariables(false, new FlowVariable("penalty", "lasso"));
    Step path =
        Examples.pbcPath(workflow, 1)
            .from(workflow.example("pbc", 0), 1, 1)
            .controlledBy("penalty", "selection/penalty");
    workflow.execute();
    assertEquals(List.of("lasso"), path.column(3, "penalty"));
  }

  @Test
  void aLoopCollectsTheCoxTablesOverFoldsThatLackALevel() throws Exception {
    String csv =
        Files.readString(Workflow.EXAMPLES.resolve("veteran.csv")).replaceFirst("squamous", "rare");
    Step folds =
        workflow
            .add(Workflow.BASE + "meta.xvalidation.XValidatePartitionerFactory", 1, 1)
            .from(workflow.table("rare", csv, 0), 1, 1)
            .set("validations", (short) 3);
    Step end =
        workflow
            .add(Workflow.BASE + "meta.looper.LoopEndDynamicNodeFactory", 4, 1)
            .from(cox(folds), 6, 1);
    workflow.execute();
    assertEquals(2 * 137, end.table(1).size());
  }
}

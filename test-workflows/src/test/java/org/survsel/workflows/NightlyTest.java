package org.survsel.workflows;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.workflow.BatchExecutor;
import org.knime.core.node.workflow.FlowVariable;

/** A model in service. */
class NightlyTest {
  @TempDir Path dir;

  private static void runInBatch(Path folder) {
    assertEquals(0, BatchExecutor.mainRun(new String[] {"-reset", "-workflowDir=" + folder}));
  }

  @Test
  void theExampleTakesAnotherBranchOnceTheRowsHaveDrifted() throws Exception {
    Path folder = dir.resolve("workflow");
    try (Workflow workflow = Workflow.create(folder).withReaders()) {
      Examples.nightly(workflow);
      workflow.save();
    }
    Path model = folder.resolve("data/model.json");
    String before = Files.readString(model);
    runInBatch(folder);
    try (Workflow workflow = Workflow.load(folder)) {
      assertFalse(workflow.step("Survival Predictor").column(1, "contribution_nodes").isEmpty());
      assertTrue(workflow.step("Survival Model Writer").node().isInactive());
    }
    assertEquals(before, Files.readString(model));

    Files.writeString(
        folder.resolve("data/tonight.csv"),
        Files.readString(Workflow.EXAMPLES.resolve("gbsg5.csv")));
    runInBatch(folder);
    try (Workflow workflow = Workflow.load(folder)) {
      assertTrue(workflow.step("Survival Predictor").node().isInactive());
      Map<String, FlowVariable> variables =
          workflow
              .step("Survival Scorer")
              .node()
              .getOutgoingFlowObjectStack()
              .getAllAvailableFlowVariables();
      assertEquals("fail", variables.get("survsel_verdict").getStringValue());
      assertTrue(variables.get("survsel_harrell_c").getDoubleValue() > 0.6);
    }
    assertTrue(Files.readString(model).contains("\"parent\""));
  }

  @Test
  void modelsAreComparedAsOnTheCommandLine() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step data = workflow.example("veteran", 0);
      Step own =
          workflow
              .ours("CoxLearner", 1, 0)
              .from(data, 1, 1)
              .outcome("time", "status", "")
              .covariates("karno", "age");
      Step other =
          workflow
              .ours("CoxLearner", 1, 1)
              .from(data, 1, 1)
              .outcome("time", "status", "")
              .covariates("age");
      Files.createDirectory(dir.resolve("other"));
      CommandLine.run(
          dir.resolve("other"), "veteran", "cox --time time --event status --covariates age");
      CommandLine.run(dir, "veteran", "cox --time time --event status --covariates karno,age");
      for (Map.Entry<String, String> node :
          Map.of("SurvivalScorer", "score", "SurvivalValidator", "validate").entrySet()) {
        Step step =
            workflow
                .ours(node.getKey(), 2, 0)
                .withPort("Other model", own.node().getOutPort(1).getPortType())
                .withPort("Comparison", BufferedDataTable.TYPE)
                .from(own, 1, 1)
                .from(other, 1, 2)
                .from(data, 1, 3)
                .set("times", "90");
        workflow.execute();
        CommandLine.run(
            dir,
            "veteran",
            node.getValue()
                + " --model model.json --times 90 --compare "
                + dir.resolve("other/model.json"));
        CommandLine.assertSameTable(
            dir.resolve("comparison.csv"), step, step.node().getNrOutPorts() - 1);
      }
    }
  }

  @Test
  void aModelGoesThroughTheUrlsOfMountPointAndSpace() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step cox =
          workflow
              .ours("CoxLearner", 1, 0)
              .from(workflow.example("veteran", 0), 1, 1)
              .outcome("time", "status", "")
              .covariates("karno");
      Step writer =
          workflow
              .ours("SurvivalModelWriter", 2, 0)
              .from(cox, 1, 1)
              .set("path", "knime://knime.mountpoint/our models/model.json");
      Step reader =
          workflow
              .ours("SurvivalModelReader", 3, 0)
              .from(writer, 0, 0)
              .set("path", "knime://knime.space/our models/model.json");
      workflow.execute();
      assertTrue(Files.exists(dir.resolve("our models/model.json")));
      assertEquals(cox.model().description(), reader.model().description());
    }
  }
}

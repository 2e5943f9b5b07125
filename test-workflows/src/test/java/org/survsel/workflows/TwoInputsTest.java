package org.survsel.workflows;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Nodes whose two inputs may not belong together, and rows that count several subjects. */
class TwoInputsTest {
  @TempDir Path dir;

  private static Step cox(Workflow workflow, String file, String event, String... covariates)
      throws Exception {
    return workflow
        .ours("CoxLearner", 1, 0)
        .from(workflow.hardCase(file), 1, 1)
        .outcome("time", event, "")
        .covariates(covariates);
  }

  private static Step after(Workflow workflow, String node, Step model, String file)
      throws Exception {
    return workflow
        .ours(node, 2, 0)
        .from(model, 1, 1)
        .from(workflow.hardCase(file), 1, 2)
        .set("times", "3");
  }

  private static Step recalibrating(Workflow workflow, Step model, String file) throws Exception {
    return workflow
        .ours("SurvivalScorer", 2, 0)
        .withPort("Recalibrated model", model.node().getOutPort(1).getPortType())
        .from(model, 1, 1)
        .from(workflow.hardCase(file), 1, 2)
        .set("times", "5");
  }

  private static void assertFails(Workflow workflow, Step step, String text) {
    workflow.manager().executeAllAndWaitUntilDone();
    assertFalse(step.node().getNodeContainerState().isExecuted());
    assertTrue(step.message().contains(text), step.message());
  }

  private static double first(Step step, int port, String column) {
    return Double.parseDouble(step.column(port, column).get(0));
  }

  @Test
  void whatDoesNotBelongTogetherIsRefused() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step model = cox(workflow, "base", "ev", "x", "b").set("outcome/unit", "YEARS");
      assertFails(
          workflow,
          after(workflow, "SurvivalEffects", model, "base-flipped").set("exposure", "b"),
          "column 'b'");
      assertFails(
          workflow, after(workflow, "SurvivalValidator", model, "base-flipped"), "column 'b'");
      assertFails(
          workflow,
          recalibrating(workflow, model, "reversed").set("recalibrate", "SLOPE"),
          "backwards");
      Step days = cox(workflow, "base-days", "ev", "x", "b").set("outcome/unit", "DAYS");
      Step compared =
          workflow
              .ours("SurvivalScorer", 2, 1)
              .withPort("Other model", model.node().getOutPort(1).getPortType())
              .from(model, 1, 1)
              .from(days, 1, 2)
              .from(workflow.hardCase("base"), 1, 3);
      assertFails(workflow, compared, "in years, and the other in days");
    }
  }

  @Test
  void causesArePairedByName() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step model =
          workflow
              .ours("CompetingRisksLearner", 1, 0)
              .from(workflow.hardCase("three-causes"), 1, 1)
              .outcome("time", "ev", "1");
      Step scorer =
          recalibrating(workflow, model, "three-causes")
              .set("competing/values", new String[] {"3", "2"});
      int port = 1;
      while (!scorer
          .node()
          .getOutPort(port)
          .getPortType()
          .equals(model.node().getOutPort(1).getPortType())) {
        port++;
      }
      Step predictor =
          workflow
              .ours("SurvivalPredictor", 3, 0)
              .from(scorer, port, 1)
              .from(workflow.table("row", "x\n2.0", 1), 1, 2)
              .set("times", "5", "allCauses", true);
      workflow.execute();
      assertEquals(0.775, first(predictor, 1, "risk_2_5"), 5e-4);
      assertEquals(0.005, first(predictor, 1, "risk_3_5"), 5e-4);
    }
  }

  @Test
  void theScorerKeepsClustersAndSeesDrift() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step scorer =
          after(
              workflow,
              "SurvivalScorer",
              cox(workflow, "cluster4", "ev", "x", "b").set("cluster", "cl"),
              "cluster4");
      Step model =
          cox(workflow, "drift-train", "event", "x", "z", "g").set("imputation/impute", true);
      List<Step> gates = new ArrayList<>();
      for (String file : List.of("drift-missing", "drift-spread")) {
        gates.add(after(workflow, "SurvivalScorer", model, file).set("requirements", "drift<=0.3"));
      }
      workflow.execute();
      assertEquals(0.6828, first(scorer, 1, "lower"), 5e-5);
      assertEquals(0.7540, first(scorer, 1, "upper"), 5e-5);
      for (Step gate : gates) {
        assertEquals(
            "fail",
            gate.node()
                .getOutgoingFlowObjectStack()
                .getAllAvailableFlowVariables()
                .get("survsel_verdict")
                .getStringValue());
      }
    }
  }

  @Test
  void countsAreValidatedAsTheirSubjectsAre() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step counted = cox(workflow, "grouped", "ev", "x", "z", "b", "g").set("weights/column", "w");
      Step single = cox(workflow, "grouped-expanded", "ev", "x", "z", "b", "g");
      Step grouped =
          after(workflow, "SurvivalValidator", counted, "grouped").set("method", "BOOTSTRAP");
      Step expanded =
          after(workflow, "SurvivalValidator", single, "grouped-expanded")
              .set("method", "BOOTSTRAP");
      workflow.execute();
      assertEquals(first(expanded, 1, "validated"), first(grouped, 1, "validated"), 0.005);
      assertEquals(expanded.column(1, "events"), grouped.column(1, "events"));
    }
  }
}

package org.survsel.workflows;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.NodeSettingsWO;

/** Logarithms, curves and units that once misled. The values are those of shape-cases.R. */
class ShapeCasesTest {
  @TempDir Path dir;

  private static Step predictor(Workflow workflow, Step fit, Step rows) throws Exception {
    return workflow
        .ours("SurvivalPredictor", 2, 0)
        .from(fit, 1, 1)
        .from(rows, 1, 2)
        .set("times", "5");
  }

  private static double[] numbers(Step step, int port, String column) {
    return step.column(port, column).stream()
        .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
        .toArray();
  }

  @Test
  void onlyALogarithmThatTheDataChoseHasAFloor() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step weibull =
          workflow
              .ours("ParametricSurvivalLearner", 1, 0)
              .from(workflow.hardCase("log-clamp"), 1, 1)
              .outcome("hours", "failed", "")
              .set("family", "WEIBULL", "shapes/fixed/log", new String[] {"volts"});
      Step asked = predictor(workflow, weibull, workflow.table("new", "volts\n15\n25\n0", 1));
      Step cox =
          workflow
              .ours("CoxLearner", 1, 1)
              .from(workflow.example("pbc", 2), 1, 1)
              .outcome("time", "status", "2")
              .covariates("bili")
              .set("shapes/choice", "AUTO");
      Step chosen = predictor(workflow, cox, workflow.table("low", "bili\n0.1\n0.3", 3));
      workflow.execute();
      double[] medians = numbers(asked, 1, "median_time");
      assertEquals(1, medians[0] / 1256783.15793, 1e-6);
      assertEquals(1, medians[1] / 47218.4178818, 1e-6);
      assertEquals(Double.NaN, medians[2]);
      String why = asked.node().getNodeMessage().toStringWithDetails();
      assertTrue(why.contains("a value of 0 or below in 'volts'"), why);
      assertTrue(chosen.message().contains("'bili' is below 0.3 in 1 row"), chosen.message());
    }
  }

  @Test
  void theUnitOfALogarithmInAnInteractionDoesNotMatter() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      List<Step> predictors = new ArrayList<>();
      for (String name : List.of("base", "base-z1000")) {
        NodeSettings pairs = new NodeSettings("pairs");
        NodeSettingsWO pair = pairs.addNodeSettings("0");
        pair.addString("first", "b");
        pair.addString("second", "z");
        Step data = workflow.hardCase(name);
        Step path =
            workflow
                .ours("PenalizedPath", 1, 0)
                .from(data, 1, 1)
                .outcome("time", "ev", "")
                .covariates("x", "z", "b")
                .set(
                    "selection/goal",
                    "PREDICT",
                    "shapes/fixed/log",
                    new String[] {"z"},
                    "covariates/interactions",
                    pairs);
        predictors.add(predictor(workflow, path, data));
      }
      workflow.execute();
      assertArrayEquals(
          numbers(predictors.get(0), 1, "survival_5"),
          numbers(predictors.get(1), 1, "survival_5"),
          1e-9);
    }
  }

  private static Step shaped(Workflow workflow, String file, String event) throws Exception {
    return workflow
        .ours("CoxLearner", 1, 0)
        .from(workflow.hardCase(file), 1, 1)
        .outcome("time", event, "")
        .set("shapes/choice", "AUTO")
        .withPort("Shapes", BufferedDataTable.TYPE);
  }

  @Test
  void aYearIsALineAndADoseThatIsMostlyZeroACurve() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step year = shaped(workflow, "year", "ev");
      Step dose = shaped(workflow, "mostly-zero", "event");
      workflow.execute();
      assertEquals("z", year.column(2, "term").get(1));
      assertEquals(0.240065867753, numbers(year, 2, "estimate")[1], 1e-6);
      assertEquals(
          List.of("3.15 7.45 15.95 58.5"), dose.column(dose.node().getNrOutPorts() - 1, "knots"));
    }
  }
}

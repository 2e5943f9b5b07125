package org.survsel.workflows;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eclipse.core.runtime.Platform;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.workflow.FlowVariable;

class EngineTest {
  @TempDir Path dir;
  private Workflow workflow;

  @BeforeEach
  void open() throws IOException {
    workflow = Workflow.create(dir.resolve("workflow"));
  }

  @AfterEach
  void close() {
    workflow.close();
  }

  @Test
  void theNodesComeFromTheInstalledFeature() {
    File installation = new File(Platform.getInstallLocation().getURL().getPath());
    assertEquals(
        1,
        new File(installation, "features")
            .list((folder, name) -> name.startsWith("org.survsel.feature_"))
            .length);
    for (String bundle : List.of("org.survsel.core", "org.survsel.knime")) {
      assertTrue(
          Platform.getBundle(bundle)
              .getLocation()
              .startsWith("reference:file:plugins/" + bundle + "_"),
          Platform.getBundle(bundle).getLocation());
    }
  }

  @Test
  void onlyTheIntendedPackagesAreExported() {
    assertNull(Platform.getBundle("org.survsel.knime").getHeaders().get("Export-Package"));
    String exports = Platform.getBundle("org.survsel.core").getHeaders().get("Export-Package");
    assertEquals(
        "org.survsel.core.operation,org.survsel.core.table",
        exports.replaceAll(";[^=]+=\"[^\"]*\"", ""));
  }

  @Test
  void thePredictorConfiguresBeforeTheLearnerHasRun() throws Exception {
    Examples.selectAndPredict(workflow);
    assertFalse(workflow.step("Penalized Path").node().getNodeContainerState().isExecuted());
    assertTrue(workflow.step("Survival Predictor").spec(1).containsName("survival_1825"));
    Step other =
        workflow
            .ours("SurvivalPredictor", 2, 2)
            .from(workflow.step("Penalized Path"), 1, 1)
            .from(workflow.example("lung", 2), 1, 2);
    assertTrue(other.message().contains("needs the columns 'edema', 'bili'"), other.message());
  }

  @Test
  void faultsAndWarningsAppearOnTheNode() throws Exception {
    Step cox = workflow.ours("CoxLearner", 1, 0).from(workflow.example("pbc", 0), 1, 1);
    assertEquals("Choose the time column in the dialog.", cox.outcome("", "", "").message());
    cox.outcome("time", "status", "").covariates("age", "gone");
    assertTrue(cox.message().contains("no column 'gone'"), cox.message());
    cox.covariates("age", "chol");
    assertFalse(workflow.manager().executeAllAndWaitUntilDone());
    assertTrue(cox.message().contains("Choose the event value"), cox.message());
    cox.outcome("time", "status", "2");
    workflow.execute();
    assertTrue(cox.message().contains("Dropped 134 of 418 rows"), cox.message());
  }

  @Test
  void aFlowVariableSetsThePenalty() throws Exception {
    workflow.manager().addWorkflowVariables(true, new FlowVariable("penalty", "MCP"));
    Step path =
        Examples.pbcPath(workflow, 1)
            .from(workflow.example("pbc", 0), 1, 1)
            .controlledBy("penalty", "selection/penalty");
    workflow.execute();
    assertEquals(List.of("mcp"), path.column(3, "penalty"));
  }

  @Test
  void aSettingThatAnOldWorkflowLacksGetsItsDefault() throws Exception {
    Step path = Examples.pbcPath(workflow, 1).from(workflow.example("pbc", 0), 1, 1);
    // A workflow from before the goal, the inference and the shapes has none of them.
    NodeSettings full =
        path.set("selection/goal", "BY_HAND", "inference/method", "NONE", "shapes/choice", "LINEAR")
            .settings();
    NodeSettings old = path.settings();
    NodeSettings model = (NodeSettings) old.addNodeSettings("model");
    for (String key : List.of("outcome", "covariates")) {
      model.addNodeSettings(full.getNodeSettings("model").getNodeSettings(key));
    }
    model.addNodeSettings("selection");
    workflow.manager().loadNodeSettings(path.node().getID(), old);
    NodeSettings restored = new NodeSettings("model");
    path.node().getNode().saveModelSettingsTo(restored);
    assertTrue(full.getNodeSettings("model").isIdentical(restored));
  }

  @Test
  void theScorerWorksInACrossValidationLoop() throws Exception {
    Examples.crossValidate(workflow);
    Step end = workflow.execute().step("Loop End");
    List<String> metrics = end.column(1, "metric");
    List<String> values = end.column(1, "value");
    Function<String, double[]> metric =
        name ->
            IntStream.range(0, metrics.size())
                .filter(i -> metrics.get(i).equals(name))
                .mapToDouble(i -> Double.parseDouble(values.get(i)))
                .toArray();
    assertEquals(
        3, Arrays.stream(metric.apply("harrell_c")).filter(c -> c > 0.7).distinct().count());
  }

  @Test
  void aRunShowsProgressAndCanBeCancelled() throws Exception {
    Step path =
        Examples.pbcPath(workflow, 1)
            .from(workflow.example("pbc", 0), 1, 1)
            .set("subsamples", 10_000, "selection/tuning", "CV");
    CountDownLatch running = new CountDownLatch(1);
    path.node()
        .addProgressListener(
            event -> {
              if (String.valueOf(event.getNodeProgress().getMessage()).contains("subsample")) {
                running.countDown();
              }
            });
    workflow.manager().executeAll();
    assertTrue(running.await(1, TimeUnit.MINUTES));
    long start = System.nanoTime();
    workflow.manager().cancelExecution(path.node());
    assertTrue(workflow.manager().waitWhileInExecution(1, TimeUnit.MINUTES));
    System.out.printf("Cancelled in %d ms%n", (System.nanoTime() - start) / 1_000_000);
    assertTrue(path.node().getNodeContainerState().isConfigured());
    assertEquals("Execution canceled", path.message());
    assertFalse(
        Thread.getAllStackTraces().keySet().stream()
            .anyMatch(thread -> thread.getName().startsWith("survsel")));
  }
}

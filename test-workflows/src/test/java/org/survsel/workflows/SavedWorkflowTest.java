package org.survsel.workflows;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knime.core.util.FileUtil;
import org.knime.core.webui.node.view.NodeViewManager;

class SavedWorkflowTest {
  @TempDir Path dir;

  /** Also leaves the examples in target/examples.knar, from where a release takes its fixture. */
  @Test
  void workflowsSurviveSavingAndPassAModelByFile() throws Exception {
    Path group = dir.resolve("SurvSel");
    Map<String, List<Map<String, List<String>>>> outputs = new HashMap<>();
    for (Map.Entry<String, Examples.Recipe> example : Examples.ALL) {
      try (Workflow workflow = Workflow.create(group.resolve(example.getKey())).withReaders()) {
        example.getValue().build(workflow);
        workflow.execute().save();
        outputs.put(example.getKey(), outputsOf(workflow));
      }
    }
    FileUtil.zipDir(new File("target/examples.knar"), group.toFile(), 9);
    assertEquals(outputs.get("select-and-predict").get(1), outputs.get("apply-saved-model").get(0));
    for (String name : outputs.keySet()) {
      try (Workflow workflow = Workflow.load(group.resolve(name))) {
        assertEquals(outputs.get(name), outputsOf(workflow));
        workflow.manager().resetAndConfigureAll();
        assertEquals(outputs.get(name), outputsOf(workflow.execute()));
      }
    }
  }

  @Test
  void workflowsOfEveryReleaseOpenAndGiveTheirNumbersAgain() throws Exception {
    File[] releases = new File("workflows").listFiles();
    assertTrue(releases.length > 0);
    for (File release : releases) {
      Path workspace = Files.createDirectory(dir.resolve(release.getName()));
      FileUtil.unzip(release, workspace.toFile());
      for (File folder : workspace.resolve("SurvSel").toFile().listFiles(File::isDirectory)) {
        try (Workflow workflow = Workflow.load(folder.toPath())) {
          assertTrue(workflow.manager().getNodeContainerState().isExecuted(), folder.getName());
          workflow.ourSteps().forEach(SavedWorkflowTest::assertViewDrawn);
          List<Map<String, List<String>>> saved =
              outputsOf(
                  workflow); // Only our nodes run again, so that the predictors also meet the saved
          // models.
          for (int n = saved.size() - 1; n >= 0; n--) {
            Step step = workflow.ourSteps().get(n);
            workflow.manager().resetAndConfigureNode(step.node().getID());
            if (release.getName().equals("examples-0.1.knar")
                && folder.getName().equals("intervals")) {
              // A corrected result: its automatic calibration was the one cut-off.
              step.set("calibration", "BOOTSTRAP");
            }
            workflow.execute();
            Map<String, List<String>> now = step.outputs();
            if (release.getName().equals("examples-0.2.knar")
                && folder.getName().equals("competing-risks")
                && saved.get(n).remove("5/selection_frequency") != null) {
              // A corrected result: a term was counted once for each cause.
              assertTrue(
                  now.get("5/selection_frequency").stream()
                      .allMatch(cell -> Double.parseDouble(cell) <= 1));
            }
            saved
                .get(n)
                .forEach(
                    (column, cells) ->
                        assertClose(
                            cells,
                            released(
                                now.get(column),
                                cells.size(),
                                now.containsKey("1/metric") && column.startsWith("1/")),
                            folder.getName() + " " + column));
          }
        }
      }
    }
  }

  /** New metrics may follow the released rows of the Scorer's first table. */
  private static List<String> released(List<String> cells, int rows, boolean scores) {
    return scores ? cells.subList(0, rows) : cells;
  }

  /** A later release may sum in another order. */
  private static void assertClose(List<String> saved, List<String> now, String what) {
    assertEquals(saved.size(), now.size(), what);
    for (int i = 0; i < saved.size(); i++) {
      // A note may gain what the limits ignore.
      if (!saved.get(i).equals(now.get(i).replaceFirst("(; )?limits ignore the [a-z ]+$", ""))
          && !saved.get(i).equals(now.get(i))) {
        double expected = Double.parseDouble(saved.get(i));
        assertEquals(
            expected, Double.parseDouble(now.get(i)), 1e-6 * Math.max(1, Math.abs(expected)), what);
      }
    }
  }

  private static List<Map<String, List<String>>> outputsOf(Workflow workflow) {
    return workflow.ourSteps().stream().map(Step::outputs).toList();
  }

  /** Releases before 0.4 kept the numbers of their figures, and no drawings. */
  private static void assertViewDrawn(Step step) {
    if (NodeViewManager.hasNodeView(step.node()) && !step.node().isInactive()) {
      String view = UserInterfaceTest.view(step);
      assertTrue(view.contains("\"sections\"") && !view.contains("\"series\""), view);
      assertEquals(view.contains("\"drawn\""), view.contains("</svg>"), view);
    }
  }
}

package org.survsel.workflows;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knime.core.node.NodeFactory;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.WorkflowCopyContent;
import org.knime.core.webui.node.NodeWrapper;
import org.knime.core.webui.node.dialog.NodeDialogManager;
import org.knime.core.webui.node.view.NodeViewManager;

/** Loads what KNIME sends to the browser, and leaves it in target/ui for the browser tests. */
@SuppressWarnings("restriction")
class UserInterfaceTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path dir;

  private static JsonNode result(String answer) throws IOException {
    assertTrue(JSON.readTree(answer).has("result"), answer);
    return JSON.readTree(answer).get("result");
  }

  static String view(Step step) {
    return NodeViewManager.getInstance()
        .getDataServiceManager()
        .callInitialDataService(NodeWrapper.of(step.node()));
  }

  private static String dialog(Step step) {
    return NodeDialogManager.getInstance()
        .getDataServiceManager()
        .callInitialDataService(NodeWrapper.of(step.node()));
  }

  private static String called(Step step, String request) {
    try {
      return NodeDialogManager.getInstance()
          .getDataServiceManager()
          .callRpcDataService(NodeWrapper.of(step.node()), request);
    } catch (NoClassDefFoundError lacking) {
      return Assumptions.abort(
          "This build of KNIME cannot answer a dialog: it lacks " + lacking.getMessage());
    }
  }

  @Test
  void everyNodeLoadsItsDialogViewAndDescription() throws Exception {
    Path out = Files.createDirectories(Path.of("target", "ui"));
    Set<String> seen = new TreeSet<>();
    for (Map.Entry<String, Examples.Recipe> example : Examples.ALL) {
      try (Workflow workflow = Workflow.create(dir.resolve(example.getKey()))) {
        example.getValue().build(workflow);
        for (Step step :
            workflow.execute().ourSteps().stream()
                .filter(each -> !each.node().isInactive())
                .toList()) {
          NodeFactory<?> factory = step.node().getNode().getFactory();
          seen.add(factory.getClass().getName());
          String name = step.node().getName().toLowerCase(Locale.ROOT).replace(' ', '-');
          assertNotNull(factory.getIcon(), name);
          assertTrue(
              factory.getXMLDescription().getElementsByTagNameNS("*", "option").getLength()
                  > (name.endsWith("reader") ? 0 : 1),
              name);
          assertFalse(result(dialog(step)).at("/ui_schema/elements").isEmpty(), name);
          Files.writeString(out.resolve(name + ".dialog.json"), dialog(step));
          if (name.startsWith("survival-model")) {
            continue;
          }
          assertFalse(result(view(step)).get("sections").isEmpty(), name);
          Files.writeString(out.resolve(name + ".view.json"), view(step));
          try (InputStream page =
              NodeViewManager.getInstance()
                  .getPageResourceManager()
                  .getPage(NodeWrapper.of(step.node()))
                  .getInputStream()) {
            Files.write(out.resolve("view.html"), page.readAllBytes());
          }
        }
      }
    }
    assertEquals(
        Stream.of(
                org.eclipse.core.runtime.Platform.getExtensionRegistry()
                    .getConfigurationElementsFor("org.knime.workbench.repository.nodes"))
            .map(node -> node.getAttribute("factory-class"))
            .filter(name -> name.startsWith(Workflow.OURS))
            .collect(Collectors.toSet()),
        seen);
  }

  @Test
  void theEventValueIsChosenFromTheColumnsValues() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step path = Examples.pbcPath(workflow, 1).from(workflow.example("pbc", 0), 1, 1);
      workflow.execute();
      List<String> values = new ArrayList<>();
      for (JsonNode update : result(dialog(path)).get("initialUpdates")) {
        if (update.path("scope").asText().endsWith("eventValue")) {
          values.addAll(update.findValuesAsText("id"));
        }
      }
      assertEquals(List.of("0", "1", "2"), values);
    }
  }

  @Test
  void choosingAGoalBringsItsPenalty() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step frailty =
          workflow.ours("FrailtyLearner", 1, 0).from(workflow.example("kidney", 0), 1, 1);
      String scope = "#/properties/model/properties/selection/properties/";
      JsonNode opened = result(dialog(frailty));
      assertEquals("NONE", opened.at("/data/model/selection/penalty").asText());
      for (List<String> step :
          List.of(
              List.of("EXPLAIN", "NONE", "AUTO"),
              List.of("PREDICT", "LASSO", "LASSO"),
              List.of("BY_HAND", "NONE", "NONE"))) {
        String request =
            """
            {"jsonrpc": "2.0", "id": 1, "method": "settings.update2", "params": [null,
              {"scope": "%1$sgoal"},
              {"%1$sgoal": [{"indices": [], "value": "%2$s"}],
               "%1$spenalty": [{"indices": [], "value": "%3$s"}]}]}
            """
                .formatted(scope, step.get(0), step.get(1));
        JsonNode answer = result(called(frailty, request));
        assertEquals(List.of(step.get(2)), answer.findValuesAsText("value"), answer.toString());
      }
    }
  }

  @Test
  void aCopyOfANodeLeavesTheOriginalItsOwnView() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step data = workflow.example("pbc", 0);
      Step original = Examples.pbcPath(workflow, 1).from(data, 1, 1);
      NodeID copy =
          workflow
              .manager()
              .copyFromAndPasteHere(
                  workflow.manager(),
                  WorkflowCopyContent.builder().setNodeIDs(original.node().getID()).build())
              .getNodeIDs()[0];
      Step ageOnly =
          new Step((NativeNodeContainer) workflow.manager().getNodeContainer(copy))
              .from(data, 1, 1)
              .covariates("age");
      workflow.execute();
      assertTrue(view(original).contains("bili"));
      assertFalse(view(ageOnly).contains("bili"));
    }
  }
}

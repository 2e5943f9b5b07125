package org.survsel.workflows;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knime.core.node.BufferedDataTable;

/** From labels to the findings, an equation and the sites, through the nodes' optional ports. */
class PublishingTest {
  @TempDir Path dir;

  private static int lastPort(Step step) {
    return step.node().getNrOutPorts() - 1;
  }

  @Test
  void labelsReachTheFindingsTheViewsAndTheEquation() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step data = workflow.example("pbc", 0);
      Step labels =
          workflow.table("labels", "column,label,unit\nbili,Bilirubin,mg/dl\nsex,Gender,", 1);
      Step path =
          workflow
              .ours("PenalizedPath", 1, 0)
              .withPort("Labels", BufferedDataTable.TYPE)
              .withPort("Findings", BufferedDataTable.TYPE)
              .from(data, 1, 1)
              .from(labels, 1, 2)
              .outcome("time", "status", "2")
              .covariates("bili", "age");
      Step curves =
          workflow
              .ours("SurvivalCurves", 1, 1)
              .withPort("Labels", BufferedDataTable.TYPE)
              .from(data, 1, 1)
              .from(labels, 1, 2)
              .outcome("time", "status", "2")
              .set("by", "sex");
      Step sites =
          workflow
              .ours("SurvivalValidator", 2, 0)
              .withPort("Pooled", BufferedDataTable.TYPE)
              .from(path, 1, 1)
              .from(data, 1, 2)
              .set("method", "SITES", "by", "stage", "times", "1000");
      for (String file : List.of("equation.txt", "equation.html")) {
        workflow
            .ours("SurvivalModelWriter", 2, 1)
            .from(path, 1, 1)
            .set("format", "EQUATION", "times", "1825", "path", dir.resolve(file).toString());
      }
      workflow.execute();
      assertEquals(
          List.of("Bilirubin", "age"),
          path.column(lastPort(path), "label").stream().distinct().sorted().toList());
      // A new node explains, and so allows for its selection unasked.
      assertEquals("full-model", path.column(lastPort(path), "method").get(0));
      assertTrue(UserInterfaceTest.view(path).contains("Bilirubin: 3.4 vs 0.8 mg/dl</text>"));
      assertTrue(UserInterfaceTest.view(curves).contains("Gender: m</text>"));
      assertEquals("harrell_c", sites.column(lastPort(sites), "metric").get(0));
      assertTrue(Files.readString(dir.resolve("equation.txt")).contains("\nsurvival_1825 = exp("));
      assertTrue(Files.readString(dir.resolve("equation.html")).contains("Bilirubin (mg/dl)"));
    }
  }

  @Test
  void theScorerRanksByAColumnAndComparesAModelWithOne() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step data = workflow.example("pbc", 0);
      Step cox =
          workflow
              .ours("CoxLearner", 1, 0)
              .from(data, 1, 1)
              .outcome("time", "status", "2")
              .covariates("albumin");
      Step ofModel =
          workflow
              .ours("SurvivalScorer", 2, 0)
              .withPort("Comparison", BufferedDataTable.TYPE)
              .from(cox, 1, 1)
              .from(data, 1, 2)
              .set("compareRisk", "bili");
      Step ofColumn =
          workflow
              .ours("SurvivalScorer", 2, 1)
              .withPort("Optional model", null)
              .from(data, 1, 1)
              .outcome("time", "status", "2")
              .set("risk", "albumin", "survival", true);
      workflow.execute();
      assertEquals(ofModel.column(1, "value").get(0), ofColumn.column(1, "value").get(0));
      assertTrue(Double.parseDouble(ofModel.column(lastPort(ofModel), "difference").get(0)) < 0);
    }
  }
}

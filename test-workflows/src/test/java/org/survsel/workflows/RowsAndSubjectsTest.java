package org.survsel.workflows;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tables in which a row is not one subject, or a column is no covariate. Estimates are coxph's. */
class RowsAndSubjectsTest {
  @TempDir Path dir;

  private static Step on(Workflow workflow, String node, Step table, String time, String event)
      throws Exception {
    return workflow.ours(node, 1, 0).from(table, 1, 1).outcome(time, event, "");
  }

  private static void assertSays(Step step, String text) {
    assertTrue(step.message().contains(text), step.message());
  }

  private static void assertFit(Step step, List<String> terms, double last) {
    assertEquals(terms, step.column(2, "term"));
    assertEquals(last, Double.parseDouble(step.column(2, "estimate").get(terms.size() - 1)), 1e-7);
  }

  @Test
  void everyNodeSeesThatVisitsRepeatAnOutcome() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step visits = workflow.hardCase("visits");
      Step cox = on(workflow, "CoxLearner", visits, "time", "status").covariates("x", "lab");
      List<Step> steps =
          List.of(
              cox,
              on(workflow, "SurvivalCurves", visits, "time", "status"),
              workflow.ours("SurvivalScorer", 2, 0).from(cox, 1, 1).from(visits, 1, 2),
              workflow.ours("SurvivalValidator", 2, 1).from(cox, 1, 1).from(visits, 1, 2),
              workflow.ours("SurvivalEffects", 2, 2).from(cox, 1, 1).from(visits, 1, 2));
      workflow.execute();
      steps.forEach(step -> assertSays(step, "only 120 subjects with 66 events"));
    }
  }

  @Test
  void theDefaultFilterLeavesIdentifiersOutAndAChoiceKeepsThem() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step couples = workflow.hardCase("id-with-gaps");
      Step byDefault = on(workflow, "CoxLearner", couples, "years", "div");
      Step chosen = on(workflow, "CoxLearner", couples, "years", "div").covariates("id", "mixed");
      Step rowNames = on(workflow, "CoxLearner", workflow.hardCase("r-row-names"), "time", "event");
      workflow.execute();
      assertFit(byDefault, List.of("mixed"), 0.5098486);
      assertSays(byDefault, "numbering the rows or subjects: 'id'");
      assertFit(chosen, List.of("id", "mixed"), -0.05406575);
      assertFit(rowNames, List.of("x"), 0.049695708);
    }
  }

  @Test
  void countsAreNamedAndSubjectsWithIdsAreNoCopies() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step counts =
          on(workflow, "ParametricSurvivalLearner", workflow.hardCase("counts"), "hours", "failed");
      Step trial =
          on(workflow, "CoxLearner", workflow.hardCase("false-copies"), "months", "death")
              .covariates("treat");
      workflow.execute();
      assertSays(counts, "'count' looks like counts");
      assertSays(counts, "\"Weight column\"");
      assertFalse(trial.message().contains("copies"), trial.message());
    }
  }
}

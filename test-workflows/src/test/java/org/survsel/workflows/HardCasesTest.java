package org.survsel.workflows;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Inputs that once gave a wrong result or none, as KNIME's own reader delivers them. */
class HardCasesTest {
  @TempDir Path dir;

  private static Step cox(Workflow workflow, String file) throws Exception {
    return workflow
        .ours("CoxLearner", 1, 0)
        .from(workflow.hardCase(file), 1, 1)
        .outcome("time", "status", "");
  }

  private static Step curves(Workflow workflow, String file) throws Exception {
    return workflow
        .ours("SurvivalCurves", 1, 1)
        .from(workflow.hardCase(file), 1, 1)
        .outcome("time", "status", "");
  }

  private static void assertSays(Workflow workflow, Step step, String text) throws Exception {
    workflow.manager().executeAllAndWaitUntilDone();
    assertTrue(step.message().contains(text), step.message());
  }

  private static void assertEstimate(Workflow workflow, Step step, String term, double expected)
      throws Exception {
    workflow.execute();
    assertEquals(
        expected,
        Double.parseDouble(step.column(2, "estimate").get(step.column(2, "term").indexOf(term))),
        1e-6);
  }

  @Test
  void outcomesAreReadAsTheyAreMeant() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step blank = cox(workflow, "event-or-blank");
      assertSays(workflow, blank, "\"An empty event cell means\"");
      assertEstimate(workflow, blank.set("outcome/empty", "CENSORED"), "arm=B", 0.640898);
      assertEstimate(
          workflow,
          workflow
              .ours("CompetingRisksLearner", 1, 2)
              .from(workflow.hardCase("cause-or-blank"), 1, 1)
              .outcome("time", "cause", "cancer")
              .set("outcome/empty", "CENSORED"),
          "arm=B",
          0.530914);
      assertEstimate(
          workflow,
          cox(workflow, "death-date-only")
              .outcome("died", "", "")
              .set(
                  "outcome/dated",
                  true,
                  "outcome/dates/origin",
                  "diagnosed",
                  "outcome/censorTime",
                  "last_seen"),
          "arm=B",
          0.640898);
      assertSays(
          workflow,
          cox(workflow, "negative-contact")
              .outcome("to_death", "status", "")
              .set("outcome/censorTime", "to_contact"),
          "Column 'to_contact'");
    }
  }

  @Test
  void covariatesThatMisleadAreNamed() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      assertSays(workflow, cox(workflow, "second-outcome"), "'relapse_time' looks like an outcome");
      assertEstimate(
          workflow,
          cox(workflow, "first-try").outcome("time", "status", "DECEASED"),
          "arm=B",
          0.640898);
      assertEstimate(workflow, cox(workflow, "eventless-reference"), "arm=A", -0.598146);
      Step model =
          workflow
              .ours("CoxLearner", 1, 3)
              .from(workflow.example("pbc", 3), 1, 1)
              .outcome("time", "status", "2")
              .covariates("age", "bili", "albumin");
      assertSays(
          workflow,
          workflow
              .ours("SurvivalPredictor", 2, 3)
              .from(model, 1, 1)
              .from(workflow.hardCase("unit-slip"), 1, 2),
          "'albumin' lies far outside");
    }
  }

  @Test
  void curvesWarnAndCanBeMended() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step late = curves(workflow, "early-entry").set("start/column", "entry", "times", "10");
      assertSays(workflow, late, "\"Start the curves at time\"");
      late.set("from", 4.0);
      workflow.execute();
      assertEquals(0.60180, Double.parseDouble(late.column(1, "survival").get(0)), 1e-5);
      assertSays(
          workflow, curves(workflow, "group-of-one").set("by", "gene"), "in the group 'mutated'");
      Step repeated = curves(workflow, "repeated-rows").set("by", "arm");
      assertSays(workflow, repeated, "exact copies");
      repeated.set("cluster/column", "patient");
      workflow.execute();
      assertEquals(8.1, Double.parseDouble(repeated.column(3, "chi_square").get(0)), 0.2);
    }
  }

  @Test
  void aNewWriterLeavesClustersOutOrWarns() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step frailty =
          workflow
              .ours("FrailtyLearner", 1, 0)
              .from(workflow.example("kidney", 0), 1, 1)
              .outcome("time", "status", "")
              .covariates("age")
              .set("cluster", "id");
      Path file = dir.resolve("shared");
      Step writer =
          workflow
              .ours("SurvivalModelWriter", 2, 0)
              .from(frailty, 1, 1)
              .set("path", file.toString(), "overwrite", true);
      assertSays(workflow, writer, "The model file holds all 38 values of 'id'");
      writer.set("format", "SQL");
      workflow.execute();
      assertFalse(Files.readString(file).contains("\"id\""));
      assertSays(workflow, writer.set("marginal", false), "The export holds all 38 values");
    }
  }
}

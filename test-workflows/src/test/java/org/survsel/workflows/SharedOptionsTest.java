package org.survsel.workflows;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knime.core.node.BufferedDataTable;

/** The options that the pipeline gives to every learner, and the wording of its messages. */
class SharedOptionsTest {
  @TempDir Path dir;

  @Test
  void imputationPeriodsAndSplittingArriveInEveryLearner() throws Exception {
    Map<String, String> subcommands =
        Map.of(
            "FrailtyLearner",
            "frailty --cluster inst --penalty lasso",
            "AdditiveHazardsLearner",
            "additive --penalty lasso",
            "SemiparametricCox",
            "semipar --smooth wt.loss --penalty lasso");
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step data = workflow.example("lung", 0);
      for (Map.Entry<String, String> learner : subcommands.entrySet()) {
        Step step =
            workflow
                .ours(learner.getKey(), 1, 0)
                .from(data, 1, 1)
                .outcome("time", "status", "2")
                .covariates("sex", "meal.cal")
                .set(
                    "selection/goal",
                    "BY_HAND",
                    "selection/penalty",
                    "LASSO",
                    "imputation/impute",
                    true,
                    "imputation/count",
                    2,
                    "periods/columns",
                    new String[] {"sex"},
                    "periods/breaks",
                    "200",
                    "inference/full",
                    true,
                    "inference/source",
                    "SPLIT");
        if (learner.getValue().contains("cluster")) {
          step.set("cluster", "inst");
        } else if (learner.getValue().contains("smooth")) {
          step.set("smooth", new String[] {"wt.loss"});
        }
        step = step.withPort("Inference", BufferedDataTable.TYPE);
        workflow.execute();
        CommandLine.run(
            dir,
            "lung",
            learner.getValue()
                + " --time time --event status --event-value 2 --covariates sex,meal.cal --missing"
                + " impute --imputations 2 --time-varying sex --breaks 200 --inference split");
        CommandLine.assertSameTable(dir.resolve("coefficients.csv"), step, 2);
        CommandLine.assertSameTable(
            dir.resolve("inference.csv"), step, step.node().getNrOutPorts() - 1);
      }
    }
  }

  @Test
  void theJointTestsHaveAPortOfTheirOwn() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step cox =
          workflow
              .ours("CoxLearner", 1, 0)
              .from(workflow.example("veteran", 0), 1, 1)
              .outcome("time", "status", "")
              .covariates("celltype", "karno")
              .withPort("Tests", BufferedDataTable.TYPE);
      workflow.execute();
      CommandLine.run(dir, "veteran", "cox --time time --event status --covariates celltype,karno");
      CommandLine.assertSameTable(dir.resolve("tests.csv"), cox, 7);
    }
  }

  @Test
  void aMessageNamesTheFieldOfTheDialog() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step cox =
          workflow
              .ours("CoxLearner", 1, 0)
              .from(workflow.hardCase("recurrent-noise"), 1, 1)
              .outcome("time", "status", "")
              .covariates("x1", "x2")
              .set("start/column", "start");
      workflow.execute();
      assertTrue(cox.message().contains("in the dialog: \"Subject"), cox.message());
      assertFalse(cox.message().contains("--"), cox.message());
    }
  }

  @Test
  void aNewNodeWithAGoalChoosesShapes() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step path =
          workflow
              .ours("PenalizedPath", 1, 0)
              .from(workflow.hardCase("u-confounder"), 1, 1)
              .outcome("time", "status", "")
              .withPort("Shapes", BufferedDataTable.TYPE)
              .withPort("Curves", BufferedDataTable.TYPE);
      workflow.execute();
      CommandLine.run(
          dir,
          Workflow.CASES.resolve("u-confounder.csv"),
          "path --time time --event status --goal explain --shapes auto");
      CommandLine.assertSameTable(dir.resolve("shapes.csv"), path, 6);
      CommandLine.assertSameTable(dir.resolve("curves.csv"), path, 7);
      assertTrue(path.column(6, "shape").contains("curve"));
      path.set("shapes/choice", "LINEAR", "shapes/fixed/log", new String[] {"sodium"});
      workflow.execute();
      assertFalse(path.column(6, "shape").contains("curve"));
    }
  }

  @Test
  void effectsAndDifferencesAreThoseOfTheCommandLine() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Examples.treatmentEffect(workflow);
      workflow.execute();
      String outcome = " --time time --event status --time-unit days";
      CommandLine.run(dir, "colon", "curves --by rx --strata surg --times 1825" + outcome);
      CommandLine.assertSameTable(
          dir.resolve("differences.csv"), workflow.step("Survival Curves"), 4);
      CommandLine.run(dir, "colon", "cox --covariates rx,sex,age,nodes" + outcome);
      CommandLine.run(
          dir, "colon", "effects --model model.json --exposure rx --times 1825 --by sex,age");
      int port = 1;
      for (String table :
          List.of("characteristics", "ratios", "adjusted", "contrasts", "subgroups")) {
        CommandLine.assertSameTable(
            dir.resolve(table + ".csv"), workflow.step("Survival Effects"), port++);
      }
    }
  }
}

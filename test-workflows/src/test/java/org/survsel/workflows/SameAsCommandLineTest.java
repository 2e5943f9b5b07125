package org.survsel.workflows;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knime.core.node.BufferedDataTable;

class SameAsCommandLineTest {
  @TempDir Path dir;

  private void assertSameTables(Step step, int firstPort, String... tables) throws Exception {
    if (firstPort == 2) {
      CommandLine.assertSameRecipe(dir.resolve("model.json"), step);
    }
    for (int t = 0; t < tables.length; t++) {
      CommandLine.assertSameTable(dir.resolve(tables[t] + ".csv"), step, firstPort + t);
    }
  }

  private Workflow executed(Examples.Recipe recipe) throws Exception {
    Workflow workflow = Workflow.create(dir.resolve("workflow"));
    recipe.build(workflow);
    return workflow.execute();
  }

  @Test
  void pathPredictorAndScorer() throws Exception {
    try (Workflow workflow = executed(Examples::selectAndPredict)) {
      Step path = workflow.step("Penalized Path");
      CommandLine.run(
          dir,
          "pbc",
          "path --goal explain --shapes auto --time time --event status --event-value 2"
              + " --covariates age,sex,edema,bili,albumin,platelet,protime,stage");
      assertSameTables(path, 2, "coefficients", "summary", "path", "tuning");
      CommandLine.run(dir, "pbc", "predict --model model.json --times 365,1825");
      assertSameTables(workflow.step("Survival Predictor"), 1, "predictions");
      Step scorer =
          workflow
              .ours("SurvivalScorer", 2, 2)
              .from(path, 1, 1)
              .from(workflow.steps().get(0), 1, 2);
      workflow.execute();
      CommandLine.run(dir, "pbc", "score --model model.json");
      assertSameTables(scorer, 1, "scores", "calibration", "risk_groups");
    }
  }

  @Test
  void coxAndPredictorWithLimits() throws Exception {
    try (Workflow workflow = executed(Examples::coxDiagnostics)) {
      CommandLine.run(
          dir,
          "veteran",
          "cox --time time --event status --covariates trt,celltype,karno,age --categorical trt"
              + " --prediction-limits");
      assertSameTables(
          workflow.step("Cox Learner"),
          2,
          "coefficients",
          "summary",
          "baseline",
          "ph_test",
          "residuals");
      CommandLine.run(
          dir,
          "veteran",
          "predict --model model.json --times 90 --restricted-mean 365 --limits --curve-points 10");
      assertSameTables(workflow.step("Survival Predictor"), 1, "predictions", "curves");
    }
  }

  @Test
  void competingRisksAndTheirCurves() throws Exception {
    try (Workflow workflow = executed(Examples::competingRisks)) {
      String outcome = " --time time --event status --event-value 1 --competing-value 2";
      CommandLine.run(dir, "mgus2", "curves --by sex" + outcome);
      assertSameTables(workflow.step("Survival Curves"), 1, "curves", "groups", "tests");
      Step learner = workflow.step("Competing Risks Learner");
      String compete = "compete --covariates age,sex,mspike" + outcome;
      CommandLine.run(dir, "mgus2", compete);
      assertSameTables(learner, 2, "coefficients", "summary");
      CommandLine.run(dir, "mgus2", "predict --model model.json --times 120,240 --all-causes");
      assertSameTables(workflow.step("Survival Predictor"), 1, "predictions");
      workflow.step("Survival Predictor").set("allCauses", false);
      learner.set("method", "FINE_GRAY", "selection/goal", "EXPLAIN", "selection/penalty", "AUTO");
      workflow.execute();
      CommandLine.run(dir, "mgus2", compete + " --method fine-gray --goal explain --shapes auto");
      assertSameTables(learner, 2, "coefficients", "summary");
      CommandLine.run(dir, "mgus2", "validate --model model.json --times 120 --repeats 1");
      assertSameTables(workflow.step("Survival Validator"), 1, "validation");
    }
  }

  @Test
  void effectsThatChange() throws Exception {
    try (Workflow workflow = executed(Examples::changingEffects)) {
      CommandLine.run(
          dir,
          "veteran",
          "cox --time time --event status --covariates trt,karno,prior --time-varying karno"
              + " --breaks 90,180");
      assertSameTables(
          workflow.step("Cox Learner"),
          2,
          "coefficients",
          "summary",
          "baseline",
          "ph_test",
          "residuals",
          "periods");
    }
  }

  @Test
  void semiparametricAndProjection() throws Exception {
    try (Workflow workflow = executed(Examples::smoothEffects)) {
      CommandLine.run(
          dir,
          "std",
          "semipar --time time --event rinfct --exclude obs --categorical iinfct,condom --smooth"
              + " age:yschool --tuning aic");
      assertSameTables(
          workflow.step("Semiparametric Cox"),
          2,
          "coefficients",
          "summary",
          "curves",
          "components");
      CommandLine.run(dir, "std", "project --model model.json");
      assertSameTables(workflow.step("KL Projection"), 1, "projections");
    }
  }

  @Test
  void eventsBetweenVisits() throws Exception {
    try (Workflow workflow = executed(Examples::betweenVisits)) {
      CommandLine.run(dir, "bcdeter", "curves --time lower --time-upper upper --by treat");
      assertSameTables(workflow.step("Survival Curves"), 1, "curves", "groups");
      CommandLine.run(
          dir, "bcdeter", "parametric --time lower --time-upper upper --covariates treat");
      assertSameTables(
          workflow.step("Parametric Survival Learner"), 2, "coefficients", "summary", "families");
      CommandLine.run(dir, "bcdeter", "predict --model model.json --times 24,120 --mean");
      assertSameTables(workflow.step("Survival Predictor"), 1, "predictions");
    }
  }

  @Test
  void frailtyAndMarginalPrediction() throws Exception {
    try (Workflow workflow = executed(Examples::frailty)) {
      CommandLine.run(
          dir, "kidney", "frailty --time time --event status --covariates age,sex --cluster id");
      assertSameTables(workflow.step("Frailty Learner"), 2, "coefficients", "summary", "frailties");
      CommandLine.run(dir, "kidney", "predict --model model.json --times 30 --marginal");
      assertSameTables(workflow.step("Survival Predictor"), 1, "predictions");
    }
  }

  @Test
  void intervals() throws Exception {
    try (Workflow workflow = executed(Examples::intervals)) {
      CommandLine.run(
          dir,
          "veteran",
          "el --time time --event status --covariates trt,celltype,karno --smooth age --region"
              + " trt,karno");
      assertSameTables(workflow.step("EL Interval"), 1, "intervals", "summary", "region");
    }
  }

  @Test
  void additiveHazardsAndScorer() throws Exception {
    try (Workflow workflow = executed(Examples::riskDifferences)) {
      CommandLine.run(
          dir,
          "pbc",
          "additive --time time --event status --event-value 2 --covariates edema,bili,albumin"
              + " --exposure age --varying bili");
      assertSameTables(
          workflow.step("Additive Hazards Learner"),
          2,
          "coefficients",
          "summary",
          "curves",
          "functions");
      CommandLine.run(dir, "pbc", "score --model model.json");
      assertSameTables(workflow.step("Survival Scorer"), 1, "scores");
    }
  }

  @Test
  void subjectsClustersAndTheWeightTypeArrive() throws Exception {
    Map<String, String> subcommands =
        Map.of(
            "PenalizedPath",
            "path",
            "AdditiveHazardsLearner",
            "additive",
            "SemiparametricCox",
            "semipar --smooth x3");
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step data = workflow.hardCase("recurrent-noise");
      for (Map.Entry<String, String> learner : subcommands.entrySet()) {
        Step step =
            workflow
                .ours(learner.getKey(), 1, 0)
                .from(data, 1, 1)
                .outcome("time", "status", "")
                .covariates("x1", "x2")
                .set("start/column", "start", "selection/goal", "BY_HAND");
        if (learner.getValue().contains("smooth")) {
          step.set("smooth", new String[] {"x3"});
        }
        workflow.execute();
        assertTrue(
            step.message().contains("continue one another under column 'id'"), step.message());
        step.set("id/column", "id", "cluster/column", "id");
        workflow.execute();
        String flags = " --time time --event status --start start --covariates x1,x2";
        Path file = Workflow.CASES.resolve("recurrent-noise.csv");
        CommandLine.run(dir, file, learner.getValue() + flags + " --id id --cluster id");
        assertSameTables(step, 2, "coefficients", "summary");
      }
      Step cox =
          workflow
              .ours("CoxLearner", 1, 1)
              .from(workflow.example("veteran", 1), 1, 1)
              .outcome("time", "status", "")
              .covariates("age")
              .set("weights/column", "karno", "weights/type", "SAMPLING");
      workflow.execute();
      CommandLine.run(
          dir,
          "veteran",
          "cox --time time --event status --covariates age --weights karno --weight-type sampling");
      assertSameTables(cox, 2, "coefficients", "summary");
    }
  }

  @Test
  void inferenceHasAnOptionalPortAndImputationArrives() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step data = workflow.example("lung", 0);
      String flags =
          " --time time --event status --event-value 2 --exclude inst --missing impute"
              + " --imputations 3";
      Map<String, Step> steps = new HashMap<>();
      for (String name : List.of("PenalizedPath", "CoxLearner")) {
        steps.put(
            name,
            workflow
                .ours(name, 1, steps.size())
                .from(data, 1, 1)
                .outcome("time", "status", "2")
                .set(
                    "covariates/columns/manualFilter/manuallyDeselected",
                    new String[] {"inst"},
                    "imputation/impute",
                    true,
                    "imputation/count",
                    3));
      }
      steps.get("CoxLearner").set("termResiduals", true);
      Step path = steps.get("PenalizedPath").withPort("Inference", BufferedDataTable.TYPE);
      Step predictor =
          workflow
              .ours("SurvivalPredictor", 2, 0)
              .from(steps.get("CoxLearner"), 1, 1)
              .from(data, 1, 2);
      workflow.execute();
      CommandLine.run(dir, "lung", "path --goal explain --shapes auto" + flags);
      assertSameTables(path, 2, "coefficients", "summary", "path", "tuning", "inference");
      CommandLine.run(dir, "lung", "cox" + flags);
      assertSameTables(
          steps.get("CoxLearner"),
          2,
          "coefficients",
          "summary",
          "baseline",
          "ph_test",
          "residuals");
      CommandLine.run(dir, "lung", "predict --model model.json");
      assertSameTables(predictor, 1, "predictions");
      assertTrue(
          path.set("selection/goal", "PREDICT").message().contains("remove the port"),
          path.message());
    }
  }

  @Test
  void validatorAndAScorerWithoutAModel() throws Exception {
    try (Workflow workflow = executed(Examples::validate)) {
      Step validator = workflow.ourSteps().get(workflow.ourSteps().size() - 1);
      CommandLine.run(
          dir,
          "lung",
          "path --time time --event status --event-value 2 --covariates age,sex,ph.ecog,wt.loss"
              + " --goal explain --shapes auto --missing impute");
      CommandLine.run(dir, "lung", "validate --model model.json --times 365 --repeats 1");
      assertSameTables(
          validator, 1, "validation", "calibration", "net_benefit", "predictions", "stability");
      Step scorer =
          workflow
              .ours("SurvivalScorer", 3, 0)
              .withPort("Optional model", null)
              .withPort("Net benefit", BufferedDataTable.TYPE)
              .from(validator, 4, 1)
              .outcome("time", "event", "")
              .set("risk", "risk_365", "times", "365");
      workflow.execute();
      CommandLine.run(
          dir,
          dir.resolve("predictions.csv"),
          "score --risk risk_365 --time time --event event --times 365");
      assertSameTables(scorer, 1, "scores", "calibration", "risk_groups", "net_benefit");
    }
  }

  @Test
  void everyRoleAndOptionOfThePathArrives() throws Exception {
    try (Workflow workflow =
        executed(
            empty ->
                empty
                    .ours("PenalizedPath", 1, 0)
                    .from(empty.example("heart", 0), 1, 1)
                    .outcome("stop", "event", "")
                    .set(
                        "start/column",
                        "start",
                        "strata/columns",
                        new String[] {"surgery"},
                        "weights/column",
                        "id",
                        "offset/column",
                        "year",
                        "ties",
                        "BRESLOW",
                        "level",
                        0.9,
                        "refit",
                        true,
                        "subsamples",
                        5,
                        "selection/penalty",
                        "ELASTIC_NET",
                        "selection/alpha",
                        0.7,
                        "selection/tuning",
                        "CV",
                        "selection/folds",
                        4,
                        "selection/unpenalized",
                        new String[] {"transplant"}))) {
      CommandLine.run(
          dir,
          "heart",
          "path --goal explain --shapes auto --time stop --event event --start start --strata"
              + " surgery --weights id --offset year --ties breslow --level 0.9 --refit"
              + " --subsamples 5 --penalty elastic-net --alpha 0.7 --tuning cv --folds 4"
              + " --unpenalized transplant");
      assertSameTables(
          workflow.step("Penalized Path"), 2, "coefficients", "summary", "path", "tuning");
    }
  }
}

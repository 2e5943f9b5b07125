package org.survsel.workflows;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.NodeSettingsWO;

/** The workflows of the folder workflows, built node by node. */
final class Examples {
  /** Adds the nodes to an empty workflow. */
  interface Recipe {
    void build(Workflow workflow) throws Exception;
  }

  /** In the order in which they must run: the second reads the first one's model. */
  static final List<Map.Entry<String, Recipe>> ALL =
      List.of(
          Map.entry("select-and-predict", Examples::selectAndPredict),
          Map.entry("apply-saved-model", Examples::applySavedModel),
          Map.entry("many-genes", Examples::manyGenes),
          Map.entry("churn", Examples::churn),
          Map.entry("best-subset", Examples::bestSubset),
          Map.entry("cox-diagnostics", Examples::coxDiagnostics),
          Map.entry("cross-validate", Examples::crossValidate),
          Map.entry("validate", Examples::validate),
          Map.entry("competing-risks", Examples::competingRisks),
          Map.entry("changing-effects", Examples::changingEffects),
          Map.entry("first-analysis", Examples::firstAnalysis),
          Map.entry("smooth-effects", Examples::smoothEffects),
          Map.entry("treatment-effect", Examples::treatmentEffect),
          Map.entry("nightly", Examples::nightly),
          Map.entry("frailty", Examples::frailty),
          Map.entry("between-visits", Examples::betweenVisits),
          Map.entry("intervals", Examples::intervals),
          Map.entry("risk-differences", Examples::riskDifferences));

  private Examples() {}

  static Step pbcPath(Workflow workflow, int column) throws Exception {
    return workflow
        .ours("PenalizedPath", column, 0)
        .outcome("time", "status", "2")
        .covariates("age", "sex", "edema", "bili", "albumin", "platelet", "protime", "stage");
  }

  static void selectAndPredict(Workflow workflow) throws Exception {
    Step data = workflow.example("pbc", 1);
    Step path = pbcPath(workflow, 1).from(data, 1, 1);
    workflow
        .ours("SurvivalPredictor", 2, 1)
        .from(path, 1, 1)
        .from(data, 1, 2)
        .set("times", "365, 1825");
    workflow
        .add(Workflow.BASE + "io.filehandling.model.writer.ModelWriterNodeFactory", 2, 0)
        .from(path, 1, 1)
        .file("filechooser", "../pbc.model")
        .set("filechooser/if_path_exists", "overwrite");
  }

  static void applySavedModel(Workflow workflow) throws Exception {
    Step model =
        workflow
            .add(Workflow.BASE + "io.filehandling.model.reader.ModelReaderNodeFactory", 0, 0)
            .file("filechooser", "../pbc.model");
    workflow
        .ours("SurvivalPredictor", 1, 1)
        .from(model, 1, 1)
        .from(workflow.example("pbc", 1), 1, 2)
        .set("times", "365, 1825");
  }

  static void bestSubset(Workflow workflow) throws Exception {
    pbcPath(workflow, 1).from(workflow.example("pbc", 0), 1, 1).set("selection/penalty", "SUBSET");
  }

  static void coxDiagnostics(Workflow workflow) throws Exception {
    Step data = workflow.example("veteran", 1);
    Step cox =
        workflow
            .ours("CoxLearner", 1, 0)
            .from(data, 1, 1)
            .outcome("time", "status", "1")
            .covariates("trt", "celltype", "karno", "age")
            .set(
                "covariates/categorical",
                new String[] {"trt"},
                "predictionLimits",
                true,
                "termResiduals",
                true);
    workflow
        .ours("SurvivalPredictor", 2, 1)
        .from(cox, 1, 1)
        .from(data, 1, 2)
        .set("times", "90", "restrictedMeans", "365", "level", 0.95, "curvePoints", 10);
  }

  static void competingRisks(Workflow workflow) throws Exception {
    Step data = workflow.example("mgus2", 1);
    String[] death = {"2"};
    workflow
        .ours("SurvivalCurves", 1, 0)
        .from(data, 1, 1)
        .outcome("time", "status", "1")
        .set("competing/values", death, "by", "sex");
    Step fit =
        workflow
            .ours("CompetingRisksLearner", 1, 2)
            .from(data, 1, 1)
            .outcome("time", "status", "1")
            .covariates("age", "sex", "mspike")
            .set("competing/values", death);
    workflow
        .ours("SurvivalPredictor", 2, 1)
        .from(fit, 1, 1)
        .from(data, 1, 2)
        .set("times", "120, 240", "allCauses", true);
    workflow
        .ours("SurvivalValidator", 2, 2)
        .from(fit, 1, 1)
        .from(data, 1, 2)
        .set("times", "120", "repeats", 1);
  }

  static void changingEffects(Workflow workflow) throws Exception {
    Step data = workflow.example("veteran", 1);
    workflow
        .ours("SurvivalCurves", 1, 0)
        .from(data, 1, 1)
        .outcome("time", "status", "1")
        .set("by", "trt");
    workflow
        .ours("CoxLearner", 1, 1)
        .withPort("Periods", BufferedDataTable.TYPE)
        .from(data, 1, 1)
        .outcome("time", "status", "1")
        .covariates("trt", "prior", "karno")
        .set(
            "termResiduals",
            true,
            "periods/columns",
            new String[] {"karno"},
            "periods/breaks",
            "90, 180");
  }

  static void firstAnalysis(Workflow workflow) throws Exception {
    Step data = workflow.example("pbc", 1);
    workflow
        .ours("SurvivalCurves", 1, 2)
        .from(data, 1, 1)
        .outcome("time", "status", "2")
        .set("by", "edema");
    Step path = pbcPath(workflow, 1).from(data, 1, 1);
    Step validator =
        workflow
            .ours("SurvivalValidator", 2, 2)
            .from(path, 1, 1)
            .from(data, 1, 2)
            .set("times", "1825", "repeats", 1);
    workflow
        .ours("SurvivalModelWriter", 3, 2)
        .withPort("Validation", BufferedDataTable.TYPE)
        .from(path, 1, 1)
        .from(validator, 1, 2)
        .set(
            "format",
            "CALCULATOR",
            "path",
            "../calculator.html",
            "overwrite",
            true,
            "times",
            "365, 1825");
    Step writer =
        workflow
            .ours("SurvivalModelWriter", 2, 0)
            .from(path, 1, 1)
            .set("path", "../model.json", "overwrite", true);
    workflow.ours("SurvivalModelReader", 3, 0).from(writer, 0, 0).set("path", "../model.json");
    workflow
        .ours("SurvivalModelWriter", 2, 1)
        .from(path, 1, 1)
        .set("format", "SQL", "times", "365, 1825");
  }

  static void smoothEffects(Workflow workflow) throws Exception {
    Step data = workflow.example("std", 1);
    NodeSettings pairs = new NodeSettings("pairs");
    NodeSettingsWO pair = pairs.addNodeSettings("0");
    pair.addString("first", "age");
    pair.addString("second", "yschool");
    Step fit =
        workflow
            .ours("SemiparametricCox", 1, 0)
            .from(data, 1, 1)
            .outcome("time", "rinfct", "1")
            .set(
                "covariates/columns/manualFilter/manuallyDeselected",
                new String[] {"obs"},
                "covariates/categorical",
                new String[] {"iinfct", "condom"},
                "smooth",
                new String[] {"age", "yschool"},
                "smoothInteractions",
                pairs,
                "selection/goal",
                "BY_HAND",
                "selection/tuning",
                "AIC");
    workflow.ours("KlProjection", 2, 1).from(fit, 1, 1).from(data, 1, 2);
  }

  static void manyGenes(Workflow workflow) throws Exception {
    workflow
        .ours("PenalizedPath", 1, 0)
        .from(workflow.example("genes", 0), 1, 1)
        .outcome("months", "died", "1")
        .set(
            "shapes/choice",
            "LINEAR",
            "selection/unpenalized",
            new String[] {"age", "stage"},
            "subsamples",
            20);
  }

  static void churn(Workflow workflow) throws Exception {
    Step fit =
        workflow
            .ours("ParametricSurvivalLearner", 1, 0)
            .from(workflow.example("churn", 0), 1, 1)
            .outcome("months", "left", "1")
            .covariates("plan", "fee", "autopay", "age")
            .set("outcome/unit", "MONTHS", "family", "WEIBULL");
    Step tonight = workflow.example("churn-tonight", 1);
    workflow
        .ours("SurvivalScorer", 2, 0)
        .from(fit, 1, 1)
        .from(tonight, 1, 2)
        .set("times", "12", "requirements", "harrell_c>=0.65");
    workflow
        .ours("SurvivalPredictor", 2, 1)
        .from(fit, 1, 1)
        .from(tonight, 1, 2)
        .set("times", "48", "given", "COLUMN", "givenColumn", "months");
  }

  static void treatmentEffect(Workflow workflow) throws Exception {
    Step data = workflow.example("colon", 1);
    workflow
        .ours("SurvivalCurves", 1, 2)
        .withPort("Differences", BufferedDataTable.TYPE)
        .from(data, 1, 1)
        .outcome("time", "status", "1")
        .set("outcome/unit", "DAYS", "by", "rx", "strata", new String[] {"surg"}, "times", "1825");
    Step fit =
        workflow
            .ours("CoxLearner", 1, 0)
            .from(data, 1, 1)
            .outcome("time", "status", "1")
            .covariates("rx", "sex", "age", "nodes")
            .set("outcome/unit", "DAYS");
    workflow
        .ours("SurvivalEffects", 2, 1)
        .from(fit, 1, 1)
        .from(data, 1, 2)
        .set("exposure", "rx", "times", "1825", "by", new String[] {"sex", "age"});
  }

  /**
   * Scores tonight's rows. If the model holds it predicts, and else it is recalibrated and written
   * back.
   */
  static void nightly(Workflow workflow) throws Exception {
    String file = "knime://knime.workflow/data/model.json";
    CommandLine.run(
        workflow.folder().resolve("data"),
        "rotterdam5",
        "cox --time time --event event --covariates size,nodes,grade3");
    try (Stream<Path> written = Files.list(workflow.folder().resolve("data"))) {
      written.filter(path -> !path.endsWith("model.json")).forEach(path -> path.toFile().delete());
    }
    List<String> lines = Files.readAllLines(Workflow.EXAMPLES.resolve("rotterdam5.csv"));
    Step data =
        workflow.table(
            "tonight",
            IntStream.range(0, lines.size())
                .filter(i -> i % 4 == 0)
                .mapToObj(lines::get)
                .collect(Collectors.joining("\n")),
            1);
    Step model = workflow.ours("SurvivalModelReader", 0, 0).set("path", file);
    Step gate =
        workflow
            .ours("SurvivalScorer", 1, 0)
            .from(model, 1, 1)
            .from(data, 1, 2)
            .set("requirements", "harrell_c>=0.62, drift<=0.3");
    Step branch =
        workflow
            .add(Workflow.BASE + "switches.caseswitch.any.CaseStartAnyNodeFactory", 2, 1)
            .withPort("Input", BufferedDataTable.TYPE)
            .from(gate, 0, 0)
            .from(data, 1, 1)
            .controlledBy("survsel_branch", "PortIndex");
    workflow
        .ours("SurvivalPredictor", 3, 0)
        .from(model, 1, 1)
        .from(branch, 1, 2)
        .set("times", "3", "contributions", true);
    Step adapted =
        workflow
            .ours("SurvivalScorer", 3, 2)
            .withPort("Recalibrated model", model.node().getOutPort(1).getPortType())
            .from(model, 1, 1)
            .from(branch, 2, 2)
            .set("recalibrate", "SLOPE");
    workflow
        .ours("SurvivalModelWriter", 4, 2)
        .from(adapted, 4, 1)
        .set("path", file, "overwrite", true);
  }

  static void betweenVisits(Workflow workflow) throws Exception {
    Step data = workflow.example("bcdeter", 1);
    workflow
        .ours("SurvivalCurves", 1, 2)
        .from(data, 1, 1)
        .set(
            "outcome/time",
            "lower",
            "interval/between",
            true,
            "interval/upper",
            "upper",
            "by",
            "treat");
    Step fit =
        workflow
            .ours("ParametricSurvivalLearner", 1, 0)
            .from(data, 1, 1)
            .set("outcome/time", "lower", "interval/between", true, "interval/upper", "upper")
            .covariates("treat");
    workflow
        .ours("SurvivalPredictor", 2, 1)
        .from(fit, 1, 1)
        .from(data, 1, 2)
        .set("times", "24, 120", "mean", true);
  }

  static void frailty(Workflow workflow) throws Exception {
    Step data = workflow.example("kidney", 1);
    Step fit =
        workflow
            .ours("FrailtyLearner", 1, 0)
            .from(data, 1, 1)
            .outcome("time", "status", "1")
            .covariates("age", "sex")
            .set("cluster", "id");
    workflow
        .ours("SurvivalPredictor", 2, 1)
        .from(fit, 1, 1)
        .from(data, 1, 2)
        .set("times", "30", "marginal", true);
  }

  static void intervals(Workflow workflow) throws Exception {
    workflow
        .ours("ElInterval", 1, 0)
        .from(workflow.example("veteran", 0), 1, 1)
        .outcome("time", "status", "1")
        .covariates("trt", "celltype", "karno")
        .set("smooth", new String[] {"age"}, "region", "trt, karno");
  }

  static void riskDifferences(Workflow workflow) throws Exception {
    Step data = workflow.example("pbc", 1);
    Step fit =
        workflow
            .ours("AdditiveHazardsLearner", 1, 0)
            .from(data, 1, 1)
            .outcome("time", "status", "2")
            .covariates("edema", "bili", "albumin")
            .set(
                "varies",
                true,
                "exposure/column",
                "age",
                "exposure/varying",
                new String[] {"bili"});
    workflow.ours("SurvivalScorer", 2, 1).from(fit, 1, 1).from(data, 1, 2);
  }

  /** A model of every kind, each with its validation. */
  static void validate(Workflow workflow) throws Exception {
    Step data = workflow.example("lung", 0);
    int row = 0;
    for (String name :
        List.of(
            "AdditiveHazardsLearner",
            "FrailtyLearner",
            "SemiparametricCox",
            "CoxLearner",
            "PenalizedPath")) {
      Step learner =
          workflow
              .ours(name, 1, row)
              .from(data, 1, 1)
              .outcome("time", "status", "2")
              .covariates("age", "sex", "ph.ecog", "wt.loss");
      switch (name) {
        case "FrailtyLearner" -> learner.set("cluster", "inst");
        case "SemiparametricCox" -> learner.set("smooth", new String[] {"age"});
        case "PenalizedPath" -> learner.set("imputation/impute", true);
        default -> {}
      }
      workflow
          .ours("SurvivalValidator", 2, row++)
          .from(learner, 1, 1)
          .from(data, 1, 2)
          .set("times", "365", "repeats", 1);
    }
  }

  static void crossValidate(Workflow workflow) throws Exception {
    Step folds =
        workflow
            .add(Workflow.BASE + "meta.xvalidation.XValidatePartitionerFactory", 1, 1)
            .from(workflow.example("pbc", 1), 1, 1)
            .set("validations", (short) 3, "randomSampling", true, "useRandomSeed", true);
    Step path = pbcPath(workflow, 2).from(folds, 1, 1);
    Step scorer =
        workflow
            .ours("SurvivalScorer", 3, 1)
            .from(path, 1, 1)
            .from(folds, 2, 2)
            .set("times", "730, 1825");
    workflow.add(Workflow.BASE + "meta.looper.LoopEndDynamicNodeFactory", 4, 1).from(scorer, 1, 1);
  }
}

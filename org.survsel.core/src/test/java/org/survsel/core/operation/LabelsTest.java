package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Tables;

/** Readers get the labels, and machines the columns' own names. */
class LabelsTest {
  private static final Table PBC = Examples.table("pbc");
  private static final Table LABELS =
      labels(
          "bili||Bilirubin|mg/dl",
          "age||Years lived|",
          "sex||Gender|",
          "sex|m|male|",
          "sex|f|female|",
          "ascites||Fluid|",
          "ascites|1.0|present|",
          "ascites|0|absent|",
          "status|2|death|",
          "time||Follow-up|days");
  private static final Pattern OWN_NAME = Pattern.compile("\\b(bili|age|sex|ascites|status)\\b");

  private static Table labels(String... rows) {
    List<String> names = List.of("column", "level", "label", "unit");
    return new Table(
        IntStream.range(0, 4)
            .mapToObj(
                c ->
                    Column.ofTexts(
                        names.get(c),
                        Stream.of(rows).map(row -> row.split("\\|", -1)[c]).toArray(String[]::new)))
            .toList());
  }

  private static LearnerOptions.Builder options(String... covariates) {
    return LearnerOptions.builder("time", "status")
        .eventValue("2")
        .covariates(List.of(covariates))
        .labels(LABELS);
  }

  private static LearnerOptions usual() {
    return options("bili", "age", "sex", "ascites").log(List.of("bili")).build();
  }

  static Stream<Learner> learners() {
    return Stream.of(
        CoxLearner.builder(
                options("bili", "age", "ascites")
                    .interaction("age", "ascites")
                    .timeVarying(List.of("bili"), 1000)
                    .strata(List.of("sex"))
                    .build())
            .build(),
        PenalizedPath.builder(usual()).goal(Goal.EXPLAIN).subsamples(3).build(),
        ParametricSurvival.builder(usual()).family(SurvivalFamily.WEIBULL).build(),
        SemiparametricCox.builder(options("sex").build())
            .smoothInteraction("age", "bili")
            .knots(8)
            .build(),
        AdditiveHazards.builder(options("sex", "bili").build())
            .exposure("age")
            .varying(List.of("bili"))
            .build(),
        ElInterval.builder(usual()).calibration(Calibration.CHISQ).build());
  }

  /**
   * The subtitle records how the table was read, and warnings say what to change in it, so these
   * keep its names.
   */
  private static void assertLabelled(Result result, String... expected) throws IOException {
    JsonNode report = new ObjectMapper().readTree(result.reportJson());
    String shown = report.get("answer") + " " + report.get("sections");
    Matcher own = OWN_NAME.matcher(shown);
    assertFalse(own.find(), () -> shown.substring(Math.max(0, own.start() - 80), own.end() + 40));
    for (String text : expected) {
      assertTrue(shown.contains(text), text);
    }
  }

  @ParameterizedTest
  @MethodSource("learners")
  void aLearnersPageHasTheLabelsAndItsMethods(Learner learner) throws IOException {
    Result fit = Run.of(learner, PBC);
    assertLabelled(fit, "Bilirubin", "Methods, for a manuscript");
    Table findings = fit.table("findings");
    assertEquals(
        "Bilirubin",
        findings.column("label").text(Tables.texts(findings, "column").indexOf("bili")));
  }

  @Test
  void aSavedModelLabelsEveryPageThatUsesIt() throws IOException {
    Result fit = Run.of(CoxLearner.builder(usual()).build(), PBC);
    assertLabelled(
        fit,
        "male vs female",
        "present vs absent",
        "3.425 vs 0.8 mg/dl",
        "rate of death",
        "Follow-up (days)");
    SurvivalModel model =
        SurvivalModel.read(new ByteArrayInputStream(Run.saved(fit.model().orElseThrow())));
    RunContext context = RunContext.defaults();
    assertLabelled(
        SurvivalEffects.builder()
            .exposure("sex")
            .by(List.of("ascites", "age"))
            .times(1825)
            .resamples(20)
            .build()
            .run(model, PBC, context),
        "within 1,825 days",
        "Fluid: present",
        "We compared subgroups");
    assertLabelled(SurvivalScorer.builder().by("sex").build().run(model, PBC, context), "female");
    assertLabelled(
        SurvivalValidator.builder().repeats(1).build().run(model, PBC, context), "log(Bilirubin)");
    String calculator = ModelExport.builder().build().calculator(model, null);
    assertTrue(
        calculator.contains("Bilirubin (mg/dl)")
            && calculator.contains("<title>Risk calculator: death</title>"));
  }

  @Test
  void curvesNameTheirGroups() throws IOException {
    assertLabelled(
        SurvivalCurves.builder(options().build())
            .groups(List.of("sex", "ascites"))
            .build()
            .run(PBC, RunContext.defaults()),
        "Gender: male, Fluid: present",
        "time to death");
  }

  @Test
  void labelsChangeNoTableButTheirOwnColumn() {
    Expect.sameTables(
        Run.cox(options("bili", "sex").labels(null), PBC),
        Run.cox(options("bili", "sex"), PBC),
        "label");
  }

  @Test
  void labelsThatWouldMisleadAreRefused() {
    Expect.refused(
        "name level '1.0' of column 'a' twice",
        () -> options().labels(labels("a|1|x|", "a|1.0|y|")));
    Expect.refused(
        "both column 'a' and column 'b'", () -> options().labels(labels("a||x|", "b||x|")));
    Expect.refused(
        "Row 2 of the labels names no column", () -> options().labels(labels("a||x|", "|1|y|")));
    Expect.refused("needs the columns 'column' and 'label'", () -> options().labels(PBC));
  }
}

package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

/** How the pages open. */
class ReportTest {
  private static final Table PBC = Examples.table("pbc");

  private static JsonNode page(Result result) throws IOException {
    return new ObjectMapper().readTree(result.reportJson());
  }

  private static List<String> answer(Result result) throws IOException {
    List<String> sentences = new ArrayList<>();
    page(result).get("answer").forEach(each -> sentences.add(each.asText()));
    return sentences;
  }

  static Stream<Result> results() {
    Result cox = Run.cox(Examples.pbcOptions(), PBC);
    SurvivalModel model = cox.model().orElseThrow();
    RunContext context = RunContext.defaults();
    return Stream.of(
        cox,
        Run.of(Run.path(Examples.pbcOptions()).goal(Goal.EXPLAIN), PBC),
        Run.of(
            Run.path(Examples.pbcOptions().shapes(ShapeChoice.AUTO))
                .goal(Goal.EXPLAIN)
                .inference(InferenceMethod.AUTO),
            PBC),
        Run.of(Run.path(Examples.pbcOptions()).goal(Goal.PREDICT), PBC),
        Run.of(
            ParametricSurvival.builder(Examples.pbcOptions().build())
                .family(SurvivalFamily.WEIBULL)
                .build(),
            PBC),
        SurvivalCurves.builder(Examples.pbcOptions().build()).by("sex").build().run(PBC, context),
        Run.score(SurvivalScorer.builder(), cox, PBC),
        SurvivalValidator.builder().repeats(1).build().run(model, PBC, context),
        SurvivalEffects.builder().build().run(model, PBC, context),
        Run.predict(SurvivalPredictor.builder().times(365), cox, PBC));
  }

  @ParameterizedTest
  @MethodSource("results")
  void threeSentencesComeBeforeOneTableOfEffects(Result result) throws IOException {
    List<String> answer = answer(result);
    assertEquals(3, answer.size());
    answer.forEach(
        sentence ->
            assertTrue(sentence.matches("[A-Z].{20,}\\.") && !sentence.contains("NaN"), sentence));
    JsonNode sections = page(result).get("sections");
    assertEquals("grid", sections.get(0).get("kind").asText());
    for (int s = 1; s < sections.size(); s++) {
      assertFalse(
          sections.get(s).path("header").toString().contains("Hazard ratio"),
          sections.get(s).toString());
    }
  }

  /** The simulated x0 raises the hazard and x2 lowers it, so under a time ratio they swap sides. */
  @Test
  void theAnswerGivesTheTrueDirections() throws IOException {
    Table table = Simulated.table(1, 400, 3);
    LearnerOptions.Builder options = Simulated.options(3).covariates(List.of("x0", "x2"));
    assertTrue(
        answer(Run.cox(options, table))
            .get(1)
            .endsWith("rate of the event rises with x0; it falls with x2."));
    String ofTimes =
        answer(
                Run.of(
                    ParametricSurvival.builder(options.build())
                        .family(SurvivalFamily.LOGNORMAL)
                        .build(),
                    table))
            .get(1);
    assertTrue(ofTimes.endsWith("time to the event falls with x0; it rises with x2."), ofTimes);
    assertTrue(
        answer(Run.cox(options.interaction("x0", "x2"), table))
            .get(1)
            .contains("rises with x0 (at x2 = "));
  }

  @Test
  void muchMissingInformationAsksForMoreImputations() {
    Table full = Simulated.table(2, 400, 3);
    double[] x = Tables.numbers(full, "x0");
    IntFunction<Result> keeping =
        every ->
            Run.of(
                Run.path(Simulated.options(3).missing(MissingValues.IMPUTE).imputations(10))
                    .goal(Goal.EXPLAIN)
                    .inference(InferenceMethod.NONE),
                Tables.with(
                    full,
                    Column.ofNumbers(
                        "x0", Vectors.of(x.length, i -> i % 20 < every ? x[i] : Double.NaN))));
    Result sparse = keeping.apply(5);
    double most =
        Arrays.stream(Tables.numbers(sparse.table("coefficients"), "missing_information"))
            .filter(Double::isFinite)
            .max()
            .orElseThrow();
    Expect.warned(
        "Use at least " + 10 * (int) Math.ceil(Math.round(100 * most) / 10.0) + " imputations",
        sparse);
    Expect.notWarned("imputations", keeping.apply(19));
  }
}

package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Tables;

/**
 * Over every learner, under seeded combinations of options, nothing that is shown contradicts the
 * table findings.
 */
class OneAnswerTest {
  private static final int ROWS = 220;
  private static final int SEEDS = 6;
  private static final List<String> COVARIATES =
      List.of("age", "lab", "u", "noise", "flag", "arm", "grade");
  private static final Pattern CLEAREST =
      Pattern.compile(
          "effect is that of (\\S+), with a [a-z ]+ of (\\S+) for (.+?)(?: at .+)? \\(95% interval"
              + " (\\S+ to [^,)]+)");

  private enum Kind {
    COX,
    PATH,
    SEMIPARAMETRIC,
    FRAILTY,
    ADDITIVE,
    VARYING,
    CAUSE_SPECIFIC,
    FINE_GRAY,
    WEIBULL,
    LOGNORMAL,
    EL
  }

  static Stream<Arguments> cases() {
    return Stream.of(Kind.values())
        .flatMap(kind -> IntStream.range(0, SEEDS).mapToObj(seed -> Arguments.of(kind, seed)));
  }

  private static Table table(Random random, boolean gaps) {
    double[] age = Vectors.of(ROWS, i -> 60 + 10 * random.nextGaussian());
    double[] lab = Vectors.of(ROWS, i -> Math.exp(random.nextGaussian()));
    double[] u = Vectors.of(ROWS, i -> random.nextGaussian());
    double[] flag = Vectors.of(ROWS, i -> random.nextInt(2));
    int[] grade = random.ints(ROWS, 0, 3).toArray();
    double[] time =
        Vectors.of(
            ROWS,
            i ->
                random.nextExponential()
                    / Math.exp(
                        0.02 * (age[i] - 60)
                            + 0.5 * Math.log(lab[i])
                            + 0.4 * u[i] * u[i]
                            - 0.3 * flag[i]
                            + 0.2 * grade[i]));
    return Tables.of(
        Column.ofNumbers("time", time),
        Column.ofNumbers(
            "status",
            Vectors.of(ROWS, i -> random.nextInt(5) == 0 ? 0 : (random.nextInt(4) == 0 ? 2 : 1))),
        Column.ofNumbers(
            "age", Vectors.of(ROWS, i -> gaps && random.nextInt(10) == 0 ? Double.NaN : age[i])),
        Column.ofNumbers("lab", lab),
        Column.ofNumbers("u", u),
        Column.ofNumbers("noise", Vectors.of(ROWS, i -> random.nextGaussian())),
        Column.ofNumbers("flag", flag),
        Column.ofTexts(
            "arm", random.ints(ROWS, 0, 2).mapToObj(k -> "arm" + k).toArray(String[]::new)),
        Column.ofTexts("grade", Arrays.stream(grade).mapToObj(k -> "G" + k).toArray(String[]::new)),
        Column.ofNumbers("ward", Vectors.of(ROWS, i -> i % 40)),
        Column.ofNumbers("site", Vectors.of(ROWS, i -> i % 2)),
        Column.ofNumbers("count", Vectors.of(ROWS, i -> 1 + random.nextInt(2))));
  }

  private static LearnerOptions.Builder options(Kind kind, Random random, boolean gaps) {
    LearnerOptions.Builder options =
        LearnerOptions.builder("time", "status").eventValue("1").covariates(COVARIATES);
    boolean plain = kind == Kind.EL;
    if (gaps) {
      options.missing(MissingValues.IMPUTE).imputations(3);
    }
    if (!plain && random.nextBoolean()) {
      options.shapes(ShapeChoice.AUTO);
    } else if (random.nextBoolean()) {
      options.log(List.of("lab"));
    }
    if (random.nextInt(3) == 0) {
      options.interaction("arm", random.nextBoolean() ? "lab" : "grade");
    }
    if (random.nextInt(3) == 0) {
      options.strata(List.of("site"));
    }
    if (random.nextInt(3) == 0) {
      options.per("age", 10);
    }
    if (!plain && random.nextInt(4) == 0) {
      options.weights("count");
    }
    if (!plain && kind != Kind.WEIBULL && kind != Kind.LOGNORMAL && random.nextInt(4) == 0) {
      options.timeVarying(List.of("noise"), 0.3);
    }
    return options;
  }

  /** The seeds go through no selection, both kinds of inference, and two selections without any. */
  private static <B extends SelectionBuilder<B>> B selecting(B builder, int seed) {
    return switch (seed) {
      case 0 -> builder.penalty(PenaltyType.NONE);
      case 1 -> builder.goal(Goal.EXPLAIN);
      case 2 ->
          builder.goal(Goal.EXPLAIN).inference(InferenceMethod.FULL).unpenalized(List.of("arm"));
      case 3 -> builder.penalty(PenaltyType.LASSO).inference(InferenceMethod.SPLIT);
      case 4 -> builder.penalty(PenaltyType.LASSO).inference(InferenceMethod.NONE);
      default -> builder.goal(Goal.EXPLAIN).refit(true).inference(InferenceMethod.NONE);
    };
  }

  private static Learner learner(Kind kind, LearnerOptions options, int seed) {
    return switch (kind) {
      case COX ->
          CoxLearner.builder(options).firth(seed == 1).cluster(seed == 2 ? "ward" : null).build();
      case PATH ->
          selecting(PenalizedPath.builder(options), seed)
              .cluster(seed == 2 ? "ward" : null)
              .build();
      case SEMIPARAMETRIC ->
          selecting(SemiparametricCox.builder(options), seed).smooth("u").build();
      case FRAILTY -> selecting(FrailtyLearner.builder(options, "ward"), seed).build();
      case ADDITIVE -> selecting(AdditiveHazards.builder(options), seed).build();
      case VARYING ->
          selecting(AdditiveHazards.builder(options), seed)
              .exposure("u")
              .varying(List.of("flag"))
              .build();
      case CAUSE_SPECIFIC -> selecting(CompetingRisks.builder(options), seed).build();
      case FINE_GRAY ->
          selecting(CompetingRisks.builder(options), seed)
              .method(CompetingMethod.FINE_GRAY)
              .build();
      case WEIBULL ->
          selecting(ParametricSurvival.builder(options), seed)
              .family(SurvivalFamily.WEIBULL)
              .build();
      case LOGNORMAL ->
          selecting(ParametricSurvival.builder(options), seed)
              .family(SurvivalFamily.LOGNORMAL)
              .build();
      case EL ->
          ElInterval.builder(options)
              .resamples(39)
              .calibration(seed < 2 ? Calibration.AUTO : Calibration.CHISQ)
              .build();
    };
  }

  @ParameterizedTest
  @MethodSource("cases")
  void everyPageAndTableGivesTheOneAnswer(Kind kind, int seed) throws IOException {
    Random random = new Random(100L * kind.ordinal() + seed);
    random.nextLong();
    boolean gaps = kind != Kind.EL && random.nextInt(3) == 0;
    Table table = table(random, gaps);
    Result fit = Run.of(learner(kind, options(kind, random, gaps).build(), seed), table);
    Table all = fit.table("findings");
    assertIntervalsAgreeWithTheirTests(all, kind == Kind.ADDITIVE || kind == Kind.VARYING ? 0 : 1);
    Table findings = all.schema().contains("cause") ? where(all, "cause", "1") : all;
    assertOneVerdictEach(findings);
    assertShown(findings, new ObjectMapper().readTree(fit.reportJson()));
    if (fit.model().isPresent()
        && !Set.of("shrunken", "selected-model").contains(findings.column("method").text(0))) {
      SurvivalModel model =
          SurvivalModel.read(new ByteArrayInputStream(Run.saved(fit.model().orElseThrow())));
      assertRepeated(
          findings, SurvivalEffects.builder().build().run(model, table, RunContext.defaults()));
    }
  }

  private static Table where(Table table, String column, String value) {
    return Tables.rows(
        table, Vectors.where(table.rowCount(), k -> value.equals(table.column(column).text(k))));
  }

  private static void assertIntervalsAgreeWithTheirTests(Table findings, double none) {
    for (int k = 0; k < findings.rowCount(); k++) {
      double p = findings.column("p_value").number(k);
      double lower = findings.column("lower").number(k);
      String what = findings.column("column").text(k) + " " + findings.column("text").text(k);
      if (!Double.isNaN(lower)) {
        assertEquals(
            p < 0.05, lower > none || findings.column("upper").number(k) < none, what + ", p " + p);
      }
      assertFalse(findings.column("p_adjusted").number(k) < p, what);
    }
  }

  private static void assertOneVerdictEach(Table findings) {
    boolean inferred =
        Set.of("full-model", "splitting").contains(findings.column("method").text(0));
    assertTrue(Tables.texts(findings, "column").containsAll(COVARIATES));
    for (String column : new HashSet<>(Tables.texts(findings, "column"))) {
      Table own = where(findings, "column", column);
      boolean adjusted = inferred && !"smooth".equals(own.column("shape").text(0));
      assertEquals(1, new HashSet<>(Tables.texts(own, "selected")).size(), column);
      assertEquals(
          adjusted ? 1 : 0,
          Vectors.where(own.rowCount(), k -> !own.column("p_adjusted").isMissing(k)).length,
          column);
    }
  }

  private static String key(Table table, int row, String... columns) {
    return Stream.of(columns)
        .map(name -> Objects.requireNonNullElse(table.column(name).text(row), ""))
        .collect(Collectors.joining("|"));
  }

  private static Set<String> keys(Table table, String... columns) {
    return IntStream.range(0, table.rowCount())
        .mapToObj(row -> key(table, row, columns))
        .collect(Collectors.toSet());
  }

  private static void assertShown(Table findings, JsonNode report) {
    Set<String> known = keys(findings, "column", "compared", "text");
    JsonNode grid = report.get("sections").get(0);
    boolean limits = grid.get("header").path(3).asText().equals("95% interval");
    assertEquals(
        Tables.texts(findings, "text").stream().allMatch("not selected"::equals),
        grid.get("rows").isEmpty());
    for (JsonNode row : grid.get("rows")) {
      String interval =
          limits && !row.get(3).asText().isEmpty() ? " (" + row.get(3).asText() + ")" : "";
      assertTrue(
          known.contains(
              row.get(0).asText()
                  + "|"
                  + row.get(1).asText()
                  + "|"
                  + row.get(2).asText()
                  + interval),
          row.toString());
    }
    JsonNode forest = report.get("sections").get(1);
    boolean anySelected = Tables.texts(findings, "selected").contains("true");
    boolean drawn = forest.get("note").asText().contains("with their intervals");
    assertTrue(!limits || !anySelected || drawn);
    if (drawn) {
      assertDrawn(known, forest.get("figures").get(0).get("svg").asText());
    }
    String last = report.get("answer").get(2).asText();
    Matcher clearest = CLEAREST.matcher(last);
    assertEquals(last.contains("clearest"), clearest.find(), last);
    if (last.contains("clearest")) {
      assertTrue(
          known.contains(
              clearest.group(1)
                  + "|"
                  + clearest.group(3)
                  + "|"
                  + clearest.group(2)
                  + " ("
                  + clearest.group(4)
                  + ")"),
          last);
    }
    assertNamed(findings, report.get("answer").get(1).asText().split(" The selection kept ")[0]);
  }

  /** The opening names just the columns whose verdict is below 0.05. */
  private static void assertNamed(Table findings, String sentence) {
    if (!sentence.startsWith("Going by adjusted")) {
      return;
    }
    Set<String> words =
        Set.copyOf(List.of(sentence.replaceAll(" \\(at [^)]*\\)", "").split("[ ,;.]+")));
    for (int k :
        Vectors.where(findings.rowCount(), row -> !findings.column("p_adjusted").isMissing(row))) {
      assertEquals(
          findings.column("p_adjusted").number(k) < 0.05,
          words.contains(findings.column("column").text(k)),
          sentence);
    }
  }

  private static void assertRepeated(Table findings, Result effects) {
    String[] cells = {
      "column", "level", "from", "to", "estimate", "lower", "upper", "p_value", "p_adjusted", "text"
    };
    Table comparisons =
        Tables.rows(
            findings,
            Vectors.where(
                findings.rowCount(),
                k ->
                    key(findings, k, "compared").contains(" vs ")
                        && !key(findings, k, "shape").equals("interaction")));
    assertEquals(
        keys(comparisons, cells), keys(where(effects.table("ratios"), "model", "adjusted"), cells));
    Expect.notWarned("another way", effects);
  }

  /**
   * The forest's texts on the left and on the right, line by line. A name that wraps has several.
   */
  private static void assertDrawn(Set<String> known, String svg) {
    Matcher text =
        Pattern.compile("<text x='([\\d.]+)'[^>]*text-anchor='start'[^>]*>([^<]*)<").matcher(svg);
    StringBuilder name = new StringBuilder();
    int lines = 0;
    while (text.find()) {
      if (text.group(1).equals("6")) {
        name.append(name.isEmpty() ? "" : " ").append(text.group(2));
      } else {
        String line = name.toString().replaceFirst(": ", "|") + "|" + text.group(2);
        assertTrue(known.stream().anyMatch(each -> each.startsWith(line)) || name.isEmpty(), line);
        name.setLength(0);
        lines++;
      }
    }
    assertTrue(lines > 0);
  }
}

package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

/**
 * Every learner that gives a model, with each option and with all at once. The truth is an effect
 * of x0.
 */
class EveryOptionTest {
  private static final int ROWS = 160;

  enum Kind {
    COX,
    PATH,
    CAUSE_SPECIFIC,
    FINE_GRAY,
    SEMIPARAMETRIC,
    FRAILTY,
    PARAMETRIC,
    ADDITIVE,
    VARYING
  }

  enum Option {
    STRATA,
    START,
    SUBJECT,
    CLUSTER,
    WEIGHTS,
    OFFSET,
    PERIODS,
    IMPUTATION,
    INTERACTION,
    FIXED_SHAPES,
    CHOSEN_SHAPES,
    SPLITTING,
    REFIT,
    FREQUENCIES
  }

  private static Table table(int rows) {
    Table plain = Simulated.table(11, rows, 4);
    double[] status = Tables.numbers(plain, "status");
    return Tables.with(
        plain,
        Column.ofNumbers("cause", Vectors.of(rows, i -> status[i] * (i % 6 == 0 ? 2 : 1))),
        Column.ofNumbers(
            "entry", Vectors.of(rows, i -> Math.min(i % 3, plain.column("time").number(i) - 1))),
        Column.ofNumbers("patient", Vectors.of(rows, i -> i)),
        Column.ofNumbers("ward", Vectors.of(rows, i -> i % 31)));
  }

  private static Table gaps(Table table, String name, int every) {
    return Tables.with(
        table,
        Column.ofNumbers(
            name,
            Vectors.of(
                table.rowCount(),
                i -> i % every == 1 ? Double.NaN : table.column(name).number(i))));
  }

  private static boolean applies(Kind kind, Option option) {
    return !(kind == Kind.PARAMETRIC && option == Option.PERIODS)
        && !(kind == Kind.COX && option.compareTo(Option.SPLITTING) >= 0)
        && !(kind.compareTo(Kind.ADDITIVE) >= 0 && option == Option.OFFSET);
  }

  static Stream<Arguments> combinations() {
    return Stream.of(Kind.values())
        .flatMap(
            kind -> {
              List<Option> all =
                  Stream.of(Option.values()).filter(option -> applies(kind, option)).toList();
              return Stream.concat(all.stream().map(List::of), Stream.of(all))
                  .map(options -> Arguments.of(kind, options));
            });
  }

  private static LearnerOptions options(Kind kind, List<Option> chosen) {
    boolean competing = kind == Kind.CAUSE_SPECIFIC || kind == Kind.FINE_GRAY;
    LearnerOptions.Builder options =
        LearnerOptions.builder("time", competing ? "cause" : "status")
            .eventValue("1")
            .covariates(Simulated.covariates(4));
    for (Option option : chosen) {
      switch (option) {
        case STRATA -> options.strata(List.of("site"));
        case START -> options.start("entry");
        case SUBJECT -> options.id("patient");
        case WEIGHTS -> options.weights("count");
        case OFFSET -> options.offset("shift");
        case PERIODS -> options.timeVarying(List.of("x2"), 12);
        case IMPUTATION -> options.missing(MissingValues.IMPUTE).imputations(2);
        case INTERACTION -> options.interaction("x0", "x2");
        case FIXED_SHAPES -> options.spline(List.of("x1"));
        case CHOSEN_SHAPES -> options.shapes(ShapeChoice.AUTO);
        default -> {}
      }
    }
    return options.build();
  }

  private static <B> B selecting(SelectionBuilder<B> builder, List<Option> chosen) {
    builder.penalty(PenaltyType.SCAD);
    builder.lambdas(0.1, 0.02);
    builder.refit(chosen.contains(Option.REFIT));
    builder.subsamples(chosen.contains(Option.FREQUENCIES) ? 2 : 0);
    return builder.inference(
        chosen.contains(Option.SPLITTING) ? InferenceMethod.SPLIT : InferenceMethod.NONE);
  }

  private static Learner learner(Kind kind, List<Option> chosen) {
    LearnerOptions options = options(kind, chosen);
    String cluster = chosen.contains(Option.CLUSTER) ? "ward" : null;
    return switch (kind) {
      case COX -> CoxLearner.builder(options).cluster(cluster).build();
      case PATH -> selecting(PenalizedPath.builder(options), chosen).cluster(cluster).build();
      case CAUSE_SPECIFIC, FINE_GRAY ->
          selecting(CompetingRisks.builder(options), chosen)
              .method(CompetingMethod.valueOf(kind.name()))
              .cluster(cluster)
              .build();
      case SEMIPARAMETRIC ->
          selecting(SemiparametricCox.builder(options), chosen)
              .smooth("x3")
              .knots(8)
              .cluster(cluster)
              .build();
      case FRAILTY -> selecting(FrailtyLearner.builder(options, "ward"), chosen).build();
      case PARAMETRIC ->
          selecting(ParametricSurvival.builder(options), chosen)
              .family(SurvivalFamily.SPLINE)
              .cluster(cluster)
              .build();
      case ADDITIVE -> selecting(AdditiveHazards.builder(options), chosen).cluster(cluster).build();
      case VARYING ->
          selecting(AdditiveHazards.builder(options), chosen)
              .exposure("x3")
              .varying(List.of("x1"))
              .bandwidth(5)
              .basisSize(4)
              .functionLambdas(0.05)
              .cluster(cluster)
              .build();
    };
  }

  @ParameterizedTest
  @MethodSource("combinations")
  void aModelIsSavedLoadedAppliedValidatedAndExported(Kind kind, List<Option> chosen)
      throws IOException {
    // Competing causes share the events, which then are too few to show the effect beside all
    // options.
    boolean competing = kind == Kind.CAUSE_SPECIFIC || kind == Kind.FINE_GRAY;
    Table whole = table(competing && chosen.size() > 1 ? 3 * ROWS : ROWS);
    Table table = chosen.contains(Option.IMPUTATION) ? gaps(gaps(whole, "x0", 9), "x3", 7) : whole;
    Learner learner = learner(kind, chosen);
    RunContext context = RunContext.defaults();
    Result fit = learner.run(table, context.withThreads(1));
    for (String name : fit.tableNames()) {
      learner
          .check(table.schema())
          .schema(name)
          .ifPresent(schema -> assertEquals(schema, fit.table(name).schema()));
    }
    assertEquals(table.rowCount(), Tables.summary(fit, "n"));
    assertTrue(Tables.estimates(fit)[0] > 0);
    if (chosen.contains(Option.SPLITTING)) {
      assertEquals("split", fit.table("inference").column("method").text(0));
      assertTrue(fit.table("inference").column("lower").number(0) > 0);
    }
    if (chosen.contains(Option.FREQUENCIES)) {
      assertEquals(1, fit.table("coefficients").column("selection_frequency").number(0));
    }

    byte[] saved = Run.saved(fit.model().orElseThrow());
    SurvivalModel model = SurvivalModel.read(new ByteArrayInputStream(saved));
    assertArrayEquals(
        saved,
        Run.saved(
            model.refit(
                Tables.rows(table, IndexSort.shuffled(table.rowCount(), new Random(1))), context)));
    Table predicted =
        SurvivalPredictor.builder()
            .times(20)
            .build()
            .run(model, table, context)
            .table("predictions");
    String quantity = kind == Kind.FINE_GRAY ? "risk_20" : "survival_20";
    assertArrayEquals(
        Tables.numbers(Run.predictions(fit, table, 20), quantity),
        Tables.numbers(predicted, quantity));
    assertTrue(Arrays.stream(Tables.numbers(predicted, quantity)).allMatch(p -> p >= 0 && p <= 1));

    Result validation =
        SurvivalValidator.builder()
            .times(20)
            .folds(3)
            .repeats(1)
            .build()
            .run(model, table, context);
    Expect.notWarned("could not be fitted", validation);
    assertTrue(Tables.metric(validation.table("validation"), "harrell_c", "validated") > 0.58);

    // SqlCheckTest and the browser tests compare the exports' numbers with the Predictor's.
    ModelExport export = ModelExport.builder().times(20).build();
    assertTrue(export.sql(model, SqlDialect.SQLITE, "input").contains(quantity));
    assertTrue(
        export.calculator(model, validation.table("validation")).contains("\"column\":\"x0\""));
    if (chosen.size() > 1 || chosen.contains(Option.STRATA)) {
      assertEffects(model, table);
    }
    if (kind == Kind.SEMIPARAMETRIC) {
      Table projections =
          KlProjection.builder().build().run(model, table, context).table("projections");
      Expect.close(
          new double[] {1, 1, 1}, Tables.numbers(projections, "check"), Expect.ITERATIVE, "check");
      Expect.refused(
          "not the table",
          () ->
              KlProjection.builder()
                  .build()
                  .run(model, Tables.withCell(table, "x3", 0, 3), context));
    }
  }

  private static void assertEffects(SurvivalModel model, Table table) {
    Result effects =
        SurvivalEffects.builder()
            .exposure("x0")
            .times(20)
            .by(List.of("x3"))
            .resamples(20)
            .build()
            .run(model, table, RunContext.defaults());
    assertTrue(effects.table("contrasts").column("estimate").number(0) > 0);
    for (String name : List.of("ratios", "subgroups")) {
      assertTrue(
          Arrays.stream(Tables.numbers(effects.table(name), "lower")).allMatch(Double::isFinite),
          name);
    }
  }

  static Stream<Arguments> singleOptions() {
    List<Arguments> all = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      for (Option option : Option.values()) {
        if (applies(kind, option)) {
          all.add(Arguments.of(kind, option));
        }
      }
    }
    return all.stream();
  }

  @ParameterizedTest
  @MethodSource("singleOptions")
  void anOptionChangesTheResultAsItShould(Kind kind, Option option) {
    OptionEquivalents.of(kind, table(ROWS)).check(option);
  }

  @Test
  void eachGapHasItsReason() {
    Expect.refused("cannot jump", () -> learner(Kind.PARAMETRIC, List.of(Option.PERIODS)));
    Expect.refused(
        "risk differences in its place", () -> learner(Kind.ADDITIVE, List.of(Option.OFFSET)));
    for (Option option : List.of(Option.START, Option.WEIGHTS, Option.PERIODS)) {
      Expect.refused(
          "simulating whole follow-ups",
          () -> ElInterval.builder(options(Kind.COX, List.of(option))).build());
    }
    Expect.refused(
        "Rubin's rules",
        () -> ElInterval.builder(options(Kind.COX, List.of(Option.IMPUTATION))).build());
  }
}

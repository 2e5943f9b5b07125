package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.EveryOptionTest.Kind;
import org.survsel.core.operation.EveryOptionTest.Option;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Tables;

/**
 * For each option, another way to state the same model. Each pair is chosen so that a learner that
 * ignored the option would give another result. Breslow's ties make copies of a row equal a weight.
 */
record OptionEquivalents(Kind kind, Table table) {
  private static final double BREAK = 12;

  /** No censoring ties with an event, where Fine and Gray's weights depend on a start column. */
  static OptionEquivalents of(Kind kind, Table table) {
    double[] status = Tables.numbers(table, "status");
    double[] time = Tables.numbers(table, "time");
    return new OptionEquivalents(
        kind, Tables.with(table, "time", i -> time[i] + (1 - status[i]) / 8));
  }

  void check(Option option) {
    Runnable check =
        switch (option) {
          case STRATA -> this::aStratumAbsorbsItsOwnShiftOfACovariate;
          case START -> this::piecesOfFollowUpAddUpToTheWhole;
          case SUBJECT -> this::aSubjectsPiecesCountOnce;
          case CLUSTER ->
              kind == Kind.FRAILTY
                  ? this::frailtiesActAsAnOffset
                  : this::copiesInAClusterAddNoPrecision;
          case WEIGHTS -> this::aCountIsSoManyRows;
          case OFFSET -> this::anOffsetComesOffItsCoefficient;
          case PERIODS -> this::periodsAreColumnsOfRowsCutAtTheBreak;
          case IMPUTATION -> this::whatASubjectsOtherRowTellsIsFilledIn;
          case INTERACTION -> this::anInteractionIsAColumnOfProducts;
          case FIXED_SHAPES -> this::fixedShapesAreColumnsOfTheirBases;
          case CHOSEN_SHAPES -> this::theLogarithmThatIsTrueIsChosen;
          case SPLITTING -> this::randomHalvesEstimateTheFullModel;
          case REFIT -> this::aRefitIsThePlainFitOfTheSelected;
          case FREQUENCIES -> this::frequenciesAreSharesOfTheSubsamples;
        };
    check.run();
  }

  /** The curves of the semiparametric and the varying model are those of x3. */
  private LearnerOptions.Builder options(String... covariates) {
    boolean competing = kind == Kind.CAUSE_SPECIFIC || kind == Kind.FINE_GRAY;
    return LearnerOptions.builder("time", competing ? "cause" : "status")
        .eventValue("1")
        .ties(Ties.BRESLOW)
        .covariates(List.of(covariates));
  }

  private LearnerOptions.Builder options() {
    return options("x0", "x1", "x2");
  }

  private Result fit(LearnerOptions.Builder options, Table rows) {
    return fit(options, null, builder -> {}, rows);
  }

  /**
   * Without a penalty and at a fixed smoothness, since their tuning depends on the rows' number.
   */
  private Result fit(
      LearnerOptions.Builder options,
      String cluster,
      Consumer<SelectionBuilder<?>> settings,
      Table rows) {
    LearnerOptions built = options.build();
    Learner learner =
        switch (kind) {
          case COX -> CoxLearner.builder(built).cluster(cluster).build();
          case PATH -> set(PenalizedPath.builder(built), settings).cluster(cluster).build();
          case CAUSE_SPECIFIC, FINE_GRAY ->
              set(CompetingRisks.builder(built), settings)
                  .method(CompetingMethod.valueOf(kind.name()))
                  .cluster(cluster)
                  .build();
          case SEMIPARAMETRIC ->
              set(SemiparametricCox.builder(built), settings)
                  .smooth("x3")
                  .smoothingParameters(1e6)
                  .cluster(cluster)
                  .build();
          case FRAILTY -> set(FrailtyLearner.builder(built, "ward"), settings).build();
          case PARAMETRIC ->
              set(ParametricSurvival.builder(built), settings)
                  .family(SurvivalFamily.WEIBULL)
                  .cluster(cluster)
                  .build();
          case ADDITIVE -> set(AdditiveHazards.builder(built), settings).cluster(cluster).build();
          case VARYING ->
              set(AdditiveHazards.builder(built), settings)
                  .exposure("x3")
                  .varying(List.of("x1"))
                  .bandwidth(5)
                  .basisSize(4)
                  .functionLambdas(0)
                  .cluster(cluster)
                  .build();
        };
    return Run.of(learner, rows);
  }

  private static <B extends SelectionBuilder<B>> B set(
      B builder, Consumer<SelectionBuilder<?>> settings) {
    settings.accept(builder.penalty(PenaltyType.NONE));
    return builder;
  }

  private double cell(String column, int row) {
    return table.column(column).number(row);
  }

  /** Of competing causes, that of the first. */
  private static double coefficient(Result fit, String term, String column) {
    return Tables.where(fit.table("coefficients"), "term", term).column(column).number(0);
  }

  private static void assertSame(String column, Result expected, Result actual) {
    Expect.sameColumn(
        expected.table("coefficients"),
        actual.table("coefficients"),
        column,
        Expect.SURVIVAL,
        column);
  }

  private static void assertSameFit(Result expected, Result actual) {
    assertSame("estimate", expected, actual);
    assertSame("std_error", expected, actual);
  }

  /** Shows that the pair could tell an option that is ignored. */
  private static void assertDiffer(String column, Result first, Result second) {
    assertNotEquals(
        coefficient(first, "x0", column), coefficient(second, "x0", column), 100 * Expect.SURVIVAL);
  }

  /** Rows 2i and 2i + 1 are copies of row i. */
  private static Table twice(Table table) {
    return Tables.repeated(Tables.with(table, "count", i -> 2), "count");
  }

  /** Rows 2i and 2i + 1 are the follow-up of row i before and after a time within it. */
  private static Table cut(Table twice, DoubleUnaryOperator at) {
    double[] time = Tables.numbers(twice, "time");
    Table pieces = Tables.with(twice, "entry", i -> i % 2 == 0 ? 0 : at.applyAsDouble(time[i]));
    pieces = Tables.with(pieces, "time", i -> i % 2 == 0 ? at.applyAsDouble(time[i]) : time[i]);
    for (String event : List.of("status", "cause")) {
      pieces = Tables.with(pieces, event, i -> i % 2 * twice.column(event).number(i));
    }
    return pieces;
  }

  /** Cut early, so that others stay at risk and Fine and Gray's weights for censoring hold. */
  private Table inPieces() {
    return cut(twice(table), time -> Math.sqrt(time) - 0.25);
  }

  private void aStratumAbsorbsItsOwnShiftOfACovariate() {
    Table shifted =
        Tables.with(
            Tables.with(twice(table), "copy", i -> i % 2), "x0", i -> cell("x0", i / 2) + i % 2);
    Result stratified = fit(options().strata(List.of("copy")), shifted);
    assertSame("estimate", fit(options(), twice(table)), stratified);
    assertDiffer("estimate", fit(options(), shifted), stratified);
  }

  private void piecesOfFollowUpAddUpToTheWhole() {
    Result pieces = fit(options().start("entry"), inPieces());
    assertSame("estimate", fit(options(), table), pieces);
    assertDiffer("estimate", fit(options(), inPieces()), pieces);
  }

  private void aSubjectsPiecesCountOnce() {
    Result subjects = fit(options().start("entry").id("patient"), inPieces());
    assertSameFit(fit(options(), table), subjects);
    assertEquals(table.rowCount(), Tables.summary(subjects, "n"));
    assertEquals(
        2 * table.rowCount(), Tables.summary(fit(options().start("entry"), inPieces()), "n"));
  }

  private void copiesInAClusterAddNoPrecision() {
    Result clustered = fit(options(), "patient", builder -> {}, twice(table));
    assertSameFit(fit(options(), "patient", builder -> {}, table), clustered);
    assertDiffer("std_error", fit(options(), twice(table)), clustered);
  }

  /** Given the frailties, the coefficients maximize Cox's likelihood. */
  private void frailtiesActAsAnOffset() {
    Table unequal =
        Tables.with(table, "time", i -> cell("time", i) * (1 + 3 * (cell("ward", i) % 3)));
    Result frail = fit(options(), unequal);
    Map<String, Double> frailties = new HashMap<>();
    Table wards = frail.table("frailties");
    for (int k = 0; k < wards.rowCount(); k++) {
      frailties.put(wards.column("cluster").text(k), wards.column("frailty").number(k));
    }
    Table known =
        Tables.with(unequal, "known", i -> Math.log(frailties.get(table.column("ward").text(i))));
    assertSame("estimate", Run.cox(options().offset("known"), known), frail);
    assertDiffer("estimate", Run.cox(options(), known), frail);
  }

  private void aCountIsSoManyRows() {
    Result counted = fit(options().weights("count"), table);
    assertSameFit(fit(options(), Tables.repeated(table, "count")), counted);
    assertDiffer("estimate", fit(options(), table), counted);
  }

  private void anOffsetComesOffItsCoefficient() {
    Result plain = fit(options(), table);
    List<String> terms = Tables.texts(plain.table("coefficients"), "term");
    double[] expected =
        Vectors.of(
            terms.size(), j -> Tables.estimates(plain)[j] - (terms.get(j).equals("x0") ? 0.5 : 0));
    Table known = Tables.with(table, "known", i -> 0.5 * cell("x0", i));
    Expect.close(
        expected,
        Tables.estimates(fit(options().offset("known"), known)),
        Expect.SURVIVAL,
        "estimates");
  }

  /** No competing event comes before the break, since its row could not show the later period. */
  private void periodsAreColumnsOfRowsCutAtTheBreak() {
    Table late =
        Tables.with(
            table, "cause", i -> cell("time", i) <= BREAK ? cell("status", i) : cell("cause", i));
    Table all = cut(twice(late), time -> time > BREAK ? BREAK : time - 0.5);
    IntPredicate after = i -> all.column("entry").number(i) == BREAK;
    Table pieces = Tables.with(all, "early", i -> after.test(i) ? 0 : cell("x2", i / 2));
    pieces = Tables.with(pieces, "late", i -> after.test(i) ? cell("x2", i / 2) : 0);
    assertSameFit(
        fit(options("x0", "x1", "early", "late").start("entry").id("patient"), pieces),
        fit(options().timeVarying(List.of("x2"), BREAK), late));
  }

  private void whatASubjectsOtherRowTellsIsFilledIn() {
    Table gaps = Tables.with(inPieces(), "x0", i -> i % 10 == 1 ? Double.NaN : cell("x0", i / 2));
    LearnerOptions.Builder options = options().start("entry").id("patient");
    Result dropped = fit(options, gaps);
    Result imputed = fit(options.missing(MissingValues.IMPUTE).imputations(2), gaps);
    assertSame("estimate", fit(options(), table), imputed);
    assertDiffer("estimate", dropped, imputed);
  }

  private void anInteractionIsAColumnOfProducts() {
    Table products = Tables.with(table, "product", i -> cell("x0", i) * cell("x2", i));
    assertSameFit(
        fit(options("x0", "x1", "x2", "product"), products),
        fit(options().interaction("x0", "x2"), table));
  }

  /** Any basis of the natural splines leaves the other coefficients as they are. */
  private void fixedShapesAreColumnsOfTheirBases() {
    Result curved =
        fit(
            options().log(List.of("x0")).spline(List.of("x2")).splineKnots(3),
            Tables.mapped(table, "x0", Math::exp));
    String knots = Tables.where(curved.table("shapes"), "column", "x2").column("knots").text(0);
    double[] k = Stream.of(knots.split(" ")).mapToDouble(Double::parseDouble).toArray();
    DoubleBinaryOperator cube = (x, knot) -> Math.pow(Math.max(0, x - knot), 3);
    DoubleBinaryOperator quotient =
        (x, knot) -> (cube.applyAsDouble(x, knot) - cube.applyAsDouble(x, k[2])) / (k[2] - knot);
    Table basis =
        Tables.with(
            table,
            "bend",
            i ->
                quotient.applyAsDouble(cell("x2", i), k[0])
                    - quotient.applyAsDouble(cell("x2", i), k[1]));
    Result written = fit(options("x0", "x1", "x2", "bend"), basis);
    for (String column : List.of("estimate", "std_error")) {
      Expect.close(
          coefficient(written, "x0", column),
          coefficient(curved, "log(x0)", column),
          Expect.SURVIVAL,
          column);
    }
  }

  private void theLogarithmThatIsTrueIsChosen() {
    Table wide = Tables.mapped(table, "x0", x -> 3 * x);
    Table skewed = Tables.mapped(wide, "x0", Math::exp);
    assertSameFit(
        fit(options("x0", "x1"), wide), fit(options("x0", "x1").shapes(ShapeChoice.AUTO), skewed));
  }

  /** The seed deals the halves, and has no part in the full model. */
  private void randomHalvesEstimateTheFullModel() {
    Result full = fit(options(), table);
    double error = coefficient(full, "x0", "std_error");
    double[] estimates = new double[2];
    for (int k = 0; k < estimates.length; k++) {
      long seed = k;
      Table split =
          fit(
                  options(),
                  null,
                  builder -> {
                    builder.seed(seed);
                    builder.inference(InferenceMethod.SPLIT);
                  },
                  table)
              .table("inference");
      estimates[k] = split.column("estimate").number(0);
      assertEquals(coefficient(full, "x0", "estimate"), estimates[k], error);
      assertEquals(error, split.column("std_error").number(0), error / 5);
    }
    assertNotEquals(estimates[0], estimates[1], Expect.SURVIVAL);
  }

  private Result lasso(double lambda, Consumer<SelectionBuilder<?>> settings) {
    return fit(
        options(),
        null,
        builder -> {
          builder.penalty(PenaltyType.LASSO);
          builder.lambdas(lambda);
          settings.accept(builder);
        },
        table);
  }

  private void aRefitIsThePlainFitOfTheSelected() {
    Result shrunken = lasso(0.1, builder -> {});
    Result refit = lasso(0.1, builder -> builder.refit(true));
    List<String> selected =
        Tables.selected(shrunken).stream()
            .filter(term -> coefficient(shrunken, term, "selected") == 1)
            .distinct()
            .toList();
    List<String> kept = new ArrayList<>(selected);
    if (kind == Kind.VARYING) {
      kept.add("x1");
    }
    Result plain = fit(options().covariates(kept), table);
    for (String term : selected) {
      for (String column : List.of("estimate", "std_error")) {
        Expect.close(
            coefficient(plain, term, column),
            coefficient(refit, term, column),
            Expect.SURVIVAL,
            term);
      }
    }
    assertDiffer("estimate", shrunken, refit);
  }

  /** No subsample can select a term at a huge lambda, drop an unpenalized one, or drop any at 0. */
  private void frequenciesAreSharesOfTheSubsamples() {
    for (double lambda : new double[] {0, 100}) {
      Result fit =
          lasso(
              lambda,
              builder -> {
                builder.unpenalized(List.of("x2"));
                builder.subsamples(3);
              });
      assertEquals(lambda == 0 ? 1 : 0, coefficient(fit, "x0", "selection_frequency"));
      assertEquals(1, coefficient(fit, "x2", "selection_frequency"));
    }
  }
}

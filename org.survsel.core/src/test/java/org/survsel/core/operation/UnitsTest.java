package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Tables;

/** Predictions do not depend on the unit of any column, whatever the recipe. */
class UnitsTest {
  private static final int ROWS = 240;

  private static final List<String> NUMBERS = List.of("x", "z", "dose", "b", "w");
  private static final List<String> PAIRS = List.of("b:z", "z:x", "g:z", "dose:z", "dose:b");

  private enum Kind {
    COX,
    PATH,
    SEMIPARAMETRIC,
    FRAILTY,
    ADDITIVE,
    VARYING,
    CAUSE_SPECIFIC,
    FINE_GRAY,
    PARAMETRIC
  }

  /** The columns that get a logarithm or a curve, and whether the data choose for the others. */
  private enum Forms {
    LINES(List.of(), List.of(), ShapeChoice.LINEAR),
    LOGARITHM(List.of("z"), List.of(), ShapeChoice.LINEAR),
    LOGARITHMS(List.of("z", "dose"), List.of(), ShapeChoice.LINEAR),
    CURVES(List.of("z"), List.of("z", "x"), ShapeChoice.LINEAR),
    CHOSEN(List.of(), List.of(), ShapeChoice.AUTO),
    CHOSEN_BESIDE_A_LOGARITHM(List.of("z"), List.of(), ShapeChoice.AUTO);

    private final List<String> log;
    private final List<String> spline;
    private final ShapeChoice choice;

    Forms(List<String> log, List<String> spline, ShapeChoice choice) {
      this.log = log;
      this.spline = spline;
      this.choice = choice;
    }
  }

  /**
   * One recipe.
   *
   * @param selection a goal or a penalty
   * @param changing the column whose effect changes with time, if any
   */
  private record Case(
      long seed,
      Kind kind,
      Enum<?> selection,
      Forms forms,
      String pair,
      List<String> changing,
      boolean hierarchy,
      boolean grouped,
      boolean stratified,
      boolean imputed) {}

  /** Every learner meets every goal and penalty. The other options are drawn. */
  static List<Case> cases() {
    List<Enum<?>> selections = new ArrayList<>(List.of(Goal.EXPLAIN, Goal.PREDICT));
    selections.addAll(List.of(PenaltyType.values()));
    Random random = new Random(1);
    List<Case> cases = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      for (Enum<?> selection : selections) {
        boolean allowed =
            kind == Kind.COX
                ? selection == PenaltyType.NONE
                : kind != Kind.VARYING || selection != PenaltyType.EAS;
        if (allowed) {
          cases.add(drawn(kind, selection, random));
        }
      }
    }
    return cases;
  }

  private static <T> T oneOf(List<T> items, Random random) {
    return items.get(random.nextInt(items.size()));
  }

  private static Case drawn(Kind kind, Enum<?> selection, Random random) {
    boolean groups = selection != PenaltyType.EAS;
    boolean periods = groups && kind != Kind.PARAMETRIC && random.nextBoolean();
    // The best subset takes few terms.
    List<Forms> forms =
        List.of(Forms.values())
            .subList(0, selection == PenaltyType.SUBSET ? 3 : Forms.values().length);
    List<String> changing = kind == Kind.VARYING ? List.of("z", "x") : List.of("b", "z", "x");
    return new Case(
        random.nextLong(),
        kind,
        selection,
        oneOf(forms, random),
        oneOf(PAIRS, random),
        periods ? List.of(oneOf(changing, random)) : List.of(),
        random.nextInt(4) == 0,
        groups && random.nextBoolean(),
        random.nextInt(4) == 0,
        random.nextInt(6) == 0);
  }

  /** z and dose are skewed, dose has zeros, and b is a flag whose effect fades. */
  private static Table table(Case each, Random random) {
    double[] x = Vectors.of(ROWS, i -> random.nextGaussian());
    double[] z = Vectors.of(ROWS, i -> Math.exp(0.8 * random.nextGaussian()));
    double[] dose = Vectors.of(ROWS, i -> i % 5 == 0 ? 0 : Math.exp(random.nextGaussian()));
    double[] b = Vectors.of(ROWS, i -> random.nextInt(2));
    double[] time = new double[ROWS];
    for (int i = 0; i < ROWS; i++) {
      double eta = 0.4 * x[i] + (0.2 + 0.5 * b[i]) * Math.log(z[i]) + 0.4 * Math.log1p(dose[i]);
      time[i] = Math.pow(-Math.log(random.nextDouble()) * Math.exp(-eta), 1 + 0.7 * b[i]);
    }
    return Tables.of(
        Column.ofNumbers("time", time),
        Column.ofNumbers("status", Vectors.of(ROWS, i -> random.nextInt(4) > 0 ? 1 : 2 * (i % 2))),
        Column.ofNumbers("x", x),
        Column.ofNumbers(
            "z", Vectors.of(ROWS, i -> each.imputed() && i % 9 == 0 ? Double.NaN : z[i])),
        Column.ofNumbers("dose", dose),
        Column.ofNumbers("b", b),
        Column.ofNumbers("w", Vectors.of(ROWS, i -> random.nextDouble())),
        Column.ofNumbers("ward", Vectors.of(ROWS, i -> i % 12)),
        Column.ofTexts("g", random.ints(ROWS, 0, 3).mapToObj(k -> "g" + k).toArray(String[]::new)));
  }

  private static LearnerOptions options(Case each) {
    String[] pair = each.pair().split(":", -1);
    LearnerOptions.Builder options =
        LearnerOptions.builder("time", "status")
            .eventValue("1")
            .covariates(List.of("x", "z", "dose", "b", "g"))
            .interaction(pair[0], pair[1])
            .log(each.forms().log)
            .spline(each.forms().spline)
            .shapes(each.forms().choice)
            .timeVarying(each.changing())
            .strata(each.stratified() ? List.of("g") : List.of());
    return (each.imputed() ? options.missing(MissingValues.IMPUTE).imputations(2) : options)
        .build();
  }

  private static <B extends SelectionBuilder<B>> B selecting(B builder, Case each) {
    builder.inference(InferenceMethod.NONE).folds(3);
    if (each.selection() instanceof Goal goal) {
      return builder.goal(goal);
    }
    return builder
        .penalty((PenaltyType) each.selection())
        .hierarchy(each.hierarchy())
        .grouped(each.grouped());
  }

  private static Learner learner(Case each) {
    LearnerOptions options = options(each);
    return switch (each.kind()) {
      case COX -> CoxLearner.builder(options).build();
      case PATH -> selecting(PenalizedPath.builder(options), each).build();
      case SEMIPARAMETRIC ->
          selecting(SemiparametricCox.builder(options), each).smooth("w").knots(8).build();
      case FRAILTY -> selecting(FrailtyLearner.builder(options, "ward"), each).build();
      case ADDITIVE -> selecting(AdditiveHazards.builder(options), each).build();
      case VARYING ->
          selecting(AdditiveHazards.builder(options), each)
              .exposure("w")
              .varying(List.of("b"))
              .build();
      case CAUSE_SPECIFIC -> selecting(CompetingRisks.builder(options), each).build();
      case FINE_GRAY ->
          selecting(CompetingRisks.builder(options), each)
              .method(CompetingMethod.FINE_GRAY)
              .build();
      case PARAMETRIC ->
          selecting(ParametricSurvival.builder(options), each)
              .family(SurvivalFamily.WEIBULL)
              .build();
    };
  }

  private static double[] predicted(Case each, Table table) {
    Table predictions = Run.predictions(Run.of(learner(each), table), table, 0.5);
    return Tables.numbers(predictions, each.kind() == Kind.FINE_GRAY ? "risk_0.5" : "survival_0.5");
  }

  /**
   * Knots and the shift of zeros are rounded to decimal digits, so they follow powers of ten alone.
   */
  private static double unit(Case each, String column, Random random) {
    boolean rounded =
        each.forms().choice == ShapeChoice.AUTO
            || each.forms().spline.contains(column)
            || (column.equals("dose") && each.forms().log.contains(column));
    return oneOf(List.of(1e-3, 10.0, 1e3), random) * (rounded ? 1 : 1 + random.nextDouble());
  }

  /** The combinations in which the unit once mattered, each on several tables. */
  static List<Case> pitfalls() {
    List<String> none = List.of();
    List<String> b = List.of("b");
    List<Case> cases = new ArrayList<>();
    for (long seed = 1; seed <= 3; seed++) {
      cases.add(
          new Case(
              seed,
              Kind.PATH,
              PenaltyType.LASSO,
              Forms.LOGARITHM,
              "g:z",
              none,
              false,
              true,
              true,
              false));
      cases.add(
          new Case(
              seed,
              Kind.PATH,
              PenaltyType.RIDGE,
              Forms.LINES,
              "z:x",
              b,
              false,
              false,
              false,
              false));
      cases.add(
          new Case(
              seed, Kind.COX, PenaltyType.NONE, Forms.LINES, "z:x", b, false, false, false, true));

      cases.add(
          new Case(
              seed,
              Kind.VARYING,
              PenaltyType.LASSO,
              Forms.LOGARITHM,
              "b:z",
              none,
              true,
              false,
              false,
              false));
    }
    // On this table rounding decided which Hessian the imputation drew from.
    cases.add(
        new Case(
            -6424160558079122855L,
            Kind.FRAILTY,
            PenaltyType.EAS,
            Forms.LINES,
            "dose:b",
            none,
            false,
            false,
            true,
            true));
    return cases;
  }

  @ParameterizedTest
  @MethodSource({"cases", "pitfalls"})
  void otherUnitsGiveTheSamePredictions(Case each) {
    Random random = new Random(each.seed());
    Table table = table(each, random);
    Table converted = table;
    for (String column : NUMBERS) {
      double unit = unit(each, column, random);
      converted = Tables.mapped(converted, column, value -> unit * value);
    }
    double[] expected = predicted(each, table);
    assertTrue(Arrays.stream(expected).allMatch(Double::isFinite));
    Expect.close(expected, predicted(each, converted), Expect.SURVIVAL, each.toString());
  }

  @Test
  void theUnitOfALogarithmDoesNotChooseTheFormOfItsPartner() {
    Random random = new Random(1);
    int n = 8000;
    double[] u = Vectors.of(n, i -> Math.exp(0.7 * random.nextGaussian()));
    double[] logZ = Vectors.of(n, i -> random.nextGaussian());
    double[] time =
        Vectors.of(n, i -> -Math.log(random.nextDouble()) / u[i] / Math.exp(0.3 * u[i] * logZ[i]));
    LearnerOptions.Builder options =
        LearnerOptions.builder("time", "status")
            .interaction("u", "z")
            .log(List.of("z"))
            .shapes(ShapeChoice.AUTO);
    for (double unit : new double[] {1e-6, 1e-3, 1, 1e3, 1e6}) {
      Table table =
          Tables.of(
              Column.ofNumbers("time", time),
              Column.ofNumbers("status", Vectors.constant(n, 1)),
              Column.ofNumbers("u", u),
              Column.ofNumbers("z", Vectors.of(n, i -> unit * Math.exp(logZ[i]))));
      assertEquals(
          List.of("log", "log"),
          Tables.texts(Run.cox(options, table).table("shapes"), "shape"),
          "in " + unit);
    }
  }
}

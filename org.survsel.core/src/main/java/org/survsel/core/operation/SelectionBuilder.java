package org.survsel.core.operation;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.survsel.core.message.Require;
import org.survsel.core.penalty.Criterion;
import org.survsel.core.recipe.InferenceRule;
import org.survsel.core.recipe.NumericOption;
import org.survsel.core.recipe.PenaltyKind;
import org.survsel.core.recipe.SelectionPlan;
import org.survsel.core.recipe.Solver;
import org.survsel.core.selection.AnalysisPlan;

/**
 * The options of penalty and tuning, which the builders of all selecting learners share. Each shape
 * parameter belongs to its own penalty.
 *
 * @param <B> the learner's builder
 */
public abstract class SelectionBuilder<B> {

  /** Curves predict best when all columns are shrunk and few are dropped. */
  private static final double ALPHA_WITH_SHAPES = 0.1;

  private final PenaltyType defaultPenalty;
  private final boolean choosesShapes;
  private @Nullable Goal goal;
  private @Nullable PenaltyType chosenPenalty;
  private @Nullable Boolean hierarchy;
  private @Nullable InferenceMethod inference;
  private boolean usualInference;
  private boolean refit;
  private int subsamples;
  private TuningRule tuning = TuningRule.AUTO;
  private double[] lambdas = new double[0];
  private OptionalDouble alpha = OptionalDouble.empty();
  private OptionalDouble concavity = OptionalDouble.empty();
  private OptionalDouble gamma = OptionalDouble.empty();
  private OptionalDouble fraction = OptionalDouble.empty();
  private Algorithm algorithm = Algorithm.PATH;
  private int folds = Defaults.FOLDS;
  private boolean standardize = true;
  private @Nullable Boolean grouped;
  private List<String> unpenalized = List.of();
  private long seed = Learner.DEFAULT_SEED;

  SelectionBuilder(PenaltyType defaultPenalty, LearnerOptions options) {
    choosesShapes = options.choosesShapes();
    this.defaultPenalty = defaultPenalty;
  }

  abstract B self();

  /** Decides the options that are not set, in whatever order they are given; null for none. */
  public B goal(@Nullable Goal purpose) {
    goal = purpose;
    return self();
  }

  /** An interaction enters only with its main effects, however its columns are centred. */
  public B hierarchy(boolean required) {
    hierarchy = required;
    return self();
  }

  /** Adds the table inference. Every learner has it with the goal explain. */
  public B inference(InferenceMethod method) {
    inference = method;
    return self();
  }

  /**
   * Unless a method is chosen, those two learners then have the table after any selection that is
   * not for prediction.
   */
  public B usualInference() {
    usualInference = true;
    return self();
  }

  /** Estimates the selected terms again without the penalty. */
  public B refit(boolean again) {
    refit = again;
    return self();
  }

  /** How many subsamples the selection frequencies come from; none by default. */
  public B subsamples(int count) {
    subsamples = NumericOption.SUBSAMPLES.checked(count);
    return self();
  }

  public B penalty(PenaltyType type) {
    chosenPenalty = type;
    return self();
  }

  public B tuning(TuningRule rule) {
    tuning = rule;
    return self();
  }

  /** These values instead of the grid; none restores the grid. */
  public B lambdas(double... values) {
    lambdas = SelectionPlan.falling(values);
    return self();
  }

  /**
   * The elastic net's share of lasso; 0.5 by default, and 0.1 to predict with shapes that the data
   * choose.
   */
  public B alpha(double share) {
    alpha = OptionalDouble.of(NumericOption.ALPHA.checked(share));
    return self();
  }

  /** The a of SCAD, 3.7 by default, or of MCP, 3 by default. */
  public B concavity(double a) {
    concavity = OptionalDouble.of(a);
    return self();
  }

  /** The power of the weights of the adaptive lasso and of EAS; 1 by default. */
  public B gamma(double power) {
    gamma = OptionalDouble.of(NumericOption.GAMMA.checked(power));
    return self();
  }

  /** Takes the EAS solution at this fraction s instead of tuning. */
  public B fraction(double s) {
    fraction = OptionalDouble.of(NumericOption.FRACTION.checked(s));
    return self();
  }

  /** How SCAD, MCP and HARD are solved; along the path by default. */
  public B algorithm(Algorithm choice) {
    algorithm = choice;
    return self();
  }

  /** 10 by default. */
  public B folds(int count) {
    folds = NumericOption.FOLDS.checked(count);
    return self();
  }

  public B standardize(boolean scale) {
    standardize = scale;
    return self();
  }

  /** Selects all terms of a categorical column or an interaction, or none. */
  public B grouped(boolean together) {
    grouped = together;
    return self();
  }

  /** Covariates, or interactions named a:b, that always stay in the model. */
  public B unpenalized(List<String> names) {
    unpenalized = List.copyOf(names);
    return self();
  }

  public B seed(long value) {
    seed = value;
    return self();
  }

  long chosenSeed() {
    return seed;
  }

  double usualShape(PenaltyKind kind) {
    return kind.shape().map(NumericOption::byDefault).orElse(Double.NaN);
  }

  /**
   * A learner that does not infer {@code unasked} splits only when it is told to, as in release
   * 0.2.
   */
  AnalysisPlan extras(boolean unasked) {
    boolean selects =
        defaultPenalty != PenaltyType.NONE || goal != null || penalty() != PenaltyType.NONE;
    boolean wanted = goal == Goal.EXPLAIN || (usualInference && selects && goal != Goal.PREDICT);
    if (inference == null && !(goal == Goal.EXPLAIN || (unasked && wanted))) {
      return new AnalysisPlan(InferenceRule.NONE, subsamples);
    }
    InferenceRule rule =
        inference == null ? InferenceRule.AUTO : InferenceRule.valueOf(inference.name());
    boolean neverSplits = (!unasked && inference != null) || penalty() == PenaltyType.NONE;
    return new AnalysisPlan(
        rule == InferenceRule.AUTO && neverSplits ? InferenceRule.FULL : rule, subsamples);
  }

  private PenaltyType penalty() {
    PenaltyType ofGoal = goal == Goal.EXPLAIN ? PenaltyType.SCAD : PenaltyType.ELASTIC_NET;
    return Objects.requireNonNullElse(chosenPenalty, goal == null ? defaultPenalty : ofGoal);
  }

  private @Nullable Criterion criterion() {
    if (tuning != TuningRule.AUTO) {
      return Criterion.valueOf(tuning.name());
    }
    return goal == Goal.PREDICT && fraction.isEmpty() ? Criterion.CV : null;
  }

  SelectionPlan plan() {
    PenaltyType penalty = penalty();
    boolean hasGroups = penalty != PenaltyType.EAS && algorithm != Algorithm.ONE_STEP;
    Require.that(
        alpha.isEmpty() || penalty == PenaltyType.ELASTIC_NET,
        "Alpha belongs to the elastic net only.");
    Require.that(
        concavity.isEmpty() || penalty == PenaltyType.SCAD || penalty == PenaltyType.MCP,
        "The concavity a belongs to SCAD and MCP only.");
    Require.that(
        gamma.isEmpty() || penalty == PenaltyType.EAS || penalty == PenaltyType.ADAPTIVE,
        "Gamma belongs to the adaptive lasso and EAS only.");
    PenaltyKind kind = PenaltyKind.valueOf(penalty.name());
    return new SelectionPlan(
        kind,
        alpha.orElse(
            concavity.orElse(
                gamma.orElse(
                    kind == PenaltyKind.ELASTIC_NET && goal == Goal.PREDICT && choosesShapes
                        ? ALPHA_WITH_SHAPES
                        : usualShape(kind)))),
        Solver.valueOf(algorithm.name()),
        fraction,
        criterion(),
        lambdas,
        folds,
        standardize,
        Objects.requireNonNullElse(grouped, goal != null && hasGroups),
        Objects.requireNonNullElse(hierarchy, goal == Goal.EXPLAIN),
        unpenalized,
        refit);
  }
}

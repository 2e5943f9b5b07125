package org.survsel.core.operation;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import org.survsel.core.cox.SelectionPlan;
import org.survsel.core.design.Formula;
import org.survsel.core.design.Wording;
import org.survsel.core.penalty.AdaptiveLasso;
import org.survsel.core.penalty.Criterion;
import org.survsel.core.penalty.EfficientAdaptiveShrinkage;
import org.survsel.core.penalty.ElasticNet;
import org.survsel.core.penalty.FromFullFit;
import org.survsel.core.penalty.Hard;
import org.survsel.core.penalty.Mcp;
import org.survsel.core.penalty.OneStep;
import org.survsel.core.penalty.PathMethod;
import org.survsel.core.penalty.Penalty;
import org.survsel.core.penalty.PenaltyPath;
import org.survsel.core.penalty.Scad;
import org.survsel.core.table.Schema;

/**
 * The options of penalty and tuning, which the builders of all selecting learners share. Each shape
 * parameter belongs to its own penalty.
 *
 * @param <B> the learner's builder
 */
public abstract class SelectionBuilder<B> {
  static final int MAX_REPEATS = 10_000;

  private PenaltyType penalty;
  private TuningRule tuning = TuningRule.AUTO;
  private double[] lambdas = new double[0];
  private OptionalDouble alpha = OptionalDouble.empty();
  private OptionalDouble concavity = OptionalDouble.empty();
  private OptionalDouble gamma = OptionalDouble.empty();
  private OptionalDouble fraction = OptionalDouble.empty();
  private Algorithm algorithm = Algorithm.PATH;
  private int folds = 10;
  private boolean standardize = true;
  private boolean grouped;
  private List<String> unpenalized = List.of();
  private long seed = Learner.DEFAULT_SEED;

  SelectionBuilder(PenaltyType defaultPenalty) {
    penalty = defaultPenalty;
  }

  abstract B self();

  public B penalty(PenaltyType type) {
    penalty = type;
    return self();
  }

  public B tuning(TuningRule rule) {
    tuning = rule;
    return self();
  }

  /** These values instead of the grid; none restores the grid. */
  public B lambdas(double... values) {
    lambdas = falling(values);
    return self();
  }

  double usualScadConcavity() {
    return 3.7;
  }

  static double[] falling(double[] values) {
    Checks.require(
        values.length <= MAX_REPEATS, "At most " + MAX_REPEATS + " lambdas can be given.");
    Checks.require(
        Arrays.stream(values).allMatch(value -> value >= 0 && Double.isFinite(value)),
        "Each lambda must be a finite number of at least 0.");
    return Arrays.stream(values)
        .map(value -> -Math.abs(value))
        .distinct()
        .sorted()
        .map(Math::abs)
        .toArray();
  }

  /** The elastic net's share of lasso; 0.5 by default. */
  public B alpha(double share) {
    Checks.require(share >= 0 && share <= 1, "The elastic net's alpha must lie between 0 and 1.");
    alpha = OptionalDouble.of(share);
    return self();
  }

  /** The a of SCAD, 3.7 by default, or of MCP, 3 by default. */
  public B concavity(double a) {
    concavity = OptionalDouble.of(a);
    return self();
  }

  /** The power of the weights of the adaptive lasso and of EAS; 1 by default. */
  public B gamma(double power) {
    Checks.require(power > 0 && power <= 10, "Gamma must be above 0 and at most 10.");
    gamma = OptionalDouble.of(power);
    return self();
  }

  /** Takes the EAS solution at this fraction s instead of tuning. */
  public B fraction(double s) {
    Checks.require(s >= 0 && s <= 1, "The fraction s must lie between 0 and 1.");
    fraction = OptionalDouble.of(s);
    return self();
  }

  /** How SCAD, MCP and HARD are solved; along the path by default. */
  public B algorithm(Algorithm choice) {
    algorithm = choice;
    return self();
  }

  /** 10 by default. */
  public B folds(int count) {
    Checks.require(
        count >= 3 && count <= MAX_REPEATS,
        "The number of folds must lie between 3 and " + MAX_REPEATS + ".");
    folds = count;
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

  SelectionPlan plan(boolean refit, int subsamples) {
    checkCombination();
    double parameter =
        switch (penalty) {
          case ELASTIC_NET -> alpha.orElse(0.5);
          case SCAD -> concavity.orElse(usualScadConcavity());
          case MCP -> concavity.orElse(3);
          case ADAPTIVE, EAS -> gamma.orElse(1);
          default -> Double.NaN;
        };
    Checks.require(
        penalty != PenaltyType.SCAD || (parameter > 2 && parameter <= 1000),
        "The a of SCAD must be above 2 and at most 1000.");
    Checks.require(
        penalty != PenaltyType.MCP || (parameter > 1 && parameter <= 1000),
        "The a of MCP must be above 1 and at most 1000.");
    double ridgeShare =
        penalty == PenaltyType.RIDGE ? 1 : (penalty == PenaltyType.ELASTIC_NET ? 1 - parameter : 0);
    return new SelectionPlan(
        penalty.name().toLowerCase(Locale.ROOT).replace('_', '-') + algorithm.suffix(),
        parameter,
        method(parameter),
        ridgeShare,
        tuning == TuningRule.AUTO ? null : Criterion.valueOf(tuning.name()),
        penalty == PenaltyType.NONE ? new double[] {0} : lambdas,
        folds,
        standardize,
        grouped,
        unpenalized,
        refit,
        subsamples,
        seed);
  }

  private void checkCombination() {
    boolean eas = penalty == PenaltyType.EAS;
    Checks.require(
        algorithm == Algorithm.PATH
            || Set.of(PenaltyType.SCAD, PenaltyType.MCP, PenaltyType.HARD).contains(penalty),
        "The choice of algorithm belongs to SCAD, MCP and HARD only.");
    Checks.require(
        !grouped || algorithm != Algorithm.ONE_STEP, "The one-step update has no path for groups.");
    Checks.require(
        alpha.isEmpty() || penalty == PenaltyType.ELASTIC_NET,
        "Alpha belongs to the elastic net only.");
    Checks.require(
        concavity.isEmpty() || penalty == PenaltyType.SCAD || penalty == PenaltyType.MCP,
        "The concavity a belongs to SCAD and MCP only.");
    Checks.require(
        gamma.isEmpty() || eas || penalty == PenaltyType.ADAPTIVE,
        "Gamma belongs to the adaptive lasso and EAS only.");
    Checks.require(
        fraction.isEmpty() || (eas && lambdas.length == 0),
        "The fraction s belongs to EAS only, and takes the place of lambda.");
    Checks.require(
        !grouped || !eas,
        "EAS has no path for groups. Use the adaptive lasso, or select the levels one by one.");
    Checks.require(
        lambdas.length == 0 || penalty != PenaltyType.NONE,
        "Without a penalty there is no lambda to choose.");
  }

  private PathMethod method(double parameter) {
    return switch (penalty) {
      case NONE, LASSO -> new PenaltyPath(ElasticNet.LASSO);
      case RIDGE -> new PenaltyPath(ElasticNet.RIDGE);
      case ELASTIC_NET -> new PenaltyPath(new ElasticNet(parameter));
      case ADAPTIVE -> new AdaptiveLasso(parameter);
      case EAS -> new EfficientAdaptiveShrinkage(parameter, fraction);
      case SCAD -> concave(new Scad(parameter));
      case MCP -> concave(new Mcp(parameter));
      case HARD -> concave(new Hard());
    };
  }

  private PathMethod concave(Penalty shape) {
    return switch (algorithm) {
      case PATH -> new PenaltyPath(shape);
      case FROM_FULL -> new FromFullFit(shape);
      case ONE_STEP -> new OneStep(shape);
    };
  }

  /** Each name must be a covariate or an interaction. */
  static void checkUnpenalized(SelectionPlan plan, Formula formula, Schema schema) {
    Set<String> effects = new HashSet<>(formula.covariateNames(schema));
    effects.addAll(formula.roles().smooth());
    formula.interactions().forEach(interaction -> effects.add(interaction.name()));
    for (String name : plan.unpenalized()) {
      Checks.require(
          effects.contains(name),
          Wording.quote(name)
              + " is to stay unpenalized, but is neither a covariate nor an interaction.");
    }
  }
}

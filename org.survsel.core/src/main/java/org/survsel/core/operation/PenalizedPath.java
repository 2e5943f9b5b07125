package org.survsel.core.operation;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import org.survsel.core.cox.PathFit;
import org.survsel.core.cox.PenalizedCox;
import org.survsel.core.cox.SelectionPlan;
import org.survsel.core.design.CellChecks;
import org.survsel.core.design.Formula;
import org.survsel.core.design.Wording;
import org.survsel.core.penalty.AdaptiveLasso;
import org.survsel.core.penalty.Criterion;
import org.survsel.core.penalty.EfficientAdaptiveShrinkage;
import org.survsel.core.penalty.ElasticNet;
import org.survsel.core.penalty.Hard;
import org.survsel.core.penalty.Mcp;
import org.survsel.core.penalty.PathMethod;
import org.survsel.core.penalty.PenaltyPath;
import org.survsel.core.penalty.Scad;
import org.survsel.core.report.PathReport;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/**
 * Cox regression with variable selection. Returns a model and the tables coefficients, summary,
 * path and tuning. Immutable.
 */
public final class PenalizedPath implements Learner {
  /** The seed of folds and subsamples unless another is chosen. */
  public static final long DEFAULT_SEED = 1;

  private static final int MAX_REPEATS = 10_000;

  private final PenalizedCox regression;

  private PenalizedPath(PenalizedCox regression) {
    this.regression = regression;
  }

  public static Builder builder(LearnerOptions options) {
    return new Builder(options);
  }

  @Override
  public Outputs check(Schema schema) {
    Formula formula = regression.formula();
    formula.check(schema);
    Set<String> effects = new HashSet<>(formula.covariateNames(schema));
    formula.interactions().forEach(interaction -> effects.add(interaction.name()));
    Checks.require(!effects.isEmpty(), "There are no covariates to select from.");
    for (String name : regression.plan().unpenalized()) {
      Checks.require(
          effects.contains(name),
          Wording.quote(name)
              + " is to stay unpenalized, but is neither a covariate nor an interaction.");
    }
    return new Outputs(LearnerOptions.specOf(formula, schema, false), PathTables.schemas());
  }

  @Override
  public Result run(Table table, RunContext context) {
    CellChecks.requireNoWords(table, regression.formula().roles().numericColumns());
    check(table.schema());
    return context.run(
        (workers, progress) -> {
          PathFit fit = regression.fit(table, workers, progress);
          return new Result(fit.model(), PathTables.of(fit), PathReport.of(fit));
        });
  }

  @Override
  public List<String> columnsUsed(Schema schema) {
    return ModelTables.columnsUsed(regression.formula(), schema);
  }

  /**
   * Collects the options of the Penalized Path. Each shape parameter belongs to its own penalty.
   */
  public static final class Builder {
    private final LearnerOptions options;
    private PenaltyType penalty = PenaltyType.SCAD;
    private TuningRule tuning = TuningRule.AUTO;
    private double[] lambdas = new double[0];
    private OptionalDouble alpha = OptionalDouble.empty();
    private OptionalDouble concavity = OptionalDouble.empty();
    private OptionalDouble gamma = OptionalDouble.empty();
    private OptionalDouble fraction = OptionalDouble.empty();
    private int folds = 10;
    private boolean standardize = true;
    private boolean grouped;
    private List<String> unpenalized = List.of();
    private boolean refit;
    private int subsamples;
    private long seed = DEFAULT_SEED;

    private Builder(LearnerOptions options) {
      this.options = options;
    }

    public Builder penalty(PenaltyType type) {
      penalty = type;
      return this;
    }

    public Builder tuning(TuningRule rule) {
      tuning = rule;
      return this;
    }

    /** These values instead of the grid; none restores the grid. */
    public Builder lambdas(double... values) {
      Checks.require(
          values.length <= MAX_REPEATS, "At most " + MAX_REPEATS + " lambdas can be given.");
      Checks.require(
          Arrays.stream(values).allMatch(value -> value >= 0 && Double.isFinite(value)),
          "Each lambda must be a finite number of at least 0.");
      lambdas =
          Arrays.stream(values)
              .map(value -> -Math.abs(value))
              .distinct()
              .sorted()
              .map(Math::abs)
              .toArray();
      return this;
    }

    /** The elastic net's share of lasso; 0.5 by default. */
    public Builder alpha(double share) {
      Checks.require(share >= 0 && share <= 1, "The elastic net's alpha must lie between 0 and 1.");
      alpha = OptionalDouble.of(share);
      return this;
    }

    /** The a of SCAD, 3.7 by default, or of MCP, 3 by default. */
    public Builder concavity(double a) {
      concavity = OptionalDouble.of(a);
      return this;
    }

    /** The power of the weights of the adaptive lasso and of EAS; 1 by default. */
    public Builder gamma(double power) {
      Checks.require(power > 0 && power <= 10, "Gamma must be above 0 and at most 10.");
      gamma = OptionalDouble.of(power);
      return this;
    }

    /** Takes the EAS solution at this fraction s instead of tuning. */
    public Builder fraction(double s) {
      Checks.require(s >= 0 && s <= 1, "The fraction s must lie between 0 and 1.");
      fraction = OptionalDouble.of(s);
      return this;
    }

    /** 10 by default. */
    public Builder folds(int count) {
      Checks.require(
          count >= 3 && count <= MAX_REPEATS,
          "The number of folds must lie between 3 and " + MAX_REPEATS + ".");
      folds = count;
      return this;
    }

    public Builder standardize(boolean scale) {
      standardize = scale;
      return this;
    }

    /** Selects all terms of a categorical column or an interaction, or none. */
    public Builder grouped(boolean together) {
      grouped = together;
      return this;
    }

    /** Covariates, or interactions named a:b, that always stay in the model. */
    public Builder unpenalized(List<String> names) {
      unpenalized = List.copyOf(names);
      return this;
    }

    /** Estimates the selected terms again without the penalty. */
    public Builder refit(boolean again) {
      refit = again;
      return this;
    }

    /** How many subsamples the selection frequencies come from; none by default. */
    public Builder subsamples(int count) {
      Checks.require(
          count >= 0 && count <= MAX_REPEATS,
          "The number of subsamples must lie between 0 and " + MAX_REPEATS + ".");
      subsamples = count;
      return this;
    }

    public Builder seed(long value) {
      seed = value;
      return this;
    }

    public PenalizedPath build() {
      checkCombination();
      double parameter =
          switch (penalty) {
            case ELASTIC_NET -> alpha.orElse(0.5);
            case SCAD -> concavity.orElse(3.7);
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
          penalty == PenaltyType.RIDGE
              ? 1
              : (penalty == PenaltyType.ELASTIC_NET ? 1 - parameter : 0);
      SelectionPlan plan =
          new SelectionPlan(
              penalty.name().toLowerCase(Locale.ROOT).replace('_', '-'),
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
      return new PenalizedPath(
          new PenalizedCox(options.formula(), options.efron(), options.level(), plan));
    }

    private void checkCombination() {
      boolean eas = penalty == PenaltyType.EAS;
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
        case SCAD -> new PenaltyPath(new Scad(parameter));
        case MCP -> new PenaltyPath(new Mcp(parameter));
        case HARD -> new PenaltyPath(new Hard());
      };
    }
  }
}

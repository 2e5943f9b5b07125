package org.survsel.core.operation;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.additive.AdditiveFit;
import org.survsel.core.formula.Formula;
import org.survsel.core.output.AdditiveTables;
import org.survsel.core.recipe.AdditiveEstimator;
import org.survsel.core.recipe.NumericOption;
import org.survsel.core.recipe.PenaltyKind;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.recipe.SelectionPlan;
import org.survsel.core.recipe.VaryingPlan;
import org.survsel.core.report.AdditiveReport;
import org.survsel.core.selection.AnalysisPlan;

/**
 * Additive hazards regression, whose coefficients are risk differences and may vary with an
 * exposure. Returns a model and the tables coefficients, summary, curves and functions. Immutable.
 */
public final class AdditiveHazards extends RecipeLearner {
  private AdditiveHazards(Recipe recipe, AnalysisPlan extras) {
    super(recipe, extras, AdditiveFit.class, AdditiveTables.of(recipe, extras), AdditiveReport::of);
  }

  /** The options cannot have an offset. Ties need no method here. */
  public static Builder builder(LearnerOptions options) {
    return new Builder(options);
  }

  /**
   * Collects the options of the Additive Hazards Learner. By default there is no penalty, and
   * SCAD's a is 2 + sqrt(3).
   */
  public static final class Builder extends SelectionBuilder<Builder> {
    private final LearnerOptions options;
    private @Nullable String cluster;
    private @Nullable String exposure;
    private List<String> varying = List.of();
    private OptionalDouble bandwidth = OptionalDouble.empty();
    private OptionalInt basisSize = OptionalInt.empty();
    private double[] functionLambdas = new double[0];

    private Builder(LearnerOptions options) {
      super(PenaltyType.NONE, options);
      this.options = options;
    }

    @Override
    Builder self() {
      return this;
    }

    @Override
    double usualShape(PenaltyKind kind) {
      return kind == PenaltyKind.SCAD ? Defaults.ADDITIVE_SCAD_CONCAVITY : super.usualShape(kind);
    }

    /** The column that gets a curve, and with which coefficients can vary; null for none. */
    public Builder exposure(@Nullable String column) {
      exposure = column;
      return this;
    }

    /** Covariates whose coefficient is a function of the exposure. */
    public Builder varying(List<String> columns) {
      varying = VaryingPlan.checked(columns);
      return this;
    }

    /** Half the width of the window, in the exposure's unit. By default it is cross-validated. */
    public Builder bandwidth(double width) {
      bandwidth = OptionalDouble.of(width);
      return this;
    }

    /** The B-splines of each function. By default BIC chooses. */
    public Builder basisSize(int count) {
      basisSize = OptionalInt.of(NumericOption.FUNCTION_BASIS_SIZE.checked(count));
      return this;
    }

    /** These values instead of the grid, for the penalty on whole functions. */
    public Builder functionLambdas(double... values) {
      functionLambdas = SelectionPlan.falling(values);
      return this;
    }

    /**
     * Rows with the same value in this column may be correlated; null for none. Folds, tuning and
     * standard errors allow for it.
     */
    public Builder cluster(@Nullable String column) {
      cluster = column;
      return this;
    }

    public AdditiveHazards build() {
      VaryingPlan own = new VaryingPlan(varying, bandwidth, basisSize, functionLambdas);
      Formula formula =
          options.formula(cluster, Stream.ofNullable(exposure).toList()).including(varying);
      return new AdditiveHazards(
          options.recipe(formula, chosenSeed(), new AdditiveEstimator(plan(), own)), extras(false));
    }
  }
}

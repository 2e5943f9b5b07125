package org.survsel.core.operation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.survsel.core.lifetime.LifetimeFamily;
import org.survsel.core.output.ParametricTables;
import org.survsel.core.parametric.ParametricFit;
import org.survsel.core.recipe.ParametricEstimator;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.report.ParametricReport;
import org.survsel.core.selection.AnalysisPlan;

/**
 * Regression with a formula for the baseline. It takes events that lie between two times, and
 * predicts beyond the follow-up. Returns a model and the tables coefficients, summary and families.
 * Immutable.
 */
public final class ParametricSurvival extends RecipeLearner {
  private ParametricSurvival(Recipe recipe, AnalysisPlan extras) {
    super(
        recipe,
        extras,
        ParametricFit.class,
        ParametricTables.of(recipe, extras),
        ParametricReport::of);
  }

  /** For intervals, give the options a coding with an upper time. */
  public static Builder builder(LearnerOptions options) {
    return new Builder(options);
  }

  /** Collects the options of the Parametric Survival Learner. By default there is no penalty. */
  public static final class Builder extends SelectionBuilder<Builder> {
    private final LearnerOptions options;
    private SurvivalFamily family = SurvivalFamily.AUTO;
    private int knots = Defaults.BASELINE_KNOTS;
    private @Nullable String cluster;

    private Builder(LearnerOptions options) {
      super(PenaltyType.NONE, options);
      this.options = options;
    }

    @Override
    Builder self() {
      return this;
    }

    public Builder family(SurvivalFamily value) {
      family = value;
      return this;
    }

    /** The spline's inner knots. */
    public Builder baselineKnots(int count) {
      knots = count;
      return this;
    }

    /** Rows with the same value may be correlated. Errors and selection allow for it. */
    public Builder cluster(@Nullable String column) {
      cluster = column;
      return this;
    }

    public ParametricSurvival build() {
      return new ParametricSurvival(
          options.recipe(
              options.formula(cluster, List.of()),
              chosenSeed(),
              new ParametricEstimator(
                  plan(),
                  family == SurvivalFamily.AUTO ? null : LifetimeFamily.valueOf(family.name()),
                  knots)),
          extras(false));
    }
  }
}

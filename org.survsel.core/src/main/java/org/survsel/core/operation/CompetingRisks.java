package org.survsel.core.operation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.survsel.core.competing.CompetingFit;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Recording;
import org.survsel.core.output.CompetingTables;
import org.survsel.core.recipe.CompetingEstimator;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.report.CompetingReport;
import org.survsel.core.selection.AnalysisPlan;

/**
 * Regression when other events can rule out the one of interest. Returns a model and the tables
 * coefficients, summary and, on request, inference. Immutable.
 */
public final class CompetingRisks extends RecipeLearner {
  private CompetingRisks(Recipe recipe, AnalysisPlan extras) {
    super(
        recipe,
        extras,
        CompetingFit.class,
        CompetingTables.of(recipe, extras),
        CompetingReport::of);
  }

  /**
   * If the options name no competing values, these are all that are neither an event's nor
   * censored. Unless they are listed, 0 alone is censored.
   */
  public static Builder builder(LearnerOptions options) {
    return new Builder(options);
  }

  /** Collects the options of the Competing Risks Learner. By default there is no penalty. */
  public static final class Builder extends SelectionBuilder<Builder> {
    private final LearnerOptions options;
    private CompetingMethod method = CompetingMethod.CAUSE_SPECIFIC;
    private @Nullable String cluster;

    private Builder(LearnerOptions options) {
      super(PenaltyType.NONE, options);
      this.options = options;
    }

    @Override
    Builder self() {
      return this;
    }

    public Builder method(CompetingMethod chosen) {
      method = chosen;
      return this;
    }

    /** Rows with the same value in this column may be correlated; null for none. */
    public Builder cluster(@Nullable String column) {
      cluster = column;
      return this;
    }

    public CompetingRisks build() {
      CompetingEstimator estimator =
          new CompetingEstimator(plan(), method == CompetingMethod.FINE_GRAY);
      Formula formula = options.formula(cluster, List.of());
      Recording recording = formula.roles().recording();
      if (!recording.competes()) {
        formula = formula.withRoles(formula.roles().with(recording.withCompeting(null)));
      }
      return new CompetingRisks(options.recipe(formula, chosenSeed(), estimator), extras(true));
    }
  }
}

package org.survsel.core.operation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.survsel.core.output.PathTables;
import org.survsel.core.recipe.PathEstimator;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.report.PathReport;
import org.survsel.core.selection.AnalysisPlan;
import org.survsel.core.selection.PathFit;

/**
 * Cox regression with variable selection. Returns a model and the tables coefficients, summary,
 * path, tuning and, on request, inference. Immutable.
 */
public final class PenalizedPath extends RecipeLearner {
  private PenalizedPath(Recipe recipe, AnalysisPlan extras) {
    super(recipe, extras, PathFit.class, PathTables.of(recipe, extras), PathReport::of);
  }

  public static Builder builder(LearnerOptions options) {
    return new Builder(options);
  }

  /** Collects the options of the Penalized Path. The default penalty is SCAD. */
  public static final class Builder extends SelectionBuilder<Builder> {
    private final LearnerOptions options;
    private @Nullable String cluster;

    private Builder(LearnerOptions options) {
      super(PenaltyType.SCAD, options);
      this.options = options;
    }

    @Override
    Builder self() {
      return this;
    }

    // Release 0.2 declared these two here, and compiled callers name this class.
    @Override
    public Builder refit(boolean again) {
      return super.refit(again);
    }

    @Override
    public Builder subsamples(int count) {
      return super.subsamples(count);
    }

    /**
     * Rows with the same value in this column may be correlated; null for none. Folds, tuning and
     * standard errors allow for it.
     */
    public Builder cluster(@Nullable String column) {
      cluster = column;
      return this;
    }

    public PenalizedPath build() {
      return new PenalizedPath(
          options.recipe(
              options.formula(cluster, List.of()), chosenSeed(), new PathEstimator(plan())),
          extras(true));
    }
  }
}

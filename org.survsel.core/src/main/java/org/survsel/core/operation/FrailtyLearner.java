package org.survsel.core.operation;

import java.util.List;
import org.survsel.core.frailty.FrailtyFit;
import org.survsel.core.output.FrailtyTables;
import org.survsel.core.recipe.FrailtyEstimator;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.report.FrailtyReport;
import org.survsel.core.selection.AnalysisPlan;

/**
 * Cox regression with a gamma frailty that the rows of a cluster share. Returns a model and the
 * tables coefficients, summary and frailties. Immutable.
 */
public final class FrailtyLearner extends RecipeLearner {
  private FrailtyLearner(Recipe recipe, AnalysisPlan extras) {
    super(recipe, extras, FrailtyFit.class, FrailtyTables.of(recipe, extras), FrailtyReport::of);
  }

  /** Weights must be counts. Ties are Breslow's unless they say otherwise. */
  public static Builder builder(LearnerOptions options, String clusterColumn) {
    return new Builder(options, clusterColumn);
  }

  /** Collects the options of the Frailty Learner. By default there is no penalty. */
  public static final class Builder extends SelectionBuilder<Builder> {
    private final LearnerOptions options;
    private final String cluster;

    private Builder(LearnerOptions options, String cluster) {
      super(PenaltyType.NONE, options);
      this.options = options;
      this.cluster = cluster;
    }

    @Override
    Builder self() {
      return this;
    }

    public FrailtyLearner build() {
      return new FrailtyLearner(
          options.recipe(
              options.formula(cluster, List.of()), chosenSeed(), new FrailtyEstimator(plan())),
          extras(false));
    }
  }
}

package org.survsel.core.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Formula;
import org.survsel.core.message.Require;
import org.survsel.core.message.Wording;
import org.survsel.core.output.SmoothTables;
import org.survsel.core.recipe.NumericOption;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.recipe.SemiparametricEstimator;
import org.survsel.core.recipe.SmoothPlan;
import org.survsel.core.recipe.SmoothingRule;
import org.survsel.core.report.SmoothReport;
import org.survsel.core.selection.AnalysisPlan;
import org.survsel.core.semiparametric.SmoothFit;

/**
 * Cox regression with smooth effects and selected linear terms. Returns a model and the tables
 * coefficients, summary, curves and components. Immutable.
 */
public final class SemiparametricCox extends RecipeLearner {
  private SemiparametricCox(Recipe recipe, AnalysisPlan extras) {
    super(recipe, extras, SmoothFit.class, SmoothTables.of(recipe, extras), SmoothReport::of);
  }

  public static Builder builder(LearnerOptions options) {
    return new Builder(options);
  }

  /** Collects the options of the Semiparametric Cox. The default penalty is SCAD. */
  public static final class Builder extends SelectionBuilder<Builder> {
    private final LearnerOptions options;
    private @Nullable String cluster;
    private final Set<String> columns = new LinkedHashSet<>();
    private final List<Formula.Interaction> interactions = new ArrayList<>();
    private OptionalInt knots = OptionalInt.empty();
    private Smoothing smoothing = Smoothing.REML;
    private double[] parameters = new double[0];

    private Builder(LearnerOptions options) {
      super(PenaltyType.SCAD, options);
      this.options = options;
    }

    @Override
    Builder self() {
      return this;
    }

    /** Gives the column a curve, and takes it out of the linear covariates. */
    public Builder smooth(String column) {
      columns.add(column);
      return this;
    }

    /** Gives both columns a curve, and the pair a surface. */
    public Builder smoothInteraction(String first, String second) {
      Require.that(
          !first.equals(second),
          "The interaction "
              + Wording.quote(first + ":" + second)
              + " needs two different columns.");
      if (!interactions.contains(new Formula.Interaction(first, second))
          && !interactions.contains(new Formula.Interaction(second, first))) {
        interactions.add(new Formula.Interaction(first, second));
      }
      return smooth(first).smooth(second);
    }

    /** By default 10 n^(2/5), and at most 200. */
    public Builder knots(int count) {
      knots = OptionalInt.of(NumericOption.KNOTS.checked(count));
      return this;
    }

    /** REML by default. */
    public Builder smoothing(Smoothing rule) {
      smoothing = rule;
      return this;
    }

    /** Fixes the smoothing: one value for all, or those of the table components in their order. */
    public Builder smoothingParameters(double... values) {
      parameters = Arrays.stream(values).map(NumericOption.SMOOTHING::checked).toArray();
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

    public SemiparametricCox build() {
      SmoothPlan smooth =
          new SmoothPlan(interactions, knots, SmoothingRule.valueOf(smoothing.name()), parameters);
      return new SemiparametricCox(
          options.recipe(
              options.formula(cluster, List.copyOf(columns)),
              chosenSeed(),
              new SemiparametricEstimator(plan(), smooth)),
          extras(false));
    }
  }
}

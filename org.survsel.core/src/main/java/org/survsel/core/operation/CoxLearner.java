package org.survsel.core.operation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.cox.CoxFit;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Roles;
import org.survsel.core.formula.WeightKind;
import org.survsel.core.model.ModelInputs;
import org.survsel.core.output.CoxTables;
import org.survsel.core.recipe.CoxEstimator;
import org.survsel.core.recipe.InferenceRule;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.recipe.VarianceRule;
import org.survsel.core.report.CoxReport;
import org.survsel.core.selection.AnalysisPlan;
import org.survsel.core.table.Schema;

/**
 * Cox regression without a penalty. Returns a model and the tables coefficients, summary, baseline,
 * ph_test, residuals, tests and, with effects that change, periods. The residuals are computed as
 * they are read, which is fastest row by row. Immutable.
 */
public final class CoxLearner extends RecipeLearner {
  private final boolean termResiduals;

  private CoxLearner(Recipe recipe, boolean termResiduals, boolean fullBaseline) {
    super(
        recipe,
        new AnalysisPlan(InferenceRule.NONE, 0, termResiduals),
        CoxFit.class,
        CoxTables.of(recipe, fullBaseline),
        CoxReport::of);
    this.termResiduals = termResiduals;
  }

  public static Builder builder(LearnerOptions options) {
    return new Builder(options);
  }

  /** Levels, periods and shapes give the residuals columns that only the rows can tell. */
  @Override
  Map<String, Schema> schemas(Recipe recipe, ModelInputs inputs) {
    Map<String, Schema> schemas = new HashMap<>(super.schemas(recipe, inputs));
    Formula formula = recipe.formula();
    if (!termResiduals
        || (inputs.categorical().isEmpty()
            && inputs.numeric().stream().noneMatch(formula::mayBeIdentifier)
            && formula.periods().columns().isEmpty()
            && !formula.shapes().any())) {
      schemas.put(
          CoxTables.RESIDUALS,
          CoxTables.residualSchema(
              Stream.concat(
                      inputs.numeric().stream(),
                      formula.interactions().stream().map(Formula.Interaction::name))
                  .filter(term -> termResiduals)
                  .toList()));
    }
    return schemas;
  }

  /** Collects the options of the Cox Learner. */
  public static final class Builder {
    private final LearnerOptions options;
    private Variance variance = Variance.AUTO;
    private @Nullable String cluster;
    private boolean firth;
    private long seed = DEFAULT_SEED;
    private boolean termResiduals = true;
    private boolean fullBaseline = true;
    private boolean predictionLimits;

    private Builder(LearnerOptions options) {
      this.options = options;
    }

    public Builder variance(Variance method) {
      variance = method;
      return this;
    }

    /** Rows with the same value in this column may be correlated; null for none. */
    public Builder cluster(@Nullable String column) {
      cluster = column;
      return this;
    }

    public Builder firth(boolean correct) {
      firth = correct;
      return this;
    }

    /**
     * Whether the residuals table has Schoenfeld and dfbeta columns for each term; by default it
     * has.
     */
    public Builder termResiduals(boolean include) {
      termResiduals = include;
      return this;
    }

    /**
     * Whether the baseline table has every event time, as by default, or at most 10,000 of each
     * stratum. The model always has all.
     */
    public Builder fullBaseline(boolean every) {
      fullBaseline = every;
      return this;
    }

    /**
     * Whether the model keeps the means of each risk set, which confidence limits of predictions
     * need. Off by default, because single rows' covariates can be worked out from them.
     */
    public Builder predictionLimits(boolean keep) {
      predictionLimits = keep;
      return this;
    }

    /** Of the imputations. */
    public Builder seed(long value) {
      seed = value;
      return this;
    }

    public CoxLearner build() {
      CoxEstimator estimator =
          new CoxEstimator(VarianceRule.valueOf(variance.name()), firth, predictionLimits);
      Formula formula = options.formula(cluster, List.of());
      Roles roles = formula.roles();
      // As in R, errors from the model take any weight for a count.
      if (variance == Variance.MODEL && roles.weights() != null && roles.weightKind() == null) {
        formula = formula.withRoles(roles.withWeightKind(WeightKind.COUNTS));
      }
      // Firth's estimates are finite against any level.
      if (firth && formula.referenceEvents() == 1) {
        formula = formula.withReferences(List.of(), 0);
      }
      Recipe recipe =
          options.recipe(formula, formula.missing().imputes() ? seed : DEFAULT_SEED, estimator);
      return new CoxLearner(recipe, termResiduals, fullBaseline);
    }
  }
}

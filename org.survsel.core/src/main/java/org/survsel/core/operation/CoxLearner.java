package org.survsel.core.operation;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.cox.CoxFit;
import org.survsel.core.cox.CoxRegression;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Roles;
import org.survsel.core.formula.WeightKind;
import org.survsel.core.model.ModelInputs;
import org.survsel.core.output.CoxTables;
import org.survsel.core.recipe.Estimator;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.recipe.VarianceRule;
import org.survsel.core.report.CoxReport;
import org.survsel.core.report.Report;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/**
 * Cox regression without a penalty. Returns a model and the tables coefficients, summary, baseline,
 * ph_test, residuals and, with effects that change, periods. The residuals are computed as they are
 * read, which is fastest row by row. Immutable.
 */
public final class CoxLearner implements Learner {
  private final CoxRegression regression;

  private final boolean termResiduals;

  private final boolean fullBaseline;

  private CoxLearner(CoxRegression regression, boolean termResiduals, boolean fullBaseline) {
    this.fullBaseline = fullBaseline;
    this.termResiduals = termResiduals;
    this.regression = regression;
  }

  public static Builder builder(LearnerOptions options) {
    return new Builder(options);
  }

  @Override
  public Outputs check(Schema schema) {
    Recipe recipe = regression.recipe();
    recipe.check(schema);
    ModelInputs inputs = ModelInputs.expectedOf(recipe, schema);
    Optional<List<String>> residualTerms = Optional.of(List.of());
    if (termResiduals) {
      Stream<String> interactions =
          recipe.formula().interactions().stream().map(Formula.Interaction::name);
      residualTerms =
          inputs.categorical().isEmpty() && recipe.formula().periods().columns().isEmpty()
              ? Optional.of(Stream.concat(inputs.numeric().stream(), interactions).toList())
              : Optional.empty();
    }
    return new Outputs(new ModelSpec(inputs), CoxTables.schemas(recipe, residualTerms));
  }

  @Override
  public Result run(Table table, RunContext context) {
    regression.recipe().check(table.schema());
    return context.run(
        (workers, progress) -> {
          List<CoxFit> fits =
              regression.analyse(table, termResiduals, workers, progress.part(0, 0.9));
          progress.report(0.9, "Drawing the report");
          // The report's working vectors are gone before those of the residuals are made.
          Report report = CoxReport.of(fits.get(0));
          return new Result(fits.get(0).model(), CoxTables.of(fits, fullBaseline), report);
        });
  }

  @Override
  public List<String> columnsUsed(Schema schema) {
    return regression.recipe().formula().columns(schema);
  }

  @Override
  public List<String> columnsInspected(Schema schema) {
    return regression.recipe().formula().columnsInspected(schema);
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
      Estimator.Cox estimator =
          new Estimator.Cox(VarianceRule.valueOf(variance.name()), firth, predictionLimits);
      Formula formula = options.formula(cluster, List.of());
      Roles roles = formula.roles();
      // As in R, errors from the model take any weight for a count.
      if (variance == Variance.MODEL && roles.weights() != null && roles.weightKind() == null) {
        formula = formula.withRoles(roles.withWeightKind(WeightKind.COUNTS));
      }
      Recipe recipe =
          options.recipe(formula, formula.missing().imputes() ? seed : DEFAULT_SEED, estimator);
      return new CoxLearner(new CoxRegression(recipe, estimator), termResiduals, fullBaseline);
    }
  }
}

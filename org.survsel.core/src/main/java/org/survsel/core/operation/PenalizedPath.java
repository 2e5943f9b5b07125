package org.survsel.core.operation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.survsel.core.cox.PenalizedCox;
import org.survsel.core.output.PathTables;
import org.survsel.core.output.TableSet;
import org.survsel.core.recipe.Estimator;
import org.survsel.core.recipe.InferenceRule;
import org.survsel.core.recipe.NumericOption;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.report.PathReport;
import org.survsel.core.selection.PathFit;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/**
 * Cox regression with variable selection. Returns a model and the tables coefficients, summary,
 * path, tuning and, on request, inference. Immutable.
 */
public final class PenalizedPath implements Learner {

  private final PenalizedCox regression;

  private final int subsamples;

  private final InferenceRule inference;
  private final TableSet<PathFit> tables;

  private PenalizedPath(PenalizedCox regression, int subsamples, InferenceRule inference) {
    this.inference = inference;
    this.tables = PathTables.of(regression.recipe(), inference);
    this.subsamples = subsamples;
    this.regression = regression;
  }

  public static Builder builder(LearnerOptions options) {
    return new Builder(options);
  }

  @Override
  public Outputs check(Schema schema) {
    return Outputs.of(regression.recipe(), schema, tables.schemas());
  }

  @Override
  public Result run(Table table, RunContext context) {
    regression.recipe().check(table.schema());
    PathFit fit =
        context.run(
            (workers, progress) ->
                regression.analyse(table, subsamples, inference, workers, progress));
    return new Result(fit.model(), tables.of(fit), PathReport.of(fit));
  }

  @Override
  public List<String> columnsUsed(Schema schema) {
    return regression.recipe().formula().columns(schema);
  }

  @Override
  public List<String> columnsInspected(Schema schema) {
    return regression.recipe().formula().columnsInspected(schema);
  }

  /** Collects the options of the Penalized Path. The default penalty is SCAD. */
  public static final class Builder extends SelectionBuilder<Builder> {
    private final LearnerOptions options;
    private @Nullable String cluster;
    private boolean refit;
    private int subsamples;

    private Builder(LearnerOptions options) {
      super(PenaltyType.SCAD);
      this.options = options;
    }

    @Override
    Builder self() {
      return this;
    }

    /** Estimates the selected terms again without the penalty. */
    public Builder refit(boolean again) {
      refit = again;
      return this;
    }

    /** How many subsamples the selection frequencies come from; none by default. */
    public Builder subsamples(int count) {
      subsamples = NumericOption.SUBSAMPLES.checked(count);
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

    public PenalizedPath build() {
      Estimator.Path estimator = new Estimator.Path(plan(), refit);
      Recipe recipe = options.recipe(options.formula(cluster, List.of()), chosenSeed(), estimator);
      return new PenalizedPath(
          new PenalizedCox(recipe, estimator), subsamples, inferenceRule(true));
    }
  }
}

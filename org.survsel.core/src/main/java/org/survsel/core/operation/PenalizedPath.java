package org.survsel.core.operation;

import java.util.List;
import org.survsel.core.cox.PathFit;
import org.survsel.core.cox.PenalizedCox;
import org.survsel.core.design.Formula;
import org.survsel.core.report.PathReport;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/**
 * Cox regression with variable selection. Returns a model and the tables coefficients, summary,
 * path and tuning. Immutable.
 */
public final class PenalizedPath implements Learner {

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
    Checks.require(
        !formula.covariateNames(schema).isEmpty(), "There are no covariates to select from.");
    SelectionBuilder.checkUnpenalized(regression.plan(), formula, schema);
    return new Outputs(LearnerOptions.specOf(formula, schema, false), PathTables.schemas());
  }

  @Override
  public Result run(Table table, RunContext context) {
    Checks.beforeRun(this, regression.formula(), table);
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

  /** Collects the options of the Penalized Path. The default penalty is SCAD. */
  public static final class Builder extends SelectionBuilder<Builder> {
    private final LearnerOptions options;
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
      Checks.require(
          count >= 0 && count <= MAX_REPEATS,
          "The number of subsamples must lie between 0 and " + MAX_REPEATS + ".");
      subsamples = count;
      return this;
    }

    public PenalizedPath build() {
      return new PenalizedPath(
          new PenalizedCox(
              options.formula(), options.efron(), options.level(), plan(refit, subsamples)));
    }
  }
}

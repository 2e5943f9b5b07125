package org.survsel.core.operation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.survsel.core.competing.CompetingFit;
import org.survsel.core.competing.CompetingRegression;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Recording;
import org.survsel.core.output.CompetingTables;
import org.survsel.core.output.TableSet;
import org.survsel.core.recipe.Estimator;
import org.survsel.core.recipe.InferenceRule;
import org.survsel.core.report.CompetingReport;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/**
 * Regression when other events can rule out the one of interest. Returns a model and the tables
 * coefficients, summary and, on request, inference. Immutable.
 */
public final class CompetingRisks implements Learner {
  private final CompetingRegression regression;
  private final InferenceRule inference;
  private final TableSet<CompetingFit> tables;

  private CompetingRisks(CompetingRegression regression, InferenceRule inference) {
    this.regression = regression;
    this.inference = inference;
    this.tables = CompetingTables.of(regression.recipe(), inference);
  }

  /**
   * If the options name no competing values, these are all that are neither an event's nor
   * censored. Unless they are listed, 0 alone is censored.
   */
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
    CompetingFit fit =
        context.run((workers, progress) -> regression.analyse(table, inference, workers, progress));
    return new Result(fit.model(), tables.of(fit), CompetingReport.of(fit));
  }

  @Override
  public List<String> columnsUsed(Schema schema) {
    return regression.recipe().formula().columns(schema);
  }

  @Override
  public List<String> columnsInspected(Schema schema) {
    return regression.recipe().formula().columnsInspected(schema);
  }

  /** Collects the options of the Competing Risks Learner. By default there is no penalty. */
  public static final class Builder extends SelectionBuilder<Builder> {
    private final LearnerOptions options;
    private CompetingMethod method = CompetingMethod.CAUSE_SPECIFIC;
    private @Nullable String cluster;

    private Builder(LearnerOptions options) {
      super(PenaltyType.NONE);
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
      Estimator.Competing estimator =
          new Estimator.Competing(plan(), method == CompetingMethod.FINE_GRAY);
      Formula formula = options.formula(cluster, List.of());
      Recording recording = formula.roles().recording();
      if (!recording.competes()) {
        formula = formula.withRoles(formula.roles().with(recording.withCompeting(null)));
      }
      return new CompetingRisks(
          new CompetingRegression(options.recipe(formula, chosenSeed(), estimator), estimator),
          inferenceRule(true));
    }
  }
}

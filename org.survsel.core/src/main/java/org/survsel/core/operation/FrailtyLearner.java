package org.survsel.core.operation;

import java.util.List;
import org.survsel.core.frailty.FrailtyFit;
import org.survsel.core.frailty.FrailtyRegression;
import org.survsel.core.output.FrailtyTables;
import org.survsel.core.output.InferenceTable;
import org.survsel.core.output.TableSet;
import org.survsel.core.recipe.Estimator;
import org.survsel.core.recipe.InferenceRule;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.report.FrailtyReport;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/**
 * Cox regression with a gamma frailty that the rows of a cluster share. Returns a model and the
 * tables coefficients, summary and frailties. Immutable.
 */
public final class FrailtyLearner implements Learner {

  private final FrailtyRegression regression;
  private final InferenceRule inference;
  private final TableSet<FrailtyFit> tables;

  private FrailtyLearner(FrailtyRegression regression, InferenceRule inference) {
    this.inference = inference;
    this.tables =
        InferenceTable.addTo(FrailtyTables.ALL, inference, regression.recipe(), FrailtyFit::path);
    this.regression = regression;
  }

  /** The options cannot have weights. Ties are Breslow's unless they say otherwise. */
  public static Builder builder(LearnerOptions options, String clusterColumn) {
    return new Builder(options, clusterColumn);
  }

  @Override
  public Outputs check(Schema schema) {
    return Outputs.of(regression.recipe(), schema, tables.schemas());
  }

  @Override
  public Result run(Table table, RunContext context) {
    regression.recipe().check(table.schema());
    FrailtyFit fit =
        context.run((workers, progress) -> regression.analyse(table, inference, workers, progress));
    return new Result(fit.path().model(), tables.of(fit), FrailtyReport.of(fit));
  }

  @Override
  public List<String> columnsUsed(Schema schema) {
    return regression.recipe().formula().columns(schema);
  }

  @Override
  public List<String> columnsInspected(Schema schema) {
    return regression.recipe().formula().columnsInspected(schema);
  }

  /** Collects the options of the Frailty Learner. By default there is no penalty. */
  public static final class Builder extends SelectionBuilder<Builder> {
    private final LearnerOptions options;
    private final String cluster;

    private Builder(LearnerOptions options, String cluster) {
      super(PenaltyType.NONE);
      this.options = options;
      this.cluster = cluster;
    }

    @Override
    Builder self() {
      return this;
    }

    public FrailtyLearner build() {
      Estimator.Frailty estimator = new Estimator.Frailty(plan());
      Recipe recipe = options.recipe(options.formula(cluster, List.of()), chosenSeed(), estimator);
      return new FrailtyLearner(new FrailtyRegression(recipe, estimator), inferenceRule(false));
    }
  }
}

package org.survsel.core.operation;

import java.util.List;
import java.util.Map;
import org.survsel.core.design.Formula;
import org.survsel.core.design.Roles;
import org.survsel.core.design.Wording;
import org.survsel.core.frailty.FrailtyFit;
import org.survsel.core.frailty.FrailtyRegression;
import org.survsel.core.model.FittedModel;
import org.survsel.core.report.FrailtyReport;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/**
 * Cox regression with a gamma frailty that the rows of a cluster share. Returns a model and the
 * tables coefficients, summary and frailties. Immutable.
 */
public final class FrailtyLearner implements Learner {
  private static final String FRAILTIES = "frailties";

  private static final Layout<FrailtyFit> SUMMARY_LAYOUT =
      PathTables.summary(FrailtyFit::path)
          .integer("clusters", fit -> fit.clusters().size())
          .number("frailty_variance", fit -> fit.heterogeneity().variance())
          .number("frailty_variance_std_error", fit -> fit.heterogeneity().stdError())
          .number("frailty_variance_lower", fit -> fit.heterogeneity().lower())
          .number("frailty_variance_upper", fit -> fit.heterogeneity().upper())
          .number("frailty_likelihood_ratio", fit -> fit.heterogeneity().statistic())
          .number("frailty_p_value", fit -> fit.heterogeneity().pValue())
          .number("kendall_tau", fit -> fit.heterogeneity().kendallsTau());
  private static final Layout<FrailtyFit.Cluster> CLUSTER_LAYOUT =
      new Layout<FrailtyFit.Cluster>()
          .text("cluster", FrailtyFit.Cluster::name)
          .integer("n", FrailtyFit.Cluster::rows)
          .integer("events", FrailtyFit.Cluster::events)
          .number("frailty", FrailtyFit.Cluster::frailty)
          .number("lower", FrailtyFit.Cluster::lower)
          .number("upper", FrailtyFit.Cluster::upper);

  private final FrailtyRegression regression;

  private FrailtyLearner(FrailtyRegression regression) {
    this.regression = regression;
  }

  /** The options cannot have weights. Ties are Breslow's unless they say otherwise. */
  public static Builder builder(LearnerOptions options, String clusterColumn) {
    return new Builder(options, clusterColumn);
  }

  @Override
  public Outputs check(Schema schema) {
    Formula formula = regression.formula();
    formula.check(schema);
    SelectionBuilder.checkUnpenalized(regression.plan(), formula, schema);
    String cluster = String.valueOf(formula.roles().cluster());
    Checks.require(
        !formula.covariateNames(schema).contains(cluster)
            && !formula.roles().withCluster(null).columns().contains(cluster),
        "Column " + Wording.quote(cluster) + " names the clusters and cannot have another role.");
    return new Outputs(
        LearnerOptions.specOf(formula, schema, false),
        Map.of(
            ModelTables.COEFFICIENTS,
            ModelTables.COEFFICIENT_LAYOUT.schema(),
            ModelTables.SUMMARY,
            SUMMARY_LAYOUT.schema(),
            FRAILTIES,
            CLUSTER_LAYOUT.schema()));
  }

  @Override
  public Result run(Table table, RunContext context) {
    Checks.beforeRun(this, regression.formula(), table);
    FrailtyFit fit = context.run((workers, progress) -> regression.fit(table, workers, progress));
    FittedModel model = fit.path().model();
    return new Result(
        model,
        Map.of(
            ModelTables.COEFFICIENTS,
            ModelTables.COEFFICIENT_LAYOUT.table(model.coefficients()),
            ModelTables.SUMMARY,
            SUMMARY_LAYOUT.table(List.of(fit)),
            FRAILTIES,
            CLUSTER_LAYOUT.table(fit.clusters())),
        FrailtyReport.of(fit));
  }

  @Override
  public List<String> columnsUsed(Schema schema) {
    return ModelTables.columnsUsed(regression.formula(), schema);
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
      Roles roles = options.formula().roles();
      Checks.require(roles.weights() == null, "The frailty model has no case weights.");
      return new FrailtyLearner(
          new FrailtyRegression(
              options.formula().withRoles(roles.withCluster(cluster)),
              options.efron(Ties.BRESLOW),
              options.level(),
              plan(false, 0)));
    }
  }
}

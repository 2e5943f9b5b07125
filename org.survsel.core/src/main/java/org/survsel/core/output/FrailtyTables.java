package org.survsel.core.output;

import org.survsel.core.frailty.FrailtyFit;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.selection.AnalysisPlan;

/** The output tables of the Frailty Learner. */
public final class FrailtyTables {
  private static final Layout<FrailtyFit> SUMMARY_LAYOUT =
      PathTables.summary(FrailtyFit::path)
          .integer("clusters", fit -> fit.clusters().size())
          .number("frailty_variance", fit -> fit.heterogeneity().variance().estimate())
          .number("frailty_variance_std_error", fit -> fit.heterogeneity().stdError())
          .number("frailty_variance_lower", fit -> fit.heterogeneity().variance().lower())
          .number("frailty_variance_upper", fit -> fit.heterogeneity().variance().upper())
          .number("frailty_likelihood_ratio", fit -> fit.heterogeneity().test().statistic())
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

  private FrailtyTables() {}

  public static TableSet<FrailtyFit> of(Recipe recipe, AnalysisPlan extras) {
    return PathTables.shared(recipe, extras, FrailtyFit::path)
        .withSummary(SUMMARY_LAYOUT)
        .with("frailties", CLUSTER_LAYOUT, FrailtyFit::clusters);
  }
}

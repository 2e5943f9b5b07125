package org.survsel.core.estimators;

import java.util.function.Function;
import org.survsel.core.additive.AdditiveModel;
import org.survsel.core.coding.Design;
import org.survsel.core.competing.CompetingRegression;
import org.survsel.core.cox.CoxModel;
import org.survsel.core.cox.CoxRegression;
import org.survsel.core.fitting.HazardModel;
import org.survsel.core.fitting.PenalizedRegression;
import org.survsel.core.fitting.Pipeline;
import org.survsel.core.fitting.Regression;
import org.survsel.core.frailty.FrailtyModel;
import org.survsel.core.inference.Imputations;
import org.survsel.core.message.Task;
import org.survsel.core.model.FittedModel;
import org.survsel.core.numeric.Workers;
import org.survsel.core.parametric.ParametricModel;
import org.survsel.core.recipe.AdditiveEstimator;
import org.survsel.core.recipe.CoxEstimator;
import org.survsel.core.recipe.Estimator;
import org.survsel.core.recipe.ParametricEstimator;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.recipe.SemiparametricEstimator;
import org.survsel.core.sample.Sample;
import org.survsel.core.selection.AnalysisPlan;
import org.survsel.core.semiparametric.SemiparametricModel;
import org.survsel.core.table.Table;

/** The one place in which an estimator gets its regression. */
public final class Regressions {
  private Regressions() {}

  public static Regression<?> of(Recipe recipe, AnalysisPlan plan) {
    Estimator estimator = recipe.estimator();
    Function<HazardModel<?>, Regression<?>> penalized =
        model -> new PenalizedRegression<>(recipe, model, plan);
    return switch (estimator.kind()) {
      case COX -> new CoxRegression(recipe, (CoxEstimator) estimator, plan.termResiduals());
      case PATH -> penalized.apply(new CoxModel(recipe));
      case SEMIPARAMETRIC ->
          penalized.apply(
              new SemiparametricModel(recipe, ((SemiparametricEstimator) estimator).smooth()));
      case PARAMETRIC ->
          penalized.apply(new ParametricModel(recipe, (ParametricEstimator) estimator));
      case FRAILTY -> penalized.apply(new FrailtyModel(recipe));
      case ADDITIVE ->
          penalized.apply(new AdditiveModel(recipe, ((AdditiveEstimator) estimator).varying()));
      case COMPETING -> new CompetingRegression(recipe, estimator.subdistribution(), plan);
    };
  }

  /** Runs a recipe on any rows, for the model alone. */
  public static FittedModel fit(Recipe recipe, Table table, Task task) {
    return Analysis.of(recipe, AnalysisPlan.NONE, table, task).model();
  }

  /** The rows that a recipe is fitted on, once or for each imputation. */
  public static Imputations<Sample> samples(Recipe recipe, Table table, Workers workers) {
    return Pipeline.designs(of(recipe, AnalysisPlan.NONE), table, Task.quiet(workers))
        .map(Design::sample);
  }
}

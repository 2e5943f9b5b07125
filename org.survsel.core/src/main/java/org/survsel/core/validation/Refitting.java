package org.survsel.core.validation;

import java.util.function.Function;
import org.survsel.core.additive.AdditiveModel;
import org.survsel.core.competing.CompetingRegression;
import org.survsel.core.cox.CoxModel;
import org.survsel.core.cox.CoxRegression;
import org.survsel.core.fitting.HazardModel;
import org.survsel.core.fitting.PenalizedRegression;
import org.survsel.core.fitting.Pipeline;
import org.survsel.core.fitting.Regression;
import org.survsel.core.frailty.FrailtyModel;
import org.survsel.core.message.Task;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.History;
import org.survsel.core.parametric.ParametricModel;
import org.survsel.core.recipe.Estimator;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.selection.PostSelectionPlan;
import org.survsel.core.semiparametric.SemiparametricModel;
import org.survsel.core.table.Table;

/** Runs any recipe on any rows, for the model alone. */
public final class Refitting {
  private Refitting() {}

  /** Repeats the last step that made a model: its recipe, or its recalibration. */
  public static FittedModel of(FittedModel model, Table table, Task task) {
    History.Recalibrated last = model.history().recalibration();
    return last == null
        ? of(model.requireRecipe(), table, task)
        : Recalibrator.of(model, model.roles(), table, last.withSlope(), task);
  }

  public static FittedModel of(Recipe recipe, Table table, Task task) {
    return Pipeline.fit(regression(recipe, PostSelectionPlan.NONE), table, task).fit().model();
  }

  public static Regression<?> regression(Recipe recipe, PostSelectionPlan extras) {
    Estimator estimator = recipe.estimator();
    Function<HazardModel<?>, Regression<?>> selecting =
        family -> new PenalizedRegression<>(recipe, family, extras);
    return switch (estimator.kind()) {
      case COX -> new CoxRegression(recipe, (Estimator.Cox) estimator, false);
      case PATH -> selecting.apply(new CoxModel(recipe));
      case SEMIPARAMETRIC ->
          selecting.apply(
              new SemiparametricModel(recipe, ((Estimator.Semiparametric) estimator).smooth()));
      case PARAMETRIC ->
          selecting.apply(new ParametricModel(recipe, (Estimator.Parametric) estimator));
      case FRAILTY -> selecting.apply(new FrailtyModel(recipe));
      case ADDITIVE ->
          selecting.apply(new AdditiveModel(recipe, ((Estimator.Additive) estimator).varying()));
      case COMPETING ->
          new CompetingRegression(
              recipe, ((Estimator.Competing) estimator).subdistribution(), extras);
    };
  }
}

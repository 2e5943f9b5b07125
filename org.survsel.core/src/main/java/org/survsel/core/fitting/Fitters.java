package org.survsel.core.fitting;

import org.survsel.core.additive.AdditiveRegression;
import org.survsel.core.competing.CompetingRegression;
import org.survsel.core.cox.CoxRegression;
import org.survsel.core.cox.PenalizedCox;
import org.survsel.core.frailty.FrailtyRegression;
import org.survsel.core.model.Fitter;
import org.survsel.core.recipe.Estimator;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.semiparametric.SemiparametricRegression;

/** Finds the code that runs a recipe. */
public final class Fitters {
  private Fitters() {}

  public static Fitter of(Recipe recipe) {
    Estimator estimator = recipe.estimator();
    Fitter fitter =
        switch (estimator.kind()) {
          case COX -> new CoxRegression(recipe, (Estimator.Cox) estimator);
          case PATH -> new PenalizedCox(recipe, (Estimator.Path) estimator);
          case SEMIPARAMETRIC ->
              new SemiparametricRegression(recipe, (Estimator.Semiparametric) estimator);
          case FRAILTY -> new FrailtyRegression(recipe, (Estimator.Frailty) estimator);
          case COMPETING -> new CompetingRegression(recipe, (Estimator.Competing) estimator);
          case ADDITIVE -> new AdditiveRegression(recipe, (Estimator.Additive) estimator);
        };
    return (rows, workers, progress) -> {
      recipe.check(rows.schema());
      return fitter.fit(rows, workers, progress);
    };
  }
}

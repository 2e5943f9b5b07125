package org.survsel.core.inference;

import java.util.ArrayList;
import java.util.List;
import org.survsel.core.design.Design;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.FitStatistics;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Hazard;
import org.survsel.core.model.Provenance;
import org.survsel.core.recipe.Recipe;

/** Completes any learner's estimates and hazard to a model. */
public record ModelAssembly(
    Recipe recipe, Design design, Estimates estimates, Provenance provenance) {
  public FittedModel model(Hazard hazard, FitStatistics statistics, List<String> earlierWarnings) {
    List<Coefficient> coefficients = CoefficientList.of(design, estimates, recipe.level());
    List<String> warnings = new ArrayList<>(earlierWarnings);
    warnings.addAll(CoefficientList.warnings(coefficients));
    return new FittedModel(
        recipe.settledBy(design),
        provenance,
        statistics,
        warnings,
        design.roles(),
        design.variables(),
        coefficients,
        estimates.covarianceOf(design),
        design.sample().strata(),
        hazard,
        null);
  }
}

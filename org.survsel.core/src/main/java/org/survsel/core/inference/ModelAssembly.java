package org.survsel.core.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.survsel.core.coding.Design;
import org.survsel.core.formula.Term;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.FitStatistics;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Hazard;
import org.survsel.core.model.Provenance;
import org.survsel.core.model.Spread;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.recipe.Recipe;

/** Completes any learner's estimates and hazard to a model. */
public record ModelAssembly(
    Recipe recipe, Design design, Estimates estimates, Provenance provenance) {
  private static final int MOST_DESCRIBED = 100;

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
        spreads(coefficients),
        coefficients,
        estimates.covarianceOf(design),
        design.sample().strata(),
        hazard,
        null);
  }

  /** Of very many candidates, only those that the model reads are described. */
  private List<Spread> spreads(List<Coefficient> coefficients) {
    Set<Term.Part> read =
        Set.copyOf(
            Term.partsOf(
                coefficients.stream()
                    .filter(Coefficient::selected)
                    .map(Coefficient::term)
                    .toList()));
    List<Spread> spreads = new ArrayList<>();
    for (int j = 0; j < design.terms().size(); j++) {
      Term term = design.terms().get(j);
      Term.Part part = term.parts().get(0);
      if (term.parts().size() == 1
          && part.level() == null
          && !term.isLater()
          && (design.terms().size() <= MOST_DESCRIBED || read.contains(part))) {
        spreads.add(Spread.of(part.column(), valuesInForce(j), design.scalings().get(j)));
      }
    }
    return spreads;
  }

  private double[] valuesInForce(int term) {
    Term.Period period = design.terms().get(term).period();
    double[] values = design.columns()[term];
    return period == null
        ? values
        : Vectors.select(
            values, Vectors.where(values.length, i -> design.outcome().stop()[i] <= period.to()));
  }
}

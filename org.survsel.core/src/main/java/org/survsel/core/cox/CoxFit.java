package org.survsel.core.cox;

import java.util.List;
import org.survsel.core.design.Design;
import org.survsel.core.likelihood.PartialLikelihood;
import org.survsel.core.likelihood.Residuals;
import org.survsel.core.model.FittedModel;
import org.survsel.core.numeric.Vectors;

/**
 * A Cox model with its diagnostics. Per-row values are in the order of the design's outcome.
 *
 * @param terms the estimable terms
 * @param tests the likelihood-ratio, Wald and score tests of all terms
 * @param dfbeta for each estimable term, on the standardized scale; empty unless asked for
 */
public record CoxFit(
    FittedModel model,
    Design design,
    int[] terms,
    PartialLikelihood likelihood,
    double[] linearPredictor,
    List<ChiSquare> tests,
    ProportionalHazards proportionalHazards,
    double[][] dfbeta,
    int iterations) {

  /** On the data's scale; NaN for rows without an event. */
  public double[] schoenfeldOf(int position) {
    double[] residuals = Residuals.schoenfeld(likelihood, design.columns()[terms[position]]);
    double scale = design.scalings().get(terms[position]).scale();
    return Vectors.of(
        residuals.length, i -> design.outcome().event()[i] ? residuals[i] * scale : Double.NaN);
  }

  /** On the data's scale. */
  public double[] dfbetaOf(int position) {
    return Vectors.scaled(dfbeta[position], 1 / design.scalings().get(terms[position]).scale());
  }
}

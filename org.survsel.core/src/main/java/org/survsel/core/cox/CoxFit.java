package org.survsel.core.cox;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.survsel.core.coding.Design;
import org.survsel.core.inference.ChiSquare;
import org.survsel.core.inference.Imputations;
import org.survsel.core.likelihood.PartialLikelihood;
import org.survsel.core.model.FittedModel;

/**
 * A Cox model with its diagnostics.
 *
 * @param terms the estimable terms
 * @param tests the likelihood-ratio, Wald and score tests of all terms
 * @param effects Wald's test of each covariate and interaction as a whole
 * @param changes for each covariate with periods, the test that they share its effect
 */
public record CoxFit(
    FittedModel model,
    Imputations<Rows> rows,
    int[] terms,
    List<ChiSquare> tests,
    List<ChiSquare> effects,
    List<ChiSquare> changes,
    ProportionalHazardsTests proportionalHazards,
    int iterations) {
  /**
   * What residuals are made of, in the order of the design's outcome.
   *
   * @param influence null unless asked for; to be called during the run
   */
  public record Rows(
      Design design,
      PartialLikelihood likelihood,
      double[] linearPredictor,
      @Nullable Supplier<Influence> influence) {}

  public Design design() {
    return rows.first().design();
  }
}

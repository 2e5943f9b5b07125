package org.survsel.core.cox;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.survsel.core.coding.Design;
import org.survsel.core.inference.ChiSquare;
import org.survsel.core.likelihood.PartialLikelihood;
import org.survsel.core.model.FittedModel;

/**
 * A Cox model with its diagnostics. Per-row values are in the order of the design's outcome.
 *
 * @param terms the estimable terms
 * @param tests the likelihood-ratio, Wald and score tests of all terms
 * @param changes for each covariate with periods, the test that they share its effect
 * @param influence null unless asked for; to be called during the run
 */
public record CoxFit(
    FittedModel model,
    Design design,
    int[] terms,
    PartialLikelihood likelihood,
    double[] linearPredictor,
    List<ChiSquare> tests,
    List<ChiSquare> changes,
    ProportionalHazards proportionalHazards,
    @Nullable Supplier<Influence> influence,
    int iterations) {}

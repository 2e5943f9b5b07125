package org.survsel.core.cox;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.survsel.core.coding.Design;
import org.survsel.core.coding.Scaling;
import org.survsel.core.inference.Estimates;
import org.survsel.core.likelihood.CumulativeHazard;
import org.survsel.core.likelihood.PartialLikelihood;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.model.Baseline;
import org.survsel.core.model.FitStatistics;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/** The baselines and the statistics of a proportional hazard at some estimates. */
public final class CoxBaseline {
  private final Design design;
  private final RiskSets sets;
  private final Estimates estimates;
  private final double[] linearPredictor;
  private final PartialLikelihood fit;

  /**
   * {@code rest} is the linear predictor without the terms: the offset, and a smooth or a frailty.
   */
  public CoxBaseline(Design design, RiskSets sets, Estimates estimates, double[] rest) {
    this.design = design;
    this.sets = sets;
    this.estimates = estimates;
    linearPredictor = estimates.linearPredictor(design, rest);
    fit = sets.at(linearPredictor);
  }

  public FitStatistics statistics(Workers workers) {
    return FitStatistics.of(
        design.sample(),
        linearPredictor,
        fit.logLikelihood(),
        sets.at(design.outcome().offset()).logLikelihood(),
        estimates.infinite().length == 0,
        workers);
  }

  /** With {@code predictionLimits} they keep what the variance of a prediction needs. */
  public List<Baseline> baselines(boolean predictionLimits, Workers workers) {
    int[] terms = estimates.selected();
    CumulativeHazard hazard = new CumulativeHazard(fit);
    double[] variance = predictionLimits ? hazard.relativeVariance() : new double[0];
    List<double[]> means =
        workers.map(
            predictionLimits ? terms.length : 0,
            j -> {
              Scaling scaling = design.scalings().get(terms[j]);
              double[] standardized = hazard.runningMean(design.columns()[terms[j]]);
              return Vectors.of(
                  standardized.length,
                  k -> standardized[k] * scaling.scale() + (scaling.mean() - scaling.centre()));
            });
    List<Baseline> baselines = new ArrayList<>();
    int[] bounds = design.outcome().strataBounds();
    int next = 0;
    for (int s = 1; s < bounds.length; s++) {
      int from = next;
      while (next < sets.times() && sets.stratum(next) == s - 1) {
        next++;
      }
      int to = next;
      Baseline.Uncertainty uncertainty =
          predictionLimits
              ? new Baseline.Uncertainty(
                  Arrays.copyOfRange(variance, from, to),
                  means.stream()
                      .map(mean -> Arrays.copyOfRange(mean, from, to))
                      .toArray(double[][]::new))
              : null;
      baselines.add(
          new Baseline(
              Vectors.of(to - from, k -> sets.time(from + k)),
              Arrays.copyOfRange(hazard.logarithm(), from, to),
              design.outcome().stop()[bounds[s] - 1],
              uncertainty));
    }
    return baselines;
  }
}

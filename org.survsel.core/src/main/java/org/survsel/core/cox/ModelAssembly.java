package org.survsel.core.cox;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.survsel.core.design.Design;
import org.survsel.core.design.Outcome;
import org.survsel.core.design.Scaling;
import org.survsel.core.likelihood.Concordance;
import org.survsel.core.likelihood.CumulativeHazard;
import org.survsel.core.likelihood.PartialLikelihood;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.model.Baseline;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.FitStatistics;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Provenance;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/** Completes estimates to a model: baseline, statistics and warnings. */
public final class ModelAssembly {
  private final Design design;
  private final RiskSets sets;
  private final Estimates estimates;
  private final double[] rest;
  private final double[][] columns;
  private final List<Scaling> scalings;

  public ModelAssembly(Design design, RiskSets sets, Estimates estimates) {
    this(design, sets, estimates, design.outcome().offset());
  }

  /**
   * {@code rest} is the linear predictor without the terms: the offset, and a smooth or a frailty.
   */
  public ModelAssembly(Design design, RiskSets sets, Estimates estimates, double[] rest) {
    this.rest = rest;
    this.design = design;
    this.sets = sets;
    this.estimates = estimates;
    this.columns = Matrices.columns(design.columns(), estimates.selected());
    this.scalings = Arrays.stream(estimates.selected()).mapToObj(design.scalings()::get).toList();
  }

  double[] linearPredictor() {
    return estimates.linearPredictor(design, rest);
  }

  public FittedModel model(
      Provenance provenance,
      boolean predictionLimits,
      List<String> earlierWarnings,
      Workers workers) {
    Outcome outcome = design.outcome();
    double[] eta = linearPredictor();
    PartialLikelihood fit = sets.at(eta);
    List<Coefficient> coefficients = CoefficientList.of(design, estimates, provenance.level());
    List<String> warnings = new ArrayList<>(earlierWarnings);
    warnings.addAll(CoefficientList.warnings(coefficients));
    FitStatistics statistics =
        new FitStatistics(
            outcome.rows(),
            outcome.eventRows(),
            design.sample().rowsDropped(),
            fit.logLikelihood(),
            sets.at(outcome.offset()).logLikelihood(),
            Concordance.harrell(outcome, eta, workers),
            estimates.infinite().length == 0);
    return new FittedModel(
        provenance,
        statistics,
        warnings,
        design.roles(),
        design.variables(),
        coefficients,
        estimates.covarianceOf(design),
        design.sample().strata(),
        baselines(fit, predictionLimits, workers),
        null,
        null,
        null);
  }

  private List<Baseline> baselines(
      PartialLikelihood fit, boolean predictionLimits, Workers workers) {
    CumulativeHazard hazard = new CumulativeHazard(fit);
    double[] variance = predictionLimits ? hazard.relativeVariance() : new double[0];
    List<double[]> means =
        workers.map(
            predictionLimits ? columns.length : 0,
            j -> {
              Scaling scaling = scalings.get(j);
              double[] standardized = hazard.runningMean(columns[j]);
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

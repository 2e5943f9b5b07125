package org.survsel.core.model;

import org.survsel.core.design.Outcome;
import org.survsel.core.design.Sample;
import org.survsel.core.likelihood.Concordance;
import org.survsel.core.numeric.Workers;

/** What every learner reports about its fit. Rows and events are counted without weights. */
public record FitStatistics(
    int n,
    int events,
    int rowsDropped,
    double logLikelihood,
    double nullLogLikelihood,
    double concordance,
    boolean converged) {
  public static FitStatistics of(
      Sample sample,
      double[] linearPredictor,
      double logLikelihood,
      double nullLogLikelihood,
      boolean converged,
      Workers workers) {
    Outcome outcome = sample.outcome();
    return new FitStatistics(
        outcome.rows(),
        outcome.eventRows(),
        sample.rowsDropped(),
        logLikelihood,
        nullLogLikelihood,
        Concordance.harrell(outcome, linearPredictor, workers),
        converged);
  }

  /** For a model with more parameters than its terms. */
  public FitStatistics with(double otherLogLikelihood, boolean restConverged) {
    return new FitStatistics(
        n,
        events,
        rowsDropped,
        otherLogLikelihood,
        nullLogLikelihood,
        concordance,
        converged && restConverged);
  }
}

package org.survsel.core.model;

/** What every learner reports about its fit. Rows and events are counted without weights. */
public record FitStatistics(
    int n,
    int events,
    int rowsDropped,
    double logLikelihood,
    double nullLogLikelihood,
    double concordance,
    boolean converged) {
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

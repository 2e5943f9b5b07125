package org.survsel.core.model;

import java.util.List;
import org.survsel.core.likelihood.Concordance;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Headcount;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;

/**
 * What every learner reports about its fit. Counts are without weights, but for the headcount.
 *
 * @param n the subjects, which without an id are the rows
 */
public record FitStatistics(
    int n,
    int rows,
    int events,
    int rowsDropped,
    double logLikelihood,
    double nullLogLikelihood,
    double concordance,
    boolean converged,
    Headcount headcount) {
  public static FitStatistics of(
      Sample sample,
      double[] linearPredictor,
      double logLikelihood,
      double nullLogLikelihood,
      boolean converged,
      Workers workers) {
    Outcome outcome = sample.outcome();
    return new FitStatistics(
        outcome.study().subjects().count(),
        sample.rowsUsed(),
        outcome.eventRows(),
        sample.rowsDropped(),
        outcome.asGiven(logLikelihood),
        outcome.asGiven(nullLogLikelihood),
        Concordance.harrell(outcome, linearPredictor, workers),
        converged,
        Headcount.of(outcome));
  }

  /** Of the imputations of one table. */
  public static FitStatistics mean(List<FitStatistics> all) {
    FitStatistics first = all.get(0);
    return new FitStatistics(
        first.n,
        first.rows,
        first.events,
        first.rowsDropped,
        all.stream().mapToDouble(FitStatistics::logLikelihood).average().orElseThrow(),
        first.nullLogLikelihood,
        all.stream().mapToDouble(FitStatistics::concordance).average().orElseThrow(),
        all.stream().allMatch(FitStatistics::converged),
        first.headcount);
  }

  /** For a model with more parameters than its terms. */
  public FitStatistics with(double otherLogLikelihood, boolean restConverged) {
    return new FitStatistics(
        n,
        rows,
        events,
        rowsDropped,
        otherLogLikelihood,
        nullLogLikelihood,
        concordance,
        converged && restConverged,
        headcount);
  }
}

package org.survsel.core.likelihood;

import java.util.List;
import org.survsel.core.numeric.Workers;

/** The residuals that a row has for each column. Safe to share between threads. */
public interface TermResiduals {
  /** Reads rows in any order, for one thread. */
  @FunctionalInterface
  interface Reader {
    /** As {@link Residuals#schoenfeld} and {@link Residuals#weightedScores} define them. */
    void read(int row, double[] schoenfeld, double[] score);
  }

  Reader reader();

  /** The means of risk sets that rows also enter cannot be rebuilt nearby, so those are stored. */
  static TermResiduals of(PartialLikelihood fit, double[][] columns, Workers workers) {
    if (fit.sums instanceof NestedSums nested) {
      return new StreamedResiduals(fit, nested.shares(), columns, workers);
    }
    List<double[]> allSchoenfeld =
        workers.map(columns.length, j -> Residuals.schoenfeld(fit, columns[j]));
    double[][] allScores = Residuals.weightedScores(fit, columns, workers);
    return () ->
        (row, schoenfeld, score) -> {
          for (int j = 0; j < columns.length; j++) {
            schoenfeld[j] = allSchoenfeld.get(j)[row];
            score[j] = allScores[j][row];
          }
        };
  }
}

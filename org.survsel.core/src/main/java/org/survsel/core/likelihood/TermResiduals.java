package org.survsel.core.likelihood;

import java.util.List;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/** The residuals that a row has for each column. Safe to share between threads. */
public interface TermResiduals {
  /**
   * The residuals of one row.
   *
   * @param schoenfeld as in {@link Residuals#schoenfeld}
   * @param score as in {@link Residuals#weightedScores}
   */
  record Row(double[] schoenfeld, double[] score) {}

  Row at(int row);

  /** The means of risk sets that rows also enter cannot be rebuilt nearby, so those are stored. */
  static TermResiduals of(PartialLikelihood fit, double[][] columns, Workers workers) {
    if (fit.sums instanceof NestedSums nested) {
      return new StreamedResiduals(fit, nested.shares(fit.risk), columns, workers);
    }
    int p = columns.length;
    List<double[]> schoenfeld = workers.map(p, j -> Residuals.schoenfeld(fit, columns[j]));
    double[][] scores = Residuals.weightedScores(fit, columns, workers);
    return row ->
        new Row(Vectors.of(p, j -> schoenfeld.get(j)[row]), Vectors.of(p, j -> scores[j][row]));
  }
}

package org.survsel.core.cox;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.survsel.core.coding.Design;
import org.survsel.core.coding.Scaling;
import org.survsel.core.likelihood.TermResiduals;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/** Computes any row's Schoenfeld and dfbeta residuals. Safe to share between threads. */
public final class Influence {
  private final TermResiduals residuals;
  private final double[][] inverseInformation;
  private final int[] estimable;
  private final double[] scale;
  private final boolean[] event;

  Influence(Design design, UnpenalizedFit fit, double[][] inverseInformation, Workers workers) {
    this.inverseInformation = inverseInformation;
    residuals = TermResiduals.of(fit.state().point().likelihood(), fit.columns(), workers);
    estimable = fit.terms();
    scale = design.scalings().stream().mapToDouble(Scaling::scale).toArray();
    event = design.outcome().event();
  }

  /**
   * For one thread: fills an array with a row's Schoenfeld residual for each term of the design,
   * then its dfbeta, on the data's scale. Both are NaN for an aliased term, and the first for a row
   * without an event.
   */
  public ObjIntConsumer<double[]> reader() {
    TermResiduals.Reader reader = residuals.reader();
    double[] schoenfeld = new double[estimable.length];
    double[] score = new double[estimable.length];
    return (cells, row) -> {
      reader.read(row, schoenfeld, score);
      Arrays.fill(cells, Double.NaN);
      for (int j = 0; j < estimable.length; j++) {
        int term = estimable[j];
        cells[term] = event[row] ? schoenfeld[j] * scale[term] : Double.NaN;
        cells[scale.length + term] = Vectors.dot(inverseInformation[j], score) / scale[term];
      }
    };
  }
}

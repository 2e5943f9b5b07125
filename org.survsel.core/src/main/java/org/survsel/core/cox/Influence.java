package org.survsel.core.cox;

import org.survsel.core.design.Design;
import org.survsel.core.likelihood.TermResiduals;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/**
 * Each row's Schoenfeld and dfbeta residuals on the data's scale, computed when they are read. The
 * row read last is remembered. Safe to share between threads.
 */
public final class Influence {
  private record Known(int row, double[] schoenfeld, double[] dfbeta) {}

  private final TermResiduals residuals;
  private final double[][] inverseInformation;
  private final double[] scale;
  private final boolean[] event;
  private volatile Known known = new Known(-1, new double[0], new double[0]);

  Influence(Design design, UnpenalizedFit fit, double[][] inverseInformation, Workers workers) {
    this.inverseInformation = inverseInformation;
    residuals = TermResiduals.of(fit.state().point().likelihood(), fit.columns(), workers);
    scale = Vectors.of(fit.terms().length, j -> design.scalings().get(fit.terms()[j]).scale());
    event = design.outcome().event();
  }

  /** {@code position} counts the estimable terms. NaN for a row without an event. */
  public double schoenfeld(int row, int position) {
    return event[row] ? at(row).schoenfeld()[position] * scale[position] : Double.NaN;
  }

  /** About what the estimate loses when the row is left out. */
  public double dfbeta(int row, int position) {
    return at(row).dfbeta()[position] / scale[position];
  }

  private Known at(int row) {
    Known last = known;
    if (last.row() != row) {
      TermResiduals.Row found = residuals.at(row);
      last = new Known(row, found.schoenfeld(), Matrices.times(inverseInformation, found.score()));
      known = last;
    }
    return last;
  }
}

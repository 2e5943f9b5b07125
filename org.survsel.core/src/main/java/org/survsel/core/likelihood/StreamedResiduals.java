package org.survsel.core.likelihood;

import org.survsel.core.numeric.TailMeans;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.table.Row;

/**
 * Computes the residuals of any row from a few rows near it, for nested risk sets.
 *
 * <p>They need two means of each column at the row's last event time: that of the risk set, and g,
 * the mean of those means so far, weighted by the hazard. Both are kept at evenly spaced rows. The
 * other letters are those of {@link PartialLikelihood}.
 */
final class StreamedResiduals implements TermResiduals {
  /** What is kept is an eighth of the columns' size. */
  private static final int SPACING = 16;

  private final PartialLikelihood fit;
  private final RiskSets sets;
  private final double[][] columns;
  private final TailMeans tails;
  private final double[] hazardShare;

  /** By multiple of the spacing and then by column, g at the last time before that row. */
  private final double[] kept;

  StreamedResiduals(PartialLikelihood fit, double[] shares, double[][] columns, Workers workers) {
    this.fit = fit;
    this.sets = fit.sets;
    this.columns = columns;
    tails = new TailMeans(columns, shares, SPACING, workers);
    hazardShare = new CumulativeHazard(fit).shares();
    int p = columns.length;
    kept = new double[Math.multiplyExact(shares.length / SPACING + 1, p)];
    TailMeans.Cursor cursor = tails.cursor();
    workers.inOrder(
        sets.times(),
        p,
        k -> {
          if (k > 0 && mark(k) > mark(k - 1)) {
            System.arraycopy(runningMeans(k - 1, cursor), 0, kept, mark(k) * p, p);
          }
        });
  }

  private int mark(int k) {
    return sets.firstEvent(k) / SPACING;
  }

  /**
   * The score is w (x - mean) for an event, less expected * (x - g). An event that shares its time
   * leaves the risk set step by step, which changes the second part by its risk / S times (c1 a -
   * c2 b - s1 g).
   */
  @Override
  public Row at(int row) {
    double[] schoenfeld = new double[columns.length];
    double[] score = new double[columns.length];
    int k = sets.lastTime(row);
    if (k < 0) {
      return new Row(schoenfeld, score);
    }
    TailMeans.Cursor cursor = tails.cursor();
    int t = sets.sharedIndex(k);
    double relief = 0;
    boolean event = sets.outcome().event()[row];
    if (event) {
      double weight = sets.eventWeight(k);
      addMeans(schoenfeld, k, -fit.s0[k] / weight, t < 0 ? 0 : -fit.s1[t] / weight, cursor);
    }
    if (event && t >= 0) {
      double share = fit.risk[row] / fit.total[k];
      addMeans(score, k, -share * fit.c1[t], -share * fit.c2[t], cursor);
      relief = share * fit.s1[t];
    }
    double[] g = runningMeans(k, cursor);
    double weight = sets.outcome().weight()[row];
    double expected = fit.expected()[row];
    for (int j = 0; j < score.length; j++) {
      double x = columns[j][row];
      schoenfeld[j] += event ? x : 0;
      score[j] += weight * schoenfeld[j] - expected * (x - g[j]) + relief * g[j];
    }
    return new Row(schoenfeld, score);
  }

  /** The g of a time. */
  private double[] runningMeans(int time, TailMeans.Cursor cursor) {
    double[] g = new double[columns.length];
    double rest = 1;
    for (int k = time; k >= 0 && mark(k) == mark(time) && rest > 0; k--) {
      int t = sets.sharedIndex(k);
      double factor = rest * hazardShare[k] / fit.s0[k];
      addMeans(g, k, factor * fit.c0[k], t < 0 ? 0 : factor * fit.c1[t], cursor);
      rest *= 1 - hazardShare[k];
    }
    for (int j = 0; j < g.length; j++) {
      g[j] += rest * kept[mark(time) * g.length + j];
    }
    return g;
  }

  /** Adds u a - v b, where b is a less (1 - E / S) times the mean without the events. */
  private void addMeans(double[] sum, int k, double u, double v, TailMeans.Cursor cursor) {
    if (v != 0) {
      Vectors.addScaled(
          sum, v * (1 - fit.tiedShare[sets.sharedIndex(k)]), cursor.at(sets.endOfEvents(k)));
    }
    Vectors.addScaled(sum, u - v, cursor.at(sets.firstEvent(k)));
  }
}

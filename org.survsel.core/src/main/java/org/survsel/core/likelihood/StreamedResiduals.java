package org.survsel.core.likelihood;

import java.util.Arrays;
import org.survsel.core.numeric.TailMeans;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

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
  private final double[][] kept;

  StreamedResiduals(PartialLikelihood fit, double[] shares, double[][] columns, Workers workers) {
    this.fit = fit;
    this.sets = fit.sets;
    this.columns = columns;
    tails = new TailMeans(columns, shares, SPACING, workers);
    hazardShare = new CumulativeHazard(fit).shares();
    int p = columns.length;
    kept = new double[shares.length / SPACING + 1][];
    Arrays.fill(kept, new double[p]);
    Scan scan = new Scan();
    workers.inOrder(
        sets.times(),
        p,
        k -> {
          if (k > 0 && mark(k) > mark(k - 1)) {
            kept[mark(k)] = scan.runningMeans(k - 1).clone();
          }
        });
  }

  private int mark(int k) {
    return sets.firstEvent(k) / SPACING;
  }

  @Override
  public Reader reader() {
    return new Scan();
  }

  private final class Scan implements Reader {
    private final TailMeans.Combination means = tails.combination();
    private final double[] g = new double[columns.length];

    /**
     * The score is w (x - mean) for an event, less expected * (x - g). An event that shares its
     * time leaves the risk set step by step, which changes the second part by its risk / S times
     * (c1 a - c2 b - s1 g).
     */
    @Override
    public void read(int row, double[] schoenfeld, double[] score) {
      Arrays.fill(schoenfeld, 0);
      Arrays.fill(score, 0);
      int k = sets.lastTime(row);
      if (k < 0) {
        return;
      }
      int t = sets.sharedIndex(k);
      double relief = 0;
      boolean event = sets.outcome().event()[row];
      if (event) {
        double weight = sets.eventWeight(k);
        addMeans(k, -fit.s0[k] / weight, t < 0 ? 0 : -fit.s1[t] / weight);
        means.moveTo(schoenfeld);
      }
      if (event && t >= 0) {
        double share = fit.risk[row] / fit.total[k];
        addMeans(k, -share * fit.c1[t], -share * fit.c2[t]);
        means.moveTo(score);
        relief = share * fit.s1[t];
      }
      runningMeans(k);
      double weight = sets.outcome().weight()[row];
      double expected = fit.expected()[row];
      for (int j = 0; j < score.length; j++) {
        double x = columns[j][row];
        schoenfeld[j] += event ? x : 0;
        score[j] += weight * schoenfeld[j] - expected * (x - g[j]) + relief * g[j];
      }
    }

    /** Sets g to that of a time, and returns it. */
    private double[] runningMeans(int time) {
      double rest = 1;
      for (int k = time; k >= 0 && mark(k) == mark(time) && rest > 0; k--) {
        int t = sets.sharedIndex(k);
        double factor = rest * hazardShare[k] / fit.s0[k];
        addMeans(k, factor * fit.c0[k], t < 0 ? 0 : factor * fit.c1[t]);
        rest *= 1 - hazardShare[k];
      }
      means.moveTo(g);
      Vectors.addScaled(g, rest, kept[mark(time)]);
      return g;
    }

    /** Adds u a - v b, where b is a less (1 - E / S) times the mean without the events. */
    private void addMeans(int k, double u, double v) {
      if (v != 0) {
        means.add(sets.endOfEvents(k), v * (1 - fit.tiedShare[sets.sharedIndex(k)]));
      }
      means.add(sets.firstEvent(k), u - v);
    }
  }
}

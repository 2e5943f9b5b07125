package org.survsel.core.likelihood;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.RankSums;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Outcome;

/**
 * The share of comparable pairs in which the row that fails first has the higher score, in O(n log
 * n). Pairs lie within a stratum, a tie in the score counts half, and events at one time are not
 * compared, all as in R's survival::concordance.
 */
public final class Concordance {
  private Concordance() {}

  /** Harrell's C; NaN when no pair is comparable. */
  public static double harrell(Outcome outcome, double[] score, Workers workers) {
    return weighted(outcome, score, row -> 1, workers);
  }

  /** Each pair also counts with the weight that is given for the row of its earlier event. */
  public static double weighted(
      Outcome outcome, double[] score, IntToDoubleFunction eventWeight, Workers workers) {
    double[] concordantAndAll = new double[2];
    int[] bounds = outcome.strataBounds();
    for (int s = 1; s < bounds.length; s++) {
      new Sweep(outcome, score, bounds[s - 1], bounds[s])
          .count(eventWeight, concordantAndAll, workers);
    }
    return concordantAndAll[0] / concordantAndAll[1];
  }

  /**
   * Goes back in time through one stratum, with the risk set in a Fenwick tree over score ranks.
   */
  private static final class Sweep {
    private final Outcome outcome;
    private final int from;
    private final int to;
    private final int[] rank;
    private final RankSums atRisk;
    private final double[] starts;
    private final int[] byStart;
    private int nextToLeave;

    Sweep(Outcome outcome, double[] score, int from, int to) {
      this.outcome = outcome;
      this.from = from;
      this.to = to;
      rank = IndexSort.denseRanks(Arrays.copyOfRange(score, from, to));
      atRisk = new RankSums(to - from);
      double[] start = outcome.start();
      starts = start == null ? new double[0] : Arrays.copyOfRange(start, from, to);
      byStart = IndexSort.order(starts);
      nextToLeave = byStart.length - 1;
    }

    void count(IntToDoubleFunction eventWeight, double[] concordantAndAll, Workers workers) {
      double[] stop = outcome.stop();
      int end = to;
      while (end > from) {
        int begin = end - 1;
        while (begin > from
            && stop[begin - 1] == stop[begin]
            && outcome.event()[begin - 1] == outcome.event()[begin]) {
          begin--;
        }
        if (begin >> 14 != end >> 14) {
          workers.checkCancelled();
        }
        removeLateEntries(stop[begin]);
        for (int i = begin; i < end && outcome.event()[i]; i++) {
          double weight = outcome.weight()[i] * eventWeight.applyAsDouble(i);
          concordantAndAll[0] += weight * atRisk.below(rank[i - from]);
          concordantAndAll[1] += weight * atRisk.total();
        }
        for (int i = begin; i < end; i++) {
          atRisk.add(rank[i - from], outcome.weight()[i]);
        }
        end = begin;
      }
    }

    private void removeLateEntries(double time) {
      for (; nextToLeave >= 0 && starts[byStart[nextToLeave]] >= time; nextToLeave--) {
        int row = from + byStart[nextToLeave];
        atRisk.add(rank[row - from], -outcome.weight()[row]);
      }
    }
  }
}

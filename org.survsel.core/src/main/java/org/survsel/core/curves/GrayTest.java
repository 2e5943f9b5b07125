package org.survsel.core.curves;

import java.util.Arrays;
import java.util.List;
import org.survsel.core.inference.ChiSquare;
import org.survsel.core.likelihood.AalenJohansen;
import org.survsel.core.likelihood.EventCounts;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/**
 * Gray's (1988) test that groups have the same risk of a cause. With h = (those at risk) / S(t-) in
 * each group, F the pooled risk, and d(i, k) = h_i (1{i = k} - h_k / sum of h), the scores'
 * variance sums over times and groups the squares of what a step of each kind does to them.
 */
final class GrayTest {
  private final List<EventCounts> groups;
  private final List<AalenJohansen> curves;
  private final int cause;
  private final int size;
  private final double[] pooled;

  /** All groups are counted at the same times. */
  private GrayTest(List<EventCounts> groups, int cause) {
    this.groups = groups;
    this.cause = cause;
    size = groups.size();
    curves = groups.stream().map(AalenJohansen::new).toList();
    pooled =
        Vectors.runningSums(
            Vectors.of(
                groups.get(0).times().length,
                t -> events(t) == 0 ? 0 : events(t) / Vectors.sum(h(t))));
  }

  static ChiSquare of(List<EventCounts> groups, int cause, Workers workers) {
    GrayTest test = new GrayTest(groups, cause);
    double[][] variance = test.variance(workers);
    int[] kept =
        Cholesky.independentColumns(
            variance, Vectors.of(variance.length, g -> 1e-10 * variance[g][g]), workers);
    return ChiSquare.of(
        "gray", Vectors.select(test.scores(), kept), Matrices.submatrix(variance, kept));
  }

  private double events(int t) {
    return groups.stream().mapToDouble(group -> group.ending()[cause][t]).sum();
  }

  private double[] h(int t) {
    return Vectors.of(
        size,
        g ->
            groups.get(g).atRisk()[t] > 0 && curves.get(g).before(t) > 0
                ? groups.get(g).atRisk()[t] / curves.get(g).before(t)
                : 0);
  }

  /** Observed less expected events, in risk sets that keep those with another event. */
  private double[] scores() {
    List<double[]> risks = curves.stream().map(curve -> curve.risks(cause)).toList();
    double[] scores = new double[size];
    for (int t : Vectors.where(pooled.length, k -> events(k) > 0)) {
      double[] atRisk =
          Vectors.product(h(t), Vectors.of(size, g -> t == 0 ? 1 : 1 - risks.get(g)[t - 1]));
      Vectors.addScaled(scores, 1, Vectors.of(size, g -> groups.get(g).ending()[cause][t]));
      Vectors.addScaled(scores, -events(t) / Vectors.sum(atRisk), atRisk);
    }
    return scores;
  }

  /** Goes back in time, with the integral of d against the pooled hazard over the later times. */
  private double[][] variance(Workers workers) {
    double[][] variance = new double[size - 1][size - 1];
    double[][] later = new double[size][size];
    for (int t = pooled.length - 1; t >= 0; t--) {
      workers.checkCancelled();
      double[] h = h(t);
      double total = Vectors.sum(h);
      double events = events(t);
      for (int k : Vectors.where(size, g -> h[g] > 0)) {
        double[] d = Vectors.of(size, i -> h[i] * ((i == k ? 1 : 0) - h[k] / total));
        EventCounts group = groups.get(k);
        double before = curves.get(k).before(t);
        double after = curves.get(k).before(t + 1);
        double ratio = after > 0 ? (1 - pooled[t]) / after : 0;
        double others = group.events(t) - group.ending()[cause][t];
        if (events > 0) {
          add(
              variance,
              Vectors.plus(d, 1 - ratio, later[k]),
              ties(events, total * before) * events / (total * h[k]));
        }
        if (others > 0) {
          add(
              variance,
              Vectors.scaled(later[k], ratio),
              ties(others, group.atRisk()[t]) * others / (h[k] * h[k]));
        }
        Vectors.addScaled(
            later[k], events == 0 ? 0 : events / (total * (t == 0 ? 1 : 1 - pooled[t - 1])), d);
      }
    }
    return variance;
  }

  /** The hypergeometric factor of tied events. */
  private static double ties(double events, double atRisk) {
    return events > 1 ? 1 - (events - 1) / (atRisk - 1) : 1;
  }

  private static void add(double[][] variance, double[] effect, double weight) {
    double[] kept = Arrays.copyOf(effect, variance.length);
    for (int g = 0; g < variance.length; g++) {
      Vectors.addScaled(variance[g], weight * kept[g], kept);
    }
  }
}

package org.survsel.core.likelihood;

import java.util.Arrays;
import org.survsel.core.numeric.Vectors;

/**
 * Sums for (start, stop] rows whose risks span more than a double can hold, as when a covariate
 * drifts with time. Each number has a band, which is a whole power of exp(WIDTH).
 *
 * <p>The event times are the leaves of a binary tree, and a row belongs to the few nodes that make
 * up its interval. A node has the highest band of the rows in it and above it, so a conversion only
 * ever shrinks a number, and what underflows was negligible in that sum.
 */
final class BandedSums implements RiskSums {
  private static final double WIDTH = 64;

  /** What converts a number to a band that is so many higher. Beyond these it is 0. */
  private static final double[] FACTORS = Vectors.of(12, steps -> Math.exp(-WIDTH * steps));

  private final int[] first;
  private final int[] last;
  private final int times;
  private final double[] rowBand;
  private final double[] risk;

  /** Node j has the children 2j and 2j + 1, and time k is node times + k. */
  private final double[] nodeBand;

  BandedSums(int[] first, int[] last, int times, double[] eta, double[] weight) {
    this.first = first;
    this.last = last;
    this.times = times;
    rowBand = Vectors.of(eta.length, i -> Math.floor(eta[i] / WIDTH));
    risk = Vectors.of(eta.length, i -> weight[i] * Math.exp(eta[i] - WIDTH * rowBand[i]));
    nodeBand = Vectors.constant(2 * times, Double.NEGATIVE_INFINITY);
    forEachMembership((row, node) -> nodeBand[node] = Math.max(nodeBand[node], rowBand[row]));
    for (int node = 2; node < nodeBand.length; node++) {
      nodeBand[node] = Math.max(nodeBand[node], nodeBand[node / 2]);
    }
  }

  private interface Membership {
    void accept(int row, int node);
  }

  private void forEachMembership(Membership action) {
    for (int row = 0; row < first.length; row++) {
      int from = times + first[row];
      int to = times + last[row] + 1;
      for (; from < to; from /= 2, to /= 2) {
        if (from % 2 == 1) {
          action.accept(row, from++);
        }
        if (to % 2 == 1) {
          action.accept(row, --to);
        }
      }
    }
  }

  private static double factor(double fromBand, double toBand) {
    double steps = toBand - fromBand;
    return steps < FACTORS.length ? FACTORS[(int) steps] : 0;
  }

  /** The logarithm of an event time's unit. */
  double shift(int time) {
    return WIDTH * nodeBand[times + time];
  }

  @Override
  public double[] totals() {
    return overRows(Vectors.constant(risk.length, 1));
  }

  @Override
  public double[] overRows(double[] perRow) {
    double[] sums = new double[nodeBand.length];
    forEachMembership(
        (row, node) ->
            sums[node] += risk[row] * perRow[row] * factor(rowBand[row], nodeBand[node]));
    for (int node = 2; node < sums.length; node++) {
      sums[node] += sums[node / 2] * factor(nodeBand[node / 2], nodeBand[node]);
    }
    return Arrays.copyOfRange(sums, times, sums.length);
  }

  @Override
  public double[] overTimes(double[] perTime) {
    double[] below = new double[nodeBand.length];
    System.arraycopy(perTime, 0, below, times, times);
    for (int node = below.length - 1; node >= 2; node--) {
      below[node / 2] += below[node] * factor(nodeBand[node / 2], nodeBand[node]);
    }
    double[] sums = new double[risk.length];
    forEachMembership(
        (row, node) -> sums[row] += risk[row] * factor(rowBand[row], nodeBand[node]) * below[node]);
    return sums;
  }
}

package org.survsel.core.likelihood;

import java.util.List;
import org.survsel.core.numeric.Buffers;

/** Running sums for rows that are all at risk from the beginning. */
final class NestedSums implements RiskSums {
  private final int[] last;
  private final int times;
  private final List<ScaledRiskBlock> stretches;
  private final double[] risk;

  /** For each stretch, what converts the next later one's unit to its own; 0 across strata. */
  private final double[] carry;

  /** {@code last} is each row's last event time; the latest stretch comes first. */
  NestedSums(int[] last, int times, int[] stratum, List<ScaledRiskBlock> stretches, double[] risk) {
    this.risk = risk;
    this.last = last;
    this.times = times;
    this.stretches = stretches;
    carry = new double[stretches.size()];
    for (int s = 1; s < carry.length; s++) {
      ScaledRiskBlock own = stretches.get(s);
      ScaledRiskBlock later = stretches.get(s - 1);
      if (stratum[own.from()] == stratum[later.from()]) {
        carry[s] = Math.exp(later.shift() - own.shift());
      }
    }
  }

  @Override
  public double[] totals() {
    return totals(Buffers.NONE);
  }

  @Override
  public double[] totals(Buffers buffers) {
    double[] sums = buffers.zeros(times);
    double running = 0;
    for (int s = 0; s < carry.length; s++) {
      running *= carry[s];
      int from = stretches.get(s).from();
      for (int i = stretches.get(s).to() - 1; i >= from; i--) {
        running += risk[i];
        sums[last[i]] = running;
      }
    }
    return sums;
  }

  @Override
  public double[] overRows(double[] perRow) {
    double[] sums = new double[times];
    double running = 0;
    for (int s = 0; s < carry.length; s++) {
      running *= carry[s];
      int from = stretches.get(s).from();
      for (int i = stretches.get(s).to() - 1; i >= from; i--) {
        running += risk[i] * perRow[i];
        sums[last[i]] = running;
      }
    }
    return sums;
  }

  @Override
  public double[] overTimes(double[] perTime) {
    return overTimes(perTime, Buffers.NONE);
  }

  @Override
  public double[] overTimes(double[] perTime, Buffers buffers) {
    double[] sums = buffers.zeros(last.length);
    double running = 0;
    for (int s = carry.length - 1; s >= 0; s--) {
      ScaledRiskBlock stretch = stretches.get(s);
      for (int k = stretch.firstTime(); k < stretch.endOfTimes(); k++) {
        running += perTime[k];
        perTime[k] = running;
      }
      for (int i = stretch.from(); i < stretch.to(); i++) {
        sums[i] = perTime[last[i]] * risk[i];
      }
      running *= carry[s];
    }
    return sums;
  }

  /** Each row's part in the risk of the rows from it on. */
  double[] shares() {
    double[] shares = new double[risk.length];
    double running = 0;
    for (int s = 0; s < carry.length; s++) {
      running *= carry[s];
      int from = stretches.get(s).from();
      for (int i = stretches.get(s).to() - 1; i >= from; i--) {
        running += risk[i];
        shares[i] = running > 0 ? risk[i] / running : 0;
      }
    }
    return shares;
  }
}

package org.survsel.core.likelihood;

/**
 * Running sums for rows that are all at risk from the beginning.
 *
 * @param last for each row, the last event time at which it is at risk, or -1
 * @param carry for each event time, the factor that converts the next time's unit of risk to its
 *     own; 0 at the end of a stratum
 */
record NestedSums(int[] last, double[] carry) implements RiskSums {
  @Override
  public double[] overRows(double[] perRow) {
    double[] sums = new double[carry.length];
    for (int i = 0; i < last.length; i++) {
      if (last[i] >= 0) {
        sums[last[i]] += perRow[i];
      }
    }
    for (int k = sums.length - 2; k >= 0; k--) {
      sums[k] += carry[k] * sums[k + 1];
    }
    return sums;
  }

  @Override
  public double[] overTimes(double[] perTime) {
    double[] running = perTime.clone();
    for (int k = 1; k < running.length; k++) {
      running[k] += carry[k - 1] * running[k - 1];
    }
    double[] sums = new double[last.length];
    for (int i = 0; i < last.length; i++) {
      sums[i] = last[i] < 0 ? 0 : running[last[i]];
    }
    return sums;
  }
}

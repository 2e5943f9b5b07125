package org.survsel.core.likelihood;

/**
 * The two sums behind every derivative of the partial likelihood. Each is the other's transpose.
 */
interface RiskSums {
  /** For each event time, the sum of a value over the rows at risk. */
  double[] overRows(double[] perRow);

  /** For each row, the sum of a value over the event times at which it is at risk. */
  double[] overTimes(double[] perTime);
}

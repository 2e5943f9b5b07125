package org.survsel.core.likelihood;

import org.survsel.core.numeric.Vectors;

/**
 * The two sums behind every derivative of the partial likelihood. Each is the other's transpose.
 */
interface RiskSums {
  /** For each event time, the sum of a value over the rows at risk. */
  double[] overRows(double[] perRow);

  /** The same for the product of two values. */
  default double[] overRows(double[] factor, double[] perRow) {
    return overRows(Vectors.product(factor, perRow));
  }

  /**
   * For each row, the sum of a value over the event times at which it is at risk. May overwrite its
   * argument.
   */
  double[] overTimes(double[] perTime);
}

package org.survsel.core.likelihood;

import org.survsel.core.numeric.Buffers;

/**
 * The sums behind every derivative of the partial likelihood, at one linear predictor. At an event
 * time a row counts with its risk, in the unit of that time's stretch.
 */
interface RiskSums {
  /** For each event time, the sum of the risks. */
  double[] totals();

  /** The same, perhaps in one of these buffers. */
  default double[] totals(Buffers buffers) {
    return totals();
  }

  /** For each event time, the sum of risk times a value over the rows at risk. */
  double[] overRows(double[] perRow);

  /**
   * The transpose: for each row, the sum of risk times a value over the event times at which it is
   * at risk. May overwrite its argument.
   */
  double[] overTimes(double[] perTime);

  default double[] overTimes(double[] perTime, Buffers buffers) {
    return overTimes(perTime);
  }
}

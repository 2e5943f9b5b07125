package org.survsel.core.report;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Charts of survival against time. */
final class SurvivalCharts {
  private SurvivalCharts() {}

  static Chart of(String timeColumn, List<Chart.Series> curves) {
    return of(timeColumn, "Survival", curves);
  }

  static Chart of(String timeColumn, String quantity, List<Chart.Series> curves) {
    return new Chart(
        "",
        new Chart.Axis(timeColumn, Chart.Scale.FROM_ZERO),
        new Chart.Axis(quantity, Chart.Scale.PROBABILITY),
        curves,
        Double.NaN);
  }

  /** A curve that starts at 1 and is level from its last step to the end of follow-up. */
  static Chart.Series steps(String name, double[] times, IntToDoubleFunction survival, double end) {
    int n = times.length;
    return Chart.Series.of(
        name,
        Chart.Style.STEP,
        n + 2,
        k -> k == 0 ? 0 : (k > n ? end : times[k - 1]),
        k -> k == 0 || n == 0 ? 1 : survival.applyAsDouble(Math.min(k, n) - 1));
  }
}

package org.survsel.core.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.survsel.core.likelihood.KaplanMeier;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Outcome;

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

  /** From 0 to the end or beyond, in at most eight round steps. */
  static double[] ticks(double end) {
    double reach = end > 0 ? end : 1;
    double power = Math.pow(10, Math.floor(Math.log10(reach / 8)));
    double step =
        DoubleStream.of(1, 2, 2.5, 5, 10)
            .map(factor -> factor * power)
            .filter(each -> 8 * each >= reach)
            .findFirst()
            .orElse(10 * power);
    return Vectors.of((int) Math.ceil(reach / step) + 1, k -> k * step);
  }

  /** Kaplan-Meier curves of some groups, with their numbers at risk. Each group has its outcome. */
  static Section withNumbersAtRisk(
      String title,
      String note,
      String time,
      List<String> names,
      List<Outcome> groups,
      List<KaplanMeier> curves) {
    double[] ticks = ticks(curves.stream().mapToDouble(KaplanMeier::endOfFollowUp).max().orElse(0));
    List<Chart.Series> series = new ArrayList<>();
    List<Section.AtRisk> atRisk = new ArrayList<>();
    for (int g = 0; g < names.size(); g++) {
      KaplanMeier curve = curves.get(g);
      series.add(
          steps(names.get(g), curve.times(), k -> curve.survival()[k], curve.endOfFollowUp()));
      List<String> counts = new ArrayList<>();
      for (double tick : ticks) {
        counts.add(Long.toString(Math.round(atRisk(groups.get(g), tick))));
      }
      atRisk.add(new Section.AtRisk(names.get(g), counts));
    }
    return new Section.Curves(title, note, of(time, series), ticks, atRisk);
  }

  /** A count stands for so many subjects, and a sampled row for one. */
  private static double atRisk(Outcome outcome, double time) {
    double[] start = outcome.start();
    double sum = 0;
    for (int i = 0; i < outcome.rows(); i++) {
      if (outcome.stop()[i] >= time && (start == null || start[i] < time || start[i] == 0)) {
        sum += outcome.study().sampled() ? 1 : outcome.weight()[i];
      }
    }
    return sum;
  }
}

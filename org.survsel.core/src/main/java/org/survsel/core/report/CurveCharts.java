package org.survsel.core.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.survsel.core.model.CurveValue;
import org.survsel.core.numeric.Vectors;

/** The chart of a fitted curve. */
final class CurveCharts {
  private CurveCharts() {}

  /** The curve with its band, a line at 0, and below them dots that show where the data lie. */
  static Chart of(
      String title, String column, String quantity, List<CurveValue> values, double[] spread) {
    Function<ToDoubleFunction<CurveValue>, double[]> each =
        part -> values.stream().mapToDouble(part).toArray();
    double[] x = each.apply(CurveValue::x);
    double[] lower = each.apply(CurveValue::lower);
    double floor = Arrays.stream(lower).filter(Double::isFinite).reduce(0, Math::min);
    return new Chart(
        title,
        new Chart.Axis(column, Chart.Scale.LINEAR),
        new Chart.Axis(quantity, Chart.Scale.LINEAR),
        List.of(
            Chart.Series.of(
                "", Chart.Style.FAINT_DOTS, spread, Vectors.of(spread.length, i -> floor)),
            Chart.Series.of(
                "", Chart.Style.REFERENCE, new double[] {x[0], x[x.length - 1]}, new double[2]),
            new Chart.Series(
                "",
                Chart.Style.LINE,
                x,
                each.apply(CurveValue::estimate),
                lower,
                each.apply(CurveValue::upper))),
        Double.NaN);
  }
}

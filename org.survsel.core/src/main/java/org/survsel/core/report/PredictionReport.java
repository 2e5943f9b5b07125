package org.survsel.core.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Drift;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Prognosis;
import org.survsel.core.model.SurvivalCurve;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Cells;

/** The page of the Survival Predictor, gathered row by row in constant memory. */
public final class PredictionReport {
  private static final int MAX_CURVES = 8;
  private static final int CURVE_POINTS = 200;

  private final FittedModel model;
  private final double[] times;
  private final List<Chart.Series> curves = new ArrayList<>();
  private final List<DoubleSummaryStatistics> survival;
  private long rows;
  private long predicted;

  public PredictionReport(FittedModel model, double[] times) {
    this.model = model;
    this.times = times;
    this.survival = Stream.generate(DoubleSummaryStatistics::new).limit(times.length).toList();
  }

  /** With competing events the risk of the one of interest, and else survival. */
  private double shown(SurvivalCurve curve, double time) {
    return model.roles().recording().competes() ? curve.risk(0, time) : curve.survival(time);
  }

  private String quantity() {
    return model.roles().recording().competes() ? "Risk" : "Survival";
  }

  public void add(Prognosis prognosis) {
    rows++;
    prognosis
        .curve()
        .ifPresent(
            curve -> {
              predicted++;
              for (int t = 0; t < times.length; t++) {
                double value = shown(curve, times[t]);
                if (!Double.isNaN(value)) {
                  survival.get(t).accept(value);
                }
              }
              if (curves.size() < MAX_CURVES && !Double.isNaN(curve.survival(0))) {
                double[] grid =
                    Vectors.of(
                        CURVE_POINTS + 1, k -> curve.endOfFollowUp() * ((double) k / CURVE_POINTS));
                curves.add(
                    Chart.Series.of(
                        "Row " + rows,
                        Chart.Style.STEP,
                        grid,
                        Arrays.stream(grid).map(time -> shown(curve, time)).toArray()));
              }
            });
  }

  private String meanRisk() {
    int last =
        IntStream.range(0, times.length)
            .filter(t -> survival.get(t).getCount() > 0)
            .max()
            .orElse(-1);
    if (last < 0) {
      return "No risk at a chosen time was computed; the model's follow-up ends at "
          + Digits.number(model.endOfFollowUp())
          + ".";
    }
    double mean = survival.get(last).getAverage();
    return "Their mean risk of "
        + model.roles().theEvent()
        + " "
        + model.roles().within(times[last])
        + " is "
        + Digits.earned(100 * (model.roles().recording().competes() ? mean : 1 - mean), Double.NaN)
        + "%.";
  }

  public Report finish(Drift drift) {
    List<Section> sections = new ArrayList<>();
    if (times.length > 0) {
      sections.add(
          new Section.Grid(
              "Predicted " + quantity().toLowerCase(Locale.ROOT),
              "",
              List.of(
                  "Time",
                  "Rows",
                  "Mean " + quantity().toLowerCase(Locale.ROOT),
                  "Lowest",
                  "Highest"),
              IntStream.range(0, times.length)
                  .mapToObj(
                      t -> {
                        DoubleSummaryStatistics values = survival.get(t);
                        DoubleFunction<String> shown =
                            value -> values.getCount() == 0 ? "" : Digits.fixed(value, 3);
                        return List.of(
                            Cells.format(times[t]),
                            Long.toString(values.getCount()),
                            shown.apply(values.getAverage()),
                            shown.apply(values.getMin()),
                            shown.apply(values.getMax()));
                      })
                  .toList()));
    }
    if (!curves.isEmpty()) {
      sections.add(
          new Section.Charts(
              quantity() + " curves",
              "The first rows that have a prediction.",
              List.of(SurvivalCharts.of(model.roles().timeLabel(), quantity(), curves))));
    }
    sections.add(DriftSection.of(drift, model.labels()));
    return new Report(
        "Survival predictions",
        List.of(
            "The model gave a prediction for "
                + predicted
                + " of "
                + Wording.count(rows, "row")
                + ".",
            meanRisk(),
            DriftSection.verdict(drift, model.labels())),
        "From a model of "
            + model.roles().time()
            + " with "
            + Wording.count(model.selected().size(), "term")
            + ", fitted on "
            + model.statistics().headcount().text()
            + ".",
        List.of(
            new Report.Fact("Rows", Long.toString(rows)),
            new Report.Fact("Without a curve", Long.toString(rows - predicted)),
            new Report.Fact("Follow-up ends at", Digits.number(model.endOfFollowUp()))),
        sections);
  }
}

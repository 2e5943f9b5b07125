package org.survsel.core.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.survsel.core.formula.Labels;
import org.survsel.core.message.Wording;
import org.survsel.core.model.SmoothFunction;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.semiparametric.Projections;
import org.survsel.core.semiparametric.SmoothFit;

/** The pages of the Semiparametric Cox and of the KL Projection. */
public final class SmoothReport {
  private SmoothReport() {}

  public static LearnerPage of(SmoothFit fit) {
    Labels labels = fit.path().model().labels();
    List<Section> sections = new ArrayList<>();
    sections.add(
        new Section.Charts(
            "Smooth effects",
            "The log hazard ratio against an average row, with its pointwise "
                + Digits.percent(fit.path().model().provenance().level())
                + " band. The dots below show where the data lie.",
            fit.components().stream()
                .filter(each -> each.columns().size() == 1)
                .map(
                    each ->
                        CurveCharts.of(
                            labels.column(each.name()),
                            labels.withUnit(each.name()),
                            "Log hazard ratio",
                            each.values(),
                            each.spread()[0]))
                .toList()));
    fit.components().stream()
        .filter(each -> each.columns().size() == 2)
        .forEach(
            each ->
                sections.add(
                    new Section.HeatMap(
                        "Interaction " + labels.column(each.name()),
                        "What the pair adds to the log hazard beyond its two curves. It is blank"
                            + " far from the dots, which are rows.",
                        labels.withUnit(each.columns().get(0)),
                        labels.withUnit(each.columns().get(1)),
                        each.values().stream()
                            .map(value -> new double[] {value.x(), value.x2(), value.estimate()})
                            .toArray(double[][]::new),
                        Matrices.transpose(each.spread()))));
    fit.components().stream()
        .filter(each -> each.columns().size() == 2)
        .forEach(
            each ->
                sections.add(
                    new Section.Charts(
                        "Slices of " + labels.column(each.name()),
                        "Both curves and their interaction together, at the quartiles of the other"
                            + " column.",
                        List.of(slices(fit, each, 0), slices(fit, each, 1)))));
    sections.add(
        new Section.Grid(
            "Smoothness",
            "One degree of freedom is a straight line. The KL Projection tells whether a term is"
                + " needed.",
            List.of("Term", "Degrees of freedom"),
            fit.components().stream()
                .map(each -> List.of(labels.column(each.name()), Digits.fixed(each.degrees(), 2)))
                .toList()));
    return PathReport.of(fit.path(), "Semiparametric Cox regression", List.of(), sections);
  }

  /**
   * Along one column of a pair, within its middle 90%. Any further smooth column is at its median.
   */
  private static Chart slices(SmoothFit fit, SmoothFit.Component pair, int along) {
    SmoothFunction function = fit.path().model().smooth().orElseThrow();
    List<String> columns = function.basis().columns();
    double[][] sorted =
        columns.stream()
            .map(column -> Arrays.stream(fit.path().sample().numbers(column)).sorted().toArray())
            .toArray(double[][]::new);
    int moving = columns.indexOf(pair.columns().get(along));
    int held = columns.indexOf(pair.columns().get(1 - along));
    double[] x =
        Vectors.grid(
            Vectors.quantile(sorted[moving], 0.05), Vectors.quantile(sorted[moving], 0.95), 50);
    double[] point = Vectors.of(columns.size(), m -> Vectors.quantile(sorted[m], 0.5));
    Labels labels = fit.path().model().labels();
    List<Chart.Series> lines = new ArrayList<>();
    for (double at :
        DoubleStream.of(0.25, 0.5, 0.75)
            .map(share -> Vectors.quantile(sorted[held], share))
            .distinct()
            .toArray()) {
      point[held] = at;
      double[] y = new double[x.length];
      for (int i = 0; i < x.length; i++) {
        point[moving] = x[i];
        y[i] = function.at(point);
      }
      lines.add(
          Chart.Series.of(
              labels.column(columns.get(held))
                  + " = "
                  + labels.amount(columns.get(held), Digits.number(at)),
              Chart.Style.LINE,
              x,
              y));
    }
    return new Chart(
        "",
        new Chart.Axis(labels.withUnit(columns.get(moving)), Chart.Scale.LINEAR),
        new Chart.Axis("Log hazard ratio", Chart.Scale.LINEAR),
        lines,
        Double.NaN);
  }

  public static Report of(Projections projections) {
    List<Projections.Entry> entries = projections.entries();
    Function<String, String> shown =
        names -> names.isEmpty() ? "nothing" : names.replace(",", ", ");
    double[] rank = Vectors.of(entries.size(), m -> m + 1);
    Section table =
        new Section.Grid(
            "Reduced models",
            "The ratio is the share of the fitted smooth part that a reduced model loses. Below the"
                + " threshold it is feasible."
                + (projections.greedy()
                    ? " There are too many to try, so the least useful part was removed step by"
                        + " step."
                    : ""),
            List.of("Kept", "Number", "Dropped", "Ratio", "Verdict"),
            IntStream.range(0, entries.size())
                .mapToObj(
                    m -> {
                      Projections.Entry entry = entries.get(m);
                      return List.of(
                          shown.apply(entry.kept()),
                          Integer.toString(m + 1),
                          shown.apply(entry.dropped()),
                          Digits.fixed(entry.ratio(), 3),
                          entry.recommended()
                              ? "recommended"
                              : (entry.feasible() ? "feasible" : "loses too much"));
                    })
                .toList());
    Chart chart =
        new Chart(
            "",
            new Chart.Axis("Number of the model, from small to large", Chart.Scale.LINEAR),
            new Chart.Axis("Ratio", Chart.Scale.PROBABILITY),
            List.of(
                Chart.Series.of(
                    "",
                    Chart.Style.REFERENCE,
                    new double[] {0.5, entries.size() + 0.5},
                    new double[] {projections.threshold(), projections.threshold()}),
                Chart.Series.of(
                    "",
                    Chart.Style.DOTS,
                    rank,
                    entries.stream().mapToDouble(Projections.Entry::ratio).toArray())),
            Double.NaN);
    return new Report(
        "Kullback-Leibler projection",
        answer(projections, shown),
        "Which smooth terms are needed, and which could be straight lines.",
        List.of(
            new Report.Fact(
                "Recommended",
                entries.stream()
                    .filter(Projections.Entry::recommended)
                    .findFirst()
                    .map(entry -> shown.apply(entry.kept()))
                    .orElse("")),
            new Report.Fact("Threshold", Digits.number(projections.threshold()))),
        List.of(
            table,
            new Section.Charts(
                "What each model loses", "The dashed line is the threshold.", List.of(chart))));
  }

  private static List<String> answer(Projections projections, Function<String, String> shown) {
    List<Projections.Entry> entries = projections.entries();
    return List.of(
        "The projection compared "
            + Wording.count(entries.size(), "version")
            + " of the model's smooth part.",
        "The loss stays below "
            + Digits.percent(projections.threshold())
            + " of what that part explains in "
            + entries.stream().filter(Projections.Entry::feasible).count()
            + " of them.",
        entries.stream()
            .filter(Projections.Entry::recommended)
            .findFirst()
            .map(
                entry ->
                    "The simplest of those keeps "
                        + shown.apply(entry.kept())
                        + ", and drops "
                        + shown.apply(entry.dropped())
                        + ".")
            .orElse("So keep the model as it is."));
  }
}

package org.survsel.core.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.semiparametric.Projections;
import org.survsel.core.semiparametric.SmoothFit;

/** The pages of the Semiparametric Cox and of the KL Projection. */
public final class SmoothReport {
  private SmoothReport() {}

  public static Report of(SmoothFit fit) {
    List<Section> sections = new ArrayList<>();
    sections.add(
        new Section.Charts(
            "Smooth effects",
            "The log hazard ratio against an average row, with its pointwise "
                + Figures.percent(fit.path().model().provenance().level())
                + " band. The dots below show where the data lie.",
            fit.components().stream()
                .filter(each -> each.columns().size() == 1)
                .map(
                    each ->
                        CurveCharts.of(
                            each.name(),
                            each.name(),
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
                        "Interaction " + each.name(),
                        "What the pair adds to the log hazard beyond its two curves. It is blank"
                            + " far from the dots, which are rows.",
                        each.columns().get(0),
                        each.columns().get(1),
                        each.values().stream()
                            .map(value -> new double[] {value.x(), value.x2(), value.estimate()})
                            .toArray(double[][]::new),
                        Matrices.transpose(each.spread()))));
    sections.add(
        new Section.Grid(
            "Smoothness",
            "One degree of freedom is a straight line. The KL Projection tells whether a term is"
                + " needed.",
            List.of("Term", "Degrees of freedom"),
            fit.components().stream()
                .map(each -> List.of(each.name(), Figures.fixed(each.degrees(), 2)))
                .toList()));
    return PathReport.of(fit.path(), "Semiparametric Cox regression", List.of(), sections);
  }

  public static Report of(Projections projections, List<String> warnings) {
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
                          Figures.fixed(entry.ratio(), 3),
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
        "Which smooth terms are needed, and which could be straight lines.",
        warnings,
        List.of(
            new Report.Fact(
                "Recommended",
                entries.stream()
                    .filter(Projections.Entry::recommended)
                    .findFirst()
                    .map(entry -> shown.apply(entry.kept()))
                    .orElse("")),
            new Report.Fact("Threshold", Figures.number(projections.threshold()))),
        List.of(
            table,
            new Section.Charts(
                "What each model loses", "The dashed line is the threshold.", List.of(chart))));
  }
}

package org.survsel.core.report;

import java.util.ArrayList;
import java.util.List;
import org.survsel.core.empirical.IntervalFit;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Contrast;

/** The page of the EL Interval. */
public final class IntervalReport {
  private static final int MAX_CURVES = 12;

  private IntervalReport() {}

  public static Report of(IntervalFit fit) {
    String level = Digits.percent(fit.level());
    List<Section> sections = new ArrayList<>();
    FindingsSections findings = new FindingsSections(fit.findings(), "");
    sections.add(
        findings.table("The intervals are those of empirical likelihood, each for a single term."));
    findings.forest().ifPresent(sections::add);
    sections.add(table(fit, level));
    sections.add(
        new Section.Charts(
            "Profiles",
            "The interval ends where the curve meets the dashed cut-off of each limit."
                + (fit.intervals().size() > MAX_CURVES
                    ? " The first " + MAX_CURVES + " terms are shown."
                    : ""),
            fit.intervals().stream()
                .filter(each -> each.curve()[0].length > 0)
                .limit(MAX_CURVES)
                .map(each -> profile(each, name(fit, each)))
                .toList()));
    if (!fit.region().isEmpty()) {
      sections.add(
          new Section.Charts(
              "Joint region",
              "The pairs of coefficients inside a line are compatible with the data at "
                  + level
                  + ".",
              List.of(
                  new Chart(
                      "",
                      new Chart.Axis(
                          fit.findings().labels().column(fit.regionTerms().get(0)),
                          Chart.Scale.LINEAR),
                      new Chart.Axis(
                          fit.findings().labels().column(fit.regionTerms().get(1)),
                          Chart.Scale.LINEAR),
                      List.of(edge(fit, "el", "Empirical likelihood"), edge(fit, "wald", "Wald")),
                      Double.NaN))));
    }
    findings.proportionality(false).ifPresent(sections::add);
    IntervalFit.WholeTest test = fit.test();
    sections.add(
        new Section.Grid(
            "Test of all linear terms",
            "Against the hypothesis, which is 0 for every term unless you gave another. It needs"
                + " many events for each term.",
            List.of("Statistic", "Terms", "z", "p"),
            List.of(
                List.of(
                    Digits.fixed(test.statistic(), 2),
                    Integer.toString(test.terms()),
                    Digits.fixed(test.z(), 2),
                    Digits.pValue(test.pValue())))));
    sections.add(MethodsText.ofIntervals(fit));
    return new Report(
        "Empirical-likelihood intervals",
        answer(fit, level),
        fit.events().description() + ModelSections.references(fit.referenceLevels()),
        ModelSections.facts(
            fit.statistics(),
            new Report.Fact(
                "Calibration",
                fit.calibration().equals("tails") ? "each tail" : fit.calibration())),
        sections);
  }

  private static List<String> answer(IntervalFit fit, String level) {
    List<String> clear =
        fit.intervals().stream()
            .filter(each -> each.lower() > 0 || each.upper() < 0)
            .map(each -> name(fit, each))
            .toList();
    List<String> unknown =
        fit.intervals().stream()
            .filter(each -> Double.isNaN(each.lower()) || Double.isNaN(each.upper()))
            .map(each -> name(fit, each))
            .toList();
    String lacking =
        unknown.isEmpty()
            ? ""
            : " A limit of " + Wording.series(unknown, MAX_CURVES) + " could not be found.";
    return List.of(
        "The intervals rest on " + fit.statistics().headcount().text() + ".",
        (clear.isEmpty()
                ? "No "
                    + level
                    + " interval "
                    + (unknown.isEmpty() ? "" : "that was found ")
                    + "excludes a hazard ratio of 1, which does not show that there is no effect."
                : "The "
                    + level
                    + " interval shows an effect of "
                    + Wording.series(clear, MAX_CURVES)
                    + ".")
            + lacking,
        "The test of all linear terms gives " + Digits.pStatement(fit.test().pValue()) + ".");
  }

  private static Chart profile(IntervalFit.Interval interval, String name) {
    double[] x = interval.curve()[0];
    double middle =
        (Math.max(x[0], interval.lower()) + Math.min(x[x.length - 1], interval.upper())) / 2;
    return new Chart(
        name,
        new Chart.Axis("Coefficient", Chart.Scale.LINEAR),
        new Chart.Axis("-2 log R", Chart.Scale.FROM_ZERO),
        List.of(
            cutOff(x[0], middle, interval.critical().lower()),
            cutOff(middle, x[x.length - 1], interval.critical().upper()),
            Chart.Series.of("", Chart.Style.LINE, x, interval.curve()[1])),
        Double.NaN);
  }

  private static Chart.Series cutOff(double from, double to, double critical) {
    double height = Double.isFinite(critical) ? critical : Double.NaN;
    return Chart.Series.of(
        "", Chart.Style.REFERENCE, new double[] {from, to}, new double[] {height, height});
  }

  private static Chart.Series edge(IntervalFit fit, String method, String name) {
    List<IntervalFit.Vertex> points =
        fit.region().stream().filter(point -> point.method().equals(method)).toList();
    return Chart.Series.of(
        name,
        Chart.Style.LINE,
        points.stream().mapToDouble(IntervalFit.Vertex::x).toArray(),
        points.stream().mapToDouble(IntervalFit.Vertex::y).toArray());
  }

  private static Section table(IntervalFit fit, String level) {
    return new Section.Grid(
        "Coefficients",
        "Log hazard ratios for one unit, with "
            + level
            + " intervals. With few events for each term, Wald's lie too far from 0.",
        List.of("Term", "Estimate", "Empirical likelihood", "Wald", "p"),
        fit.intervals().stream()
            .map(
                each ->
                    List.of(
                        name(fit, each),
                        Digits.earned(
                            each.wald().estimate(), each.wald().upper() - each.wald().lower()),
                        Digits.interval(
                            new Contrast(
                                each.wald().estimate(), each.lower(), each.upper(), each.pValue()),
                            false),
                        Digits.interval(
                            new Contrast(
                                each.wald().estimate(),
                                each.wald().lower(),
                                each.wald().upper(),
                                Double.NaN),
                            false),
                        Digits.pValue(each.pValue())))
            .toList());
  }

  private static String name(IntervalFit fit, IntervalFit.Interval interval) {
    return fit.findings().labels().term(interval.wald().term());
  }
}

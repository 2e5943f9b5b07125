package org.survsel.core.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.survsel.core.cox.CoxFit;
import org.survsel.core.formula.Labels;
import org.survsel.core.model.Baseline;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.VarianceKind;
import org.survsel.core.numeric.Distributions;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Study;

/** The page of the Cox Learner. */
public final class CoxReport {
  private static final int MAX_PLOTTED_TERMS = 12;
  private static final int MAX_PERIODS = 8;
  private static final int EVENTS_PER_PERIOD = 12;
  private static final int MAX_CURVES = 8;

  private CoxReport() {}

  public static LearnerPage of(CoxFit fit) {
    FittedModel model = fit.model();
    List<Section> sections = new ArrayList<>();

    if (!fit.changes().isEmpty()) {
      sections.add(
          ModelSections.tests(
              "Do the periods differ?",
              "A small p-value says that the effect changes between them.",
              "Covariate",
              fit.changes(),
              model.labels()));
    }
    if (fit.terms().length > 0) {
      Study study = fit.design().outcome().study();
      boolean robust = model.provenance().variance() != VarianceKind.MODEL;
      sections.add(
          ModelSections.tests(
              "Tests of all terms",
              study.sampled()
                  ? "With sampling weights the likelihood ratio has Rao and Scott's correction, and"
                      + " the score test is robust."
                  : (robust ? "Only the Wald test uses the robust variance." : ""),
              "Test",
              fit.tests(),
              Labels.NONE));

      sections.add(
          new Section.Charts(
              "Coefficients over time",
              "Dots are scaled Schoenfeld residuals. The line is their mean by period, with a 95%"
                  + " band; it stays near the dashed estimate if hazards are proportional."
                  + (fit.terms().length > MAX_PLOTTED_TERMS
                      ? " The first " + MAX_PLOTTED_TERMS + " terms are shown."
                      : "")
                  + (fit.rows().count() > 1 ? " They are those of the first imputation." : ""),
              overTime(fit)));
    }
    sections.add(baselines(model));
    return new LearnerPage(
        "Cox regression",
        ModelSections.subtitle(model, fit.design().sample().events()),
        ModelSections.facts(
            model,
            new Report.Fact("Log likelihood", Digits.fixed(model.statistics().logLikelihood(), 2))),
        sections);
  }

  private static List<Chart> overTime(CoxFit fit) {
    int[] events = fit.proportionalHazards().eventRows();
    double[] times = Vectors.select(fit.design().outcome().stop(), events);
    double[] weights = Vectors.select(fit.design().outcome().weight(), events);
    // One at a time, since each holds vectors as long as the table.
    return IntStream.range(0, Math.min(MAX_PLOTTED_TERMS, fit.terms().length))
        .mapToObj(j -> overTime(fit, j, times, weights))
        .toList();
  }

  private static Chart overTime(CoxFit fit, int position, double[] times, double[] weights) {
    Coefficient coefficient = fit.model().coefficients().get(fit.terms()[position]);
    double[] values = fit.proportionalHazards().localEstimates().apply(position);
    double[] ends = {times[0], times[times.length - 1]};
    return new Chart(
        fit.model().labels().term(coefficient.term()),
        new Chart.Axis(fit.model().roles().timeLabel(), Chart.Scale.FROM_ZERO),
        new Chart.Axis("Coefficient", Chart.Scale.LINEAR),
        List.of(
            Chart.Series.of("", Chart.Style.FAINT_DOTS, times, values),
            Chart.Series.of(
                "",
                Chart.Style.REFERENCE,
                ends,
                new double[] {coefficient.estimate(), coefficient.estimate()}),
            meansByPeriod(times, weights, values)),
        Double.NaN);
  }

  private static Chart.Series meansByPeriod(double[] times, double[] weights, double[] values) {
    int periods = Math.max(1, Math.min(MAX_PERIODS, times.length / EVENTS_PER_PERIOD));
    double[][] band = new double[4][periods];
    for (int period = 0; period < periods; period++) {
      int from = (int) ((long) times.length * period / periods);
      int to = (int) ((long) times.length * (period + 1) / periods);
      double total = 0;
      double sum = 0;
      for (int e = from; e < to; e++) {
        total += weights[e];
        sum += weights[e] * values[e];
      }
      double mean = sum / total;
      double squares = 0;
      for (int e = from; e < to; e++) {
        double deviation = weights[e] / total * (values[e] - mean);
        squares += deviation * deviation;
      }
      double margin = Distributions.normalCriticalValue(0.95) * Math.sqrt(squares);
      band[0][period] = times[from + (to - from) / 2];
      band[1][period] = mean;
      band[2][period] = mean - margin;
      band[3][period] = mean + margin;
    }
    return new Chart.Series("", Chart.Style.LINE, band[0], band[1], band[2], band[3]);
  }

  private static Section baselines(FittedModel model) {
    int strata = model.baselines().size();
    List<Chart.Series> curves =
        IntStream.range(0, Math.min(MAX_CURVES, strata))
            .mapToObj(
                s -> {
                  Baseline baseline = model.baselines().get(s);
                  return SurvivalCharts.steps(
                      model.stratumLabel(s),
                      baseline.times(),
                      k -> Math.exp(-Math.exp(baseline.logCumulativeHazard()[k])),
                      baseline.endOfFollowUp());
                })
            .toList();
    return new Section.Charts(
        "Baseline survival",
        "For a row with the mean of each numeric column and the reference level of each other."
            + (strata > MAX_CURVES
                ? " The first " + MAX_CURVES + " of " + strata + " strata are shown."
                : ""),
        List.of(SurvivalCharts.of(model.roles().timeLabel(), curves)));
  }
}

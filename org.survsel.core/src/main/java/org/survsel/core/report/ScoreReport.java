package org.survsel.core.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.survsel.core.design.Wording;
import org.survsel.core.metrics.Evaluation;

/** The page of the Survival Scorer. */
public final class ScoreReport {
  private static final int MAX_CALIBRATION_PLOTS = 6;

  private ScoreReport() {}

  public static Report of(Evaluation evaluation, String timeColumn) {
    List<Section> sections = new ArrayList<>();
    sections.add(
        new Section.Grid(
            "Scores by time",
            "Concordance and AUC run from 0.5, no better than chance, to 1. A Brier score is a mean"
                + " squared error: lower is better, and a useful model beats the one without"
                + " covariates.",
            List.of(
                "Time", "Uno's C", "AUC", "Brier", "Brier without covariates", "Integrated Brier"),
            evaluation.times().stream()
                .map(
                    at ->
                        List.of(
                            Figures.number(at.time()),
                            Figures.fixed(at.uno(), 3),
                            Figures.fixed(at.auc(), 3),
                            Figures.fixed(at.brier(), 4),
                            Figures.fixed(at.nullBrier(), 4),
                            Figures.fixed(at.integratedBrier(), 4)))
                .toList()));
    List<Chart> plots =
        evaluation.times().stream()
            .map(
                at ->
                    evaluation.calibration().stream()
                        .filter(row -> row.time() == at.time() && !Double.isNaN(row.observed()))
                        .toList())
            .filter(rows -> !rows.isEmpty())
            .limit(MAX_CALIBRATION_PLOTS)
            .map(ScoreReport::calibration)
            .toList();
    if (!plots.isEmpty()) {
      sections.add(
          new Section.Charts(
              "Calibration",
              "Each dot is a group of rows with similar predictions, with the 95% interval of its"
                  + " Kaplan-Meier survival. Good predictions lie on the diagonal.",
              plots));
    }
    sections.add(riskGroups(evaluation, timeColumn));
    return new Report(
        "Survival scores",
        "Time: " + timeColumn + ". " + evaluation.eventCoding().description(),
        evaluation.warnings(),
        Stream.concat(
                ModelSections.counts(
                    evaluation.n(),
                    evaluation.rows(),
                    evaluation.events(),
                    evaluation.rowsDropped()),
                Stream.of(new Report.Fact("Harrell's C", Figures.fixed(evaluation.harrell(), 3))))
            .toList(),
        sections);
  }

  private static Section riskGroups(Evaluation evaluation, String timeColumn) {
    Evaluation.LogRank test = evaluation.logRank();
    String verdict =
        Double.isNaN(test.statistic())
            ? ""
            : " Log-rank test: chi-square "
                + Figures.fixed(test.statistic(), 2)
                + " on "
                + test.degreesOfFreedom()
                + " df, p "
                + Figures.pValue(test.pValue())
                + ".";
    List<Chart.Series> curves =
        evaluation.groups().stream()
            .map(
                group ->
                    SurvivalCharts.steps(
                        "Group " + group.group() + " (" + Wording.count(group.n(), "row") + ")",
                        group.curve().times(),
                        k -> group.curve().survival()[k],
                        group.curve().endOfFollowUp()))
            .toList();
    return new Section.Charts(
        "Survival by risk group",
        "Kaplan-Meier curves; group 1 has the lowest predicted risk." + verdict,
        List.of(SurvivalCharts.of(timeColumn, curves)));
  }

  private static Chart calibration(List<Evaluation.Calibration> rows) {
    Function<ToDoubleFunction<Evaluation.Calibration>, double[]> column =
        value -> rows.stream().mapToDouble(value).toArray();
    double[] diagonal = {0, 1};
    return new Chart(
        "Time " + Figures.number(rows.get(0).time()),
        new Chart.Axis("Predicted survival", Chart.Scale.PROBABILITY),
        new Chart.Axis("Observed survival", Chart.Scale.PROBABILITY),
        List.of(
            Chart.Series.of("", Chart.Style.REFERENCE, diagonal, diagonal),
            new Chart.Series(
                "",
                Chart.Style.DOTS,
                column.apply(Evaluation.Calibration::predicted),
                column.apply(Evaluation.Calibration::observed),
                column.apply(Evaluation.Calibration::lower),
                column.apply(Evaluation.Calibration::upper))),
        Double.NaN);
  }
}

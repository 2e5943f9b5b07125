package org.survsel.core.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.survsel.core.design.Sample;
import org.survsel.core.design.Term;
import org.survsel.core.likelihood.KaplanMeier;
import org.survsel.core.metrics.RiskGroups;
import org.survsel.core.model.FittedModel;
import org.survsel.core.numeric.Vectors;

/** The Kaplan-Meier curves of a model's own rows, by thirds of their linear predictor. */
final class TrainingGroups {
  private static final int MOST_ROWS = 20_000;
  private static final List<String> NAMES = List.of("Lowest risk", "Middle", "Highest risk");

  private TrainingGroups() {}

  /** Empty if the model gives all rows the same risk. */
  static List<Section> of(FittedModel model, Sample sample) {
    int n = sample.rows().length;
    int count = Math.min(n, MOST_ROWS);
    double[] all = linearPredictors(model, sample);
    int[] rows =
        IntStream.range(0, count)
            .map(k -> (int) ((long) k * n / count))
            .filter(i -> !Double.isNaN(all[i]))
            .toArray();
    if (Arrays.stream(rows).allMatch(i -> all[i] == all[rows[0]])) {
      return List.of();
    }
    RiskGroups groups =
        RiskGroups.of(sample.outcome().select(rows), Vectors.select(all, rows), NAMES.size());
    List<Chart.Series> curves =
        IntStream.range(0, groups.count())
            .mapToObj(
                group -> {
                  KaplanMeier curve = KaplanMeier.ofEvents(groups.outcome(), groups.weights(group));
                  return SurvivalCharts.steps(
                      NAMES.get(group == groups.count() - 1 ? 2 : group),
                      curve.times(),
                      k -> curve.survival()[k],
                      curve.endOfFollowUp());
                })
            .toList();
    return List.of(
        new Section.Charts(
            "Risk groups of the training rows",
            "Kaplan-Meier curves by thirds of the linear predictor"
                + (count < n ? ", for a part of the rows" : "")
                + ". The model has seen these rows, so new patients will lie closer together.",
            List.of(SurvivalCharts.of(model.roles().time(), curves))));
  }

  private static double[] values(Term term, Sample sample) {
    return term.parts().stream().map(sample::numbers).reduce(Vectors::product).orElseThrow();
  }

  private static double[] linearPredictors(FittedModel model, Sample sample) {
    double[] sum = sample.outcome().offset().clone();
    model.selected().stream()
        .filter(each -> !each.term().isLater())
        .forEach(each -> Vectors.addScaled(sum, each.estimate(), values(each.term(), sample)));
    double[][] smooth =
        model.roles().smooth().stream().map(sample::numbers).toArray(double[][]::new);
    double[][] further =
        model.hazard().furtherTerms().stream()
            .map(term -> values(term, sample))
            .toArray(double[][]::new);
    return smooth.length == 0
        ? sum
        : Vectors.of(
            sum.length,
            i ->
                sum[i]
                    + model
                        .hazard()
                        .curvesAt(
                            Vectors.of(smooth.length, m -> smooth[m][i]),
                            Vectors.of(further.length, k -> further[k][i])));
  }
}

package org.survsel.core.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.survsel.core.likelihood.KaplanMeier;
import org.survsel.core.metrics.Predictions;
import org.survsel.core.metrics.RiskGroups;
import org.survsel.core.model.FittedModel;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;

/** The Kaplan-Meier curves of a model's own rows, by thirds of their linear predictor. */
final class TrainingGroups {
  private static final int MOST_ROWS = 20_000;
  private static final List<String> NAMES = List.of("Lowest risk", "Middle", "Highest risk");

  private TrainingGroups() {}

  /** Empty if the model gives all rows the same risk. */
  static List<Section> of(FittedModel model, Sample sample) {
    int n = sample.rows().length;
    int[] some = Vectors.evenlySpaced(n, MOST_ROWS);
    Predictions forecast =
        Predictions.of(model, sample, some, new double[0], true, Workers.serial());
    int[] known = forecast.known();
    double[] scores = Vectors.select(forecast.score(), known);
    if (sample.outcome().hasIntervals()
        || Arrays.stream(scores).allMatch(score -> score == scores[0])) {
      return List.of();
    }
    RiskGroups groups =
        RiskGroups.of(sample.outcome().select(Vectors.select(some, known)), scores, NAMES.size());
    List<String> names = new ArrayList<>();
    List<Outcome> outcomes = new ArrayList<>();
    for (int[] members : groups.members()) {
      names.add(NAMES.get(names.size() == groups.count() - 1 ? 2 : names.size()));
      outcomes.add(groups.outcome().select(members));
    }
    return List.of(
        SurvivalCharts.withNumbersAtRisk(
            "Risk groups of the training rows",
            "Kaplan-Meier curves by thirds of the linear predictor"
                + (some.length < n ? ", for a part of the rows" : "")
                + ". The model has seen these rows, so new patients will lie closer together.",
            model.roles().timeLabel(),
            names,
            outcomes,
            outcomes.stream().map(own -> KaplanMeier.ofEvents(own, own.weight())).toList()));
  }
}

package org.survsel.core.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.survsel.core.message.Wording;
import org.survsel.core.metrics.ObservedOutcomes;
import org.survsel.core.metrics.Predictions;
import org.survsel.core.metrics.Score;
import org.survsel.core.metrics.Scoring;
import org.survsel.core.model.FittedModel;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.RowSubset;

/**
 * By how much a model flatters itself, by Efron's bootstrap: the mean of a resample's scores on its
 * own rows less those on all rows.
 */
final class Optimism {
  /**
   * With fewer events for each candidate, a resample's fit learns the rows that it is tested on.
   */
  private static final int EVENTS_PER_TERM = 10;

  private final ObservedOutcomes observed;
  private final double[] times;
  private final Workers workers;
  private final Scoring original;
  private final List<double[]> excesses = new ArrayList<>();

  Optimism(ObservedOutcomes observed, double[] times, Workers workers) {
    this.observed = observed;
    this.times = times;
    this.workers = workers;
    original = new Scoring(observed, times, false, workers);
  }

  /** For each score, from a resample's forecast of all rows. Several threads may ask at once. */
  double[] excess(Predictions all, RowSubset training) {
    List<Score> tested = original.of(all);
    List<Score> trained =
        new Scoring(observed.select(training), times, false, workers)
            .of(all.select(training.rows()));
    return Vectors.of(tested.size(), m -> trained.get(m).value() - tested.get(m).value());
  }

  void add(double[] excess) {
    excesses.add(excess);
  }

  List<Score> takenFrom(List<Score> apparent) {
    return IntStream.range(0, apparent.size())
        .mapToObj(m -> apparent.get(m).movedTo(apparent.get(m).value() - mean(m)))
        .toList();
  }

  private double mean(int score) {
    return excesses.stream()
        .mapToDouble(excess -> excess[score])
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  /** Why the bootstrap does not suit this model, if it does not. */
  static Optional<String> doubt(FittedModel model) {
    int terms = model.coefficients().size();
    if (model.statistics().headcount().events() < (long) EVENTS_PER_TERM * terms) {
      return Optional.of(
          "With "
              + Wording.count(terms, "candidate term")
              + " for "
              + Wording.count(model.statistics().headcount().events(), "event")
              + ", the bootstrap removes too little of the optimism and cannot be trusted. Use"
              + " cross-validation.");
    }
    return Optional.ofNullable(model.provenance().tuning())
        .filter(tuned -> tuned.rule().crossValidated())
        .map(
            tuned ->
                "A bootstrap sample repeats rows, which misleads a tuning by cross-validation."
                    + " Validate this model by cross-validation.");
  }
}

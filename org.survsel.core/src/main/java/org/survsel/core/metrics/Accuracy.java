package org.survsel.core.metrics;

import java.util.stream.IntStream;
import org.survsel.core.design.Outcome;
import org.survsel.core.likelihood.KaplanMeier;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;

/**
 * How well predicted risks at one time match what happened. A row counts with the inverse of its
 * Kaplan-Meier chance of being uncensored, as in riskRegression::Score.
 */
final class Accuracy {
  private final Outcome outcome;
  private final KaplanMeier uncensored;
  private final double[] eventWeight;

  Accuracy(Outcome outcome) {
    this.outcome = outcome;
    this.uncensored = KaplanMeier.ofCensoring(outcome, outcome.weight());
    this.eventWeight =
        Vectors.of(
            outcome.rows(),
            i ->
                outcome.event()[i]
                    ? outcome.weight()[i] / uncensored.before(outcome.stop()[i])
                    : 0);
  }

  /** Whether some row is followed beyond the time. */
  boolean covers(double time) {
    return time < uncensored.endOfFollowUp();
  }

  double brier(double time, double[] risk) {
    double survivorFactor = 1 / uncensored.at(time);
    double sum = 0;
    for (int i = 0; i < risk.length; i++) {
      sum +=
          outcome.stop()[i] > time
              ? outcome.weight()[i] * survivorFactor * risk[i] * risk[i]
              : eventWeight[i] * (1 - risk[i]) * (1 - risk[i]);
    }
    return sum / Vectors.sum(outcome.weight());
  }

  /** The chance that a row with an event by the time ranks above one that is followed beyond it. */
  double auc(double time, double[] score) {
    int[] rank = IndexSort.denseRanks(score);
    double[] cases = new double[score.length];
    double[] controls = new double[score.length];
    for (int i = 0; i < score.length; i++) {
      if (outcome.stop()[i] > time) {
        controls[rank[i]] += outcome.weight()[i];
      } else {
        cases[rank[i]] += eventWeight[i];
      }
    }
    double below = 0;
    double concordant = 0;
    for (int r = 0; r < score.length; r++) {
      concordant += cases[r] * (below + controls[r] / 2);
      below += controls[r];
    }
    return concordant / (Vectors.sum(cases) * below);
  }

  /** For Uno's concordance: each row's 1 / G(t-)^2, with G estimated within its stratum. */
  double[] unoWeights() {
    double[] weights = new double[outcome.rows()];
    int[] bounds = outcome.strataBounds();
    for (int s = 1; s < bounds.length; s++) {
      Outcome stratum = outcome.select(IntStream.range(bounds[s - 1], bounds[s]).toArray());
      KaplanMeier curve = KaplanMeier.ofCensoring(stratum, stratum.weight());
      for (int i = bounds[s - 1]; i < bounds[s]; i++) {
        weights[i] = Math.pow(curve.before(outcome.stop()[i]), -2);
      }
    }
    return weights;
  }
}

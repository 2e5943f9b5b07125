package org.survsel.core.metrics;

import java.util.function.IntToDoubleFunction;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Groups;
import org.survsel.core.sample.Outcome;

/**
 * How well predicted risks at one time match what happened. A row counts with the inverse of its
 * chance of being uncensored, as in riskRegression::Score.
 */
final class Accuracy {
  private final Outcome outcome;
  private final Censoring censoring;
  private final double time;
  private final boolean errors;
  private final double[] weight;
  private final boolean[] isCase;

  Accuracy(ObservedOutcomes observed, Censoring censoring, double time, boolean errors) {
    this.outcome = observed.outcome();
    this.censoring = censoring;
    this.time = time;
    this.errors = errors;
    weight = censoring.weights(time);
    isCase = Vectors.flags(weight.length, i -> outcome.event()[i] && outcome.stop()[i] <= time);
  }

  private Statistic mean(IntToDoubleFunction value) {
    double total = Vectors.sum(outcome.weight());
    double[] terms = Vectors.of(weight.length, i -> weight[i] * value.applyAsDouble(i) / total);
    double mean = Vectors.sum(terms);
    return new Statistic(
        mean,
        errors
            ? Vectors.plus(censoring.influence(terms, time), -mean / total, outcome.weight())
            : new double[0]);
  }

  /** It equals one less Kaplan-Meier's curve, or Aalen and Johansen's. */
  Statistic observedRisk() {
    return mean(i -> isCase[i] ? 1 : 0);
  }

  Statistic brier(double[] risk) {
    return mean(i -> isCase[i] ? (1 - risk[i]) * (1 - risk[i]) : risk[i] * risk[i]);
  }

  Statistic netBenefit(double[] risk, double threshold) {
    return mean(i -> risk[i] <= threshold ? 0 : (isCase[i] ? 1 : -threshold / (1 - threshold)));
  }

  /** Its logarithm has the variance 1 / events, or a robust one where that does not hold. */
  Score observedOverExpected(double[] risk) {
    Statistic observed = observedRisk();
    double expected = Vectors.dot(risk, outcome.weight()) / Vectors.sum(outcome.weight());
    double events = Vectors.sum(Vectors.of(risk.length, i -> isCase[i] ? outcome.weight()[i] : 0));
    double robust =
        observed.score(Metric.OBSERVED_EXPECTED, time, outcome).stdError() / observed.value();
    return new Score(
        Metric.OBSERVED_EXPECTED,
        time,
        observed.value() / expected,
        outcome.study().needsRobustErrors() ? robust : 1 / Math.sqrt(events));
  }

  /** The chance that a row with the event by the time ranks above a comparable one without. */
  Statistic auc(Ranks score, Groups comparable) {
    int n = weight.length;
    double[] concordant = new double[n];
    double[] compared = new double[n];
    for (int[] rows : comparable.members(n)) {
      int[] rank = score.among(rows);
      double[][] atRank = new double[2][rows.length];
      for (int k = 0; k < rows.length; k++) {
        atRank[isCase[rows[k]] ? 1 : 0][rank[k]] += weight[rows[k]];
      }
      double[][] upTo = {Vectors.runningSums(atRank[0]), Vectors.runningSums(atRank[1])};
      for (int k = 0; k < rows.length; k++) {
        int other = isCase[rows[k]] ? 0 : 1;
        double below = upTo[other][rank[k]] - atRank[other][rank[k]] / 2;
        double all = upTo[other][rows.length - 1];
        concordant[rows[k]] = weight[rows[k]] * (isCase[rows[k]] ? below : all - below);
        compared[rows[k]] = weight[rows[k]] * all;
      }
    }
    // Each pair has been counted at both its rows.
    double pairs = Vectors.sum(compared) / 2;
    double value = Vectors.sum(concordant) / 2 / pairs;
    return new Statistic(
        value,
        errors
            ? censoring.influence(
                Vectors.of(n, i -> (concordant[i] - value * compared[i]) / pairs), time)
            : new double[0]);
  }
}

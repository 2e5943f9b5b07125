package org.survsel.core.metrics;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.survsel.core.likelihood.KaplanMeier;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Outcome;

/**
 * The Kaplan-Meier chance G of being uncensored, whose inverse weights the rows with a known
 * outcome.
 */
final class Censoring {
  private final Observed observed;
  private final KaplanMeier curve;
  private final int[] byTime;
  private final double[] beforeStop;

  Censoring(Observed observed) {
    this.observed = observed;
    Outcome outcome = observed.outcome();
    curve = KaplanMeier.ofCensoring(observed.anyEvent(), outcome.weight());
    byTime = IndexSort.order(outcome.stop());
    beforeStop = Vectors.of(byTime.length, i -> curve.before(outcome.stop()[i]));
  }

  /** Each row's 1 / G just before its stop, with G estimated within its stratum. */
  static double[] factorsByStratum(Observed observed) {
    double[] factors = new double[observed.rows()];
    int[] bounds = observed.outcome().strataBounds();
    for (int s = 1; s < bounds.length; s++) {
      double[] chance =
          new Censoring(observed.select(IntStream.range(bounds[s - 1], bounds[s]).toArray()))
              .beforeStop;
      for (int i = 0; i < chance.length; i++) {
        factors[bounds[s - 1] + i] = 1 / chance[i];
      }
    }
    return factors;
  }

  /**
   * The last time whose censorings count against those who are free of events at a horizon. Where
   * all follow-up is cut at the horizon, the rows that are censored then have reached it.
   */
  double lastCounted(double horizon) {
    return horizon < curve.endOfFollowUp() ? horizon : Math.nextDown(horizon);
  }

  /** Each row's weight over G; 0 if it was censored before the horizon. */
  double[] weights(double horizon) {
    Outcome outcome = observed.outcome();
    double last = lastCounted(horizon);
    double reached = curve.at(last);
    return Vectors.of(
        byTime.length,
        i -> {
          if (observed.ended(i) && outcome.stop()[i] <= horizon) {
            return outcome.weight()[i] / beforeStop[i];
          }
          return outcome.stop()[i] > last ? outcome.weight()[i] / reached : 0;
        });
  }

  /**
   * The influence on a sum of terms that each hold such a weight: a row's own term, and what it
   * does to the others through G, which is its censoring martingale times their mean at risk.
   */
  double[] influence(double[] terms, double horizon) {
    Outcome outcome = observed.outcome();
    double[] weight = outcome.weight();
    double last = lastCounted(horizon);
    double[] influence = terms.clone();
    double later = Vectors.sum(terms);
    double atRisk = Vectors.sum(weight);
    double compensator = 0;
    for (int from = 0, to = 0; from < byTime.length; from = to) {
      double time = outcome.stop()[byTime[from]];
      double censored = 0;
      for (; to < byTime.length && outcome.stop()[byTime[to]] == time; to++) {
        later -= terms[byTime[to]];
        atRisk -= weight[byTime[to]];
        censored += observed.ended(byTime[to]) ? 0 : weight[byTime[to]];
      }
      double mean = time <= last && censored > 0 && to < byTime.length ? later / atRisk : 0;
      double step = mean * censored / (atRisk + censored > 0 ? atRisk + censored : 1);
      for (int k = from; k < to; k++) {
        int row = byTime[k];
        influence[row] += weight[row] * ((observed.ended(row) ? 0 : mean - step) - compensator);
      }
      compensator += step;
    }
    return influence;
  }

  /** The Aalen-Johansen risk of the event by the horizon among some rows, who start at time 0. */
  double riskAmong(IntPredicate included, double horizon) {
    Outcome outcome = observed.outcome();
    int[] rows = Arrays.stream(byTime).filter(included).toArray();
    double atRisk = Vectors.sum(Vectors.select(outcome.weight(), rows));
    double free = 1;
    double risk = 0;
    for (int next = 0; next < rows.length && outcome.stop()[rows[next]] <= horizon; ) {
      double time = outcome.stop()[rows[next]];
      double share = free / atRisk;
      for (; next < rows.length && outcome.stop()[rows[next]] == time; next++) {
        double weight = outcome.weight()[rows[next]];
        risk += outcome.event()[rows[next]] ? share * weight : 0;
        free -= observed.ended(rows[next]) ? share * weight : 0;
        atRisk -= weight;
      }
    }
    return risk;
  }
}

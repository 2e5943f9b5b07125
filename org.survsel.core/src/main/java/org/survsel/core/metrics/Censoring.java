package org.survsel.core.metrics;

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
  private final ObservedOutcomes observed;
  private final KaplanMeier curve;
  private final int[] byTime;
  private final double[] beforeStop;

  Censoring(ObservedOutcomes observed) {
    this.observed = observed;
    Outcome outcome = observed.outcome();
    curve = KaplanMeier.ofCensoring(observed.anyEvent(), outcome.weight());
    byTime = IndexSort.order(outcome.stop());
    beforeStop = curve.before(outcome.stop(), byTime);
  }

  /** Each row's 1 / G just before its stop, with G estimated within its stratum. */
  double[] factorsByStratum() {
    double[] factors = new double[observed.rows()];
    int[] bounds = observed.outcome().strataBounds();
    for (int s = 1; s < bounds.length; s++) {
      double[] chance =
          bounds.length == 2
              ? beforeStop
              : new Censoring(observed.select(IntStream.range(bounds[s - 1], bounds[s]).toArray()))
                  .beforeStop;
      for (int i = 0; i < chance.length; i++) {
        factors[bounds[s - 1] + i] = 1 / chance[i];
      }
    }
    return factors;
  }

  double chanceAt(double time) {
    return curve.at(time);
  }

  double chanceBeforeStop(int row) {
    return beforeStop[row];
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
    double last = lastCounted(horizon);
    double[] stop = observed.outcome().stop();
    double[] ended = new double[terms.length];
    double reached = 0;
    for (int i = 0; i < terms.length; i++) {
      if (stop[i] > last && !(observed.ended(i) && stop[i] <= horizon)) {
        reached += terms[i];
      } else {
        ended[i] = terms[i];
      }
    }
    return influence(terms, ended, new double[] {last}, new double[] {reached});
  }

  /**
   * The same for a sum over several horizons.
   *
   * @param ended the part of each row's term that is weighted by G before its stop
   * @param lastCounted of each horizon, ascending
   * @param reached for each, the sum of the terms that are weighted by G there
   */
  double[] influence(double[] terms, double[] ended, double[] lastCounted, double[] reached) {
    Outcome outcome = observed.outcome();
    double[] weight = outcome.weight();
    double[] influence = terms.clone();
    double later = Vectors.sum(ended) + Vectors.sum(reached);
    double atRisk = Vectors.sum(weight);
    double compensator = 0;
    int passed = 0;
    for (int from = 0, to = 0; from < byTime.length; from = to) {
      double time = outcome.stop()[byTime[from]];
      double censored = 0;
      for (; passed < reached.length && lastCounted[passed] < time; passed++) {
        later -= reached[passed];
      }
      for (; to < byTime.length && outcome.stop()[byTime[to]] == time; to++) {
        later -= ended[byTime[to]];
        atRisk -= weight[byTime[to]];
        censored += observed.ended(byTime[to]) ? 0 : weight[byTime[to]];
      }
      double mean =
          passed < reached.length && censored > 0 && to < byTime.length ? later / atRisk : 0;
      double step = mean * censored / (atRisk + censored > 0 ? atRisk + censored : 1);
      for (int k = from; k < to; k++) {
        int row = byTime[k];
        influence[row] += weight[row] * ((observed.ended(row) ? 0 : mean - step) - compensator);
      }
      compensator += step;
    }
    return influence;
  }
}

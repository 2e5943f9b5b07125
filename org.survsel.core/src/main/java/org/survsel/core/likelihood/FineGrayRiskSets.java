package org.survsel.core.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.survsel.core.message.Require;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Study;
import org.survsel.core.sample.TimeAtRisk;
import org.survsel.core.table.Cells;

/**
 * Fine and Gray's risk sets: a row that had a competing event at s stays in them, with the weight
 * P(t) / P(s) at time t. P is the chance to be under observation just before a time, by the
 * Kaplan-Meier curves of censoring and of late entry. Their product is the number at risk over the
 * chance of no event so far (Geskus, 2011).
 *
 * <p>Where censoring ties with an event, rows without a start follow cmprsk's crr, and the others
 * survival's finegray, in which the events leave first.
 */
final class FineGrayRiskSets {
  private static final double NOBODY_LEFT = 1e-12;

  private final RiskSets sets;
  private final TimeAtRisk time;
  private final IntervalSums present;
  private final IntervalSums absent;

  /** For each interval of time, the weight that is censored at its end. */
  private final double[] censored;

  /** P at each event time. */
  private final double[] observed;

  /** After a competing event, a row's weight over P(s); 0 for the others. */
  private final double[] staying;

  FineGrayRiskSets(RiskSets sets, Study.ExtendedFollowUp extended) {
    this.sets = sets;
    Outcome outcome = sets.outcome();
    double[] start = outcome.start();
    time = new TimeAtRisk(outcome);
    present = sets.between(i -> start == null ? -1 : start[i], i -> outcome.stop()[i]);
    absent =
        sets.between(
            i -> outcome.stop()[i],
            i -> Double.isNaN(extended.since()[i]) ? -1 : extended.until()[i]);
    censored = new double[time.end.length];
    double[] competing = new double[time.end.length];
    for (int i = 0; i < outcome.rows(); i++) {
      if (extended.since()[i] == outcome.stop()[i]
          && (start == null || start[i] < outcome.stop()[i])) {
        competing[time.last[i]] += outcome.weight()[i];
      } else if (start == null && !outcome.event()[i]) {
        censored[time.last[i]] += outcome.weight()[i];
      }
    }
    double[] chance = chances(competing);
    observed = Vectors.of(sets.times(), k -> chance[time.last[sets.firstEvent(k)]]);
    staying = new double[outcome.rows()];
    for (int s = 0; s < sets.strata(); s++) {
      for (int i = sets.firstRowOf(s); i < sets.firstRowOf(s + 1); i++) {
        double since = extended.since()[i];
        staying[i] =
            Double.isNaN(since)
                ? 0
                : outcome.weight()[i]
                    / chance[
                        Arrays.binarySearch(time.end, time.bounds[s], time.bounds[s + 1], since)];
      }
    }
  }

  /** P in each interval of time. */
  private double[] chances(double[] competing) {
    double[] chance = new double[competing.length];
    for (int s = 0; s < sets.strata(); s++) {
      double free = 1;
      double fineGray = 0;
      for (int t = time.bounds[s]; t < time.bounds[s + 1]; t++) {
        if (free < NOBODY_LEFT && time.atRisk[t] > 0) {
          Require.that(
              fineGray == 0,
              "All who are at risk at time "
                  + Cells.format(time.end[t - 1])
                  + " have an event before the next rows enter, so Fine and Gray's weights do not"
                  + " exist.",
              "Leave out the earliest rows, or use the cause-specific method.");
          free = 1;
        }
        chance[t] = time.atRisk[t] / free;
        double ended = time.events[t] + competing[t];
        free *= ended == 0 ? 1 : Math.max(0, 1 - ended / (time.atRisk[t] - censored[t]));
        fineGray += competing[t];
      }
    }
    return chance;
  }

  /** One unit for each stratum, since every risk set holds rows from its whole length. */
  PartialLikelihood at(double[] eta) {
    List<ScaledRiskBlock> stretches = new ArrayList<>();
    double[] risks = new double[eta.length];
    for (int s = sets.strata() - 1; s >= 0; s--) {
      int from = sets.firstRowOf(s);
      int to = sets.firstRowOf(s + 1);
      double shift = Arrays.stream(eta, from, to).max().orElseThrow();
      stretches.add(
          new ScaledRiskBlock(from, to, sets.firstTimeOf(s), sets.firstTimeOf(s + 1), shift));
      for (int i = from; i < to; i++) {
        risks[i] = staying[i] == 0 ? 0 : staying[i] * Math.exp(eta[i] - shift);
      }
    }
    return new PartialLikelihood(
        sets, eta, stretches, risk -> new Sums(present.weightedBy(risk), risks));
  }

  /** The sums of the rows that are at risk, and of those that had a competing event. */
  final class Sums implements RiskSums {
    private final RiskSums atRisk;
    private final RiskSums fineGray;
    private final double[] risks;

    private Sums(RiskSums atRisk, double[] risks) {
      this.atRisk = atRisk;
      this.fineGray = absent.weightedBy(risks);
      this.risks = risks;
    }

    @Override
    public double[] totals() {
      return Vectors.plus(atRisk.totals(), 1, Vectors.product(observed, fineGray.totals()));
    }

    @Override
    public double[] overRows(double[] perRow) {
      return Vectors.plus(
          atRisk.overRows(perRow), 1, Vectors.product(observed, fineGray.overRows(perRow)));
    }

    @Override
    public double[] overTimes(double[] perTime) {
      return Vectors.plus(
          fineGray.overTimes(Vectors.product(observed, perTime)), 1, atRisk.overTimes(perTime));
    }

    /**
     * Adds to each row's score what it does through P, as crr does: its censoring martingale times
     * q / (those at risk), where q is the part of the rows with a competing event so far in the
     * score of the later event times. For rows with a start P counts as known, as it does after
     * finegray.
     */
    void addCensoringInfluence(PartialLikelihood fit, double[] x, double[] scores) {
      Outcome outcome = sets.outcome();
      if (outcome.start() != null) {
        return;
      }
      double[] means = fit.riskSetMeans(x);
      double[] pull = new double[censored.length];
      for (int s = 0; s < sets.strata(); s++) {
        // The risks of the rows with a competing event before each interval, and those times x.
        double[][] before = new double[2][time.bounds[s + 1] - time.bounds[s] + 1];
        for (int i = sets.firstRowOf(s); i < sets.firstRowOf(s + 1); i++) {
          before[0][time.last[i] - time.bounds[s] + 1] += risks[i];
          before[1][time.last[i] - time.bounds[s] + 1] += risks[i] * x[i];
        }
        Arrays.setAll(before, power -> Vectors.runningSums(before[power]));
        double hazard = 0;
        double moment = 0;
        for (int t = time.bounds[s + 1] - 1, k = sets.firstTimeOf(s + 1) - 1;
            t >= time.bounds[s];
            t--) {
          pull[t] =
              (before[1][t - time.bounds[s]] * hazard - before[0][t - time.bounds[s]] * moment)
                  / time.atRisk[t];
          if (time.events[t] > 0) {
            double step = observed[k] * fit.s0[k] / fit.total[k];
            hazard += step;
            moment += step * means[k--];
          }
        }
      }
      double[] compensator =
          time.overIntervals(Vectors.of(pull.length, t -> pull[t] * censored[t] / time.atRisk[t]));
      for (int i = 0; i < scores.length; i++) {
        scores[i] +=
            (staying[i] == 0 && !outcome.event()[i] ? outcome.weight()[i] * pull[time.last[i]] : 0)
                - compensator[i];
      }
    }
  }
}

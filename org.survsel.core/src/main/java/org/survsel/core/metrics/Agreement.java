package org.survsel.core.metrics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.survsel.core.likelihood.KaplanMeier;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/**
 * How predicted risks agree with the outcomes, as tables and curves.
 *
 * @param smooth points of the smooth calibration curves
 */
public record Agreement(List<Group> groups, List<Point> smooth, List<NetBenefit> netBenefit) {
  private static final int SMOOTH_POINTS = 50;

  /**
   * The mean predicted and the observed share of a group without the event; groups count from 1.
   */
  public record Group(
      double time,
      int group,
      int n,
      double predicted,
      double observed,
      double lower,
      double upper) {}

  /** A predicted share without the event, and the one that is observed with it. */
  public record Point(double time, double predicted, double observed) {}

  /** True positives per row, less the false ones at the odds of the threshold. */
  public record NetBenefit(double time, double threshold, double model, double treatAll) {}

  /** Finer where risks are small. */
  public static double[] usualThresholds() {
    return IntStream.range(1, 100)
        .filter(percent -> percent <= 20 || percent % 5 == 0)
        .mapToDouble(percent -> percent / 100.0)
        .toArray();
  }

  public static Agreement of(
      Observed all, Forecast forecast, ScoringPlan plan, double[] times, Workers workers) {
    Agreement agreement = new Agreement(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (int t = 0; t < times.length && !all.parts() && !all.outcome().hasIntervals(); t++) {
      int[] rows = forecast.knownAt(t);
      Observed observed = all.select(rows);
      if (observed.covers(times[t])) {
        Forecast known = forecast.select(rows);
        double[] risk = known.risks(t);
        agreement.addGroups(
            observed,
            RiskGroups.of(observed.outcome(), known.order(t), plan.calibrationGroups()),
            risk,
            times[t]);
        double time = times[t];
        Scoring.recalibration(observed, known.hazards()[t], time, false, workers)
            .smooth()
            .ifPresent(curve -> agreement.addSmooth(curve, risk, time));
        if (observed.fromTheOrigin()) {
          agreement.netBenefit.addAll(netBenefit(observed, risk, time, plan.thresholds(), workers));
        }
      }
    }
    return agreement;
  }

  private void addGroups(Observed observed, RiskGroups split, double[] risk, double time) {
    for (int g = 0; g < split.count(); g++) {
      double[] weights = split.weights(g);
      KaplanMeier curve = observed.withoutTheEvent(weights);
      // A curve that has reached 0 stays there; any other is unknown past its last row.
      double known = time <= curve.endOfFollowUp() || curve.at(time) == 0 ? 1 : Double.NaN;
      groups.add(
          new Group(
              time,
              g + 1,
              split.rows(g),
              1 - Vectors.dot(risk, weights) / Vectors.sum(weights),
              known * curve.at(time),
              known * curve.limit(time, -Score.Z),
              known * curve.limit(time, Score.Z)));
    }
  }

  private void addSmooth(Recalibration.Smooth curve, double[] risk, double time) {
    double[] sorted = Vectors.select(risk, IndexSort.order(risk));
    for (double predicted :
        Vectors.grid(
            Vectors.quantile(sorted, 0.01), Vectors.quantile(sorted, 0.99), SMOOTH_POINTS)) {
      smooth.add(new Point(time, 1 - predicted, 1 - curve.observed().applyAsDouble(predicted)));
    }
  }

  static List<NetBenefit> netBenefit(
      Observed observed, double[] risk, double time, double[] thresholds, Workers workers) {
    Censoring censoring = new Censoring(observed);
    double[] weight = observed.outcome().weight();
    double overall = censoring.riskAmong(i -> true, time);
    return workers.map(
        thresholds.length,
        k -> {
          double threshold = thresholds[k];
          DoubleUnaryOperator benefit = share -> share - (1 - share) * threshold / (1 - threshold);
          double treated =
              Vectors.sum(Vectors.of(risk.length, i -> risk[i] > threshold ? weight[i] : 0))
                  / Vectors.sum(weight);
          return new NetBenefit(
              time,
              threshold,
              treated * benefit.applyAsDouble(censoring.riskAmong(i -> risk[i] > threshold, time))
                  + 0.0,
              benefit.applyAsDouble(overall));
        });
  }
}

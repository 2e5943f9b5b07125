package org.survsel.core.metrics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.survsel.core.likelihood.KaplanMeier;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Outcome;

/**
 * How predicted risks agree with the outcomes, as tables and curves.
 *
 * @param smooth points of the smooth calibration curves
 */
public record CalibrationSummary(
    List<Group> groups, List<Point> smooth, List<Spread> spreads, List<NetBenefit> netBenefit) {
  private static final int BINS = 60;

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

  /**
   * A predicted share without the event, and the one that is observed with it, with its 95% limits.
   */
  public record Point(double time, double predicted, double observed, double lower, double upper) {}

  /** A histogram of the predicted risks: the middle and the weight of each bin. */
  public record Spread(double time, double[] risks, double[] weights) {
    static Spread of(double time, double[] risk, double[] weight) {
      double width = Math.max(Double.MIN_NORMAL, Vectors.maxAbs(risk)) / BINS;
      double[] sums = new double[BINS];
      for (int i = 0; i < risk.length; i++) {
        sums[Math.min(BINS - 1, (int) (risk[i] / width))] += weight[i];
      }
      return new Spread(time, Vectors.of(BINS, k -> (k + 0.5) * width), sums);
    }
  }

  /** True positives per row, less the false ones at the odds of the threshold. */
  public record NetBenefit(double time, double threshold, double model, double treatAll) {}

  /** Finer where risks are small. */
  public static double[] usualThresholds() {
    return IntStream.range(1, 100)
        .filter(percent -> percent <= 20 || percent % 5 == 0)
        .mapToDouble(percent -> percent / 100.0)
        .toArray();
  }

  public static CalibrationSummary of(
      ObservedOutcomes all,
      Predictions forecast,
      ScoringPlan plan,
      double[] times,
      Workers workers) {
    return of(all, forecast, plan, times, Map.of(), workers);
  }

  /** {@code smooths} has, by time, the curves that are already fitted. */
  static CalibrationSummary of(
      ObservedOutcomes all,
      Predictions forecast,
      ScoringPlan plan,
      double[] times,
      Map<Double, CalibrationRegression.Smooth> smooths,
      Workers workers) {
    CalibrationSummary agreement =
        new CalibrationSummary(
            new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (int t = 0; t < times.length && !all.parts() && !all.outcome().hasIntervals(); t++) {
      int[] rows = forecast.knownAt(t);
      ObservedOutcomes observed = all.among(rows);
      if (observed.covers(times[t])) {
        Predictions known = forecast.select(rows);
        double[] risk = known.risks(t);
        agreement.addGroups(
            observed,
            RiskGroups.of(observed.outcome(), known.order(t), plan.calibrationGroups()),
            risk,
            times[t]);
        double time = times[t];
        agreement.spreads.add(Spread.of(time, risk, observed.outcome().weight()));
        double[] hazards = known.hazards()[t];
        Optional.ofNullable(smooths.get(time))
            .or(() -> Scoring.recalibration(observed, hazards, time, false, workers).smooth())
            .ifPresent(curve -> agreement.addSmooth(curve, risk, time));
        if (observed.fromTheOrigin()) {
          agreement.netBenefit.addAll(netBenefit(observed, risk, time, plan.thresholds(), workers));
        }
      }
    }
    return agreement;
  }

  private void addGroups(ObservedOutcomes observed, RiskGroups split, double[] risk, double time) {
    int[][] members = split.members();
    for (int g = 0; g < split.count(); g++) {
      ObservedOutcomes group = observed.among(members[g]);
      double[] weights = group.outcome().weight();
      KaplanMeier curve = group.withoutTheEvent();
      // A curve that has reached 0 stays there; any other is unknown past its last row.
      double known = time <= curve.endOfFollowUp() || curve.at(time) == 0 ? 1 : Double.NaN;
      groups.add(
          new Group(
              time,
              g + 1,
              members[g].length,
              1 - Vectors.dot(Vectors.select(risk, members[g]), weights) / Vectors.sum(weights),
              known * curve.at(time),
              known * curve.limit(time, -Score.Z),
              known * curve.limit(time, Score.Z)));
    }
  }

  private void addSmooth(CalibrationRegression.Smooth curve, double[] risk, double time) {
    double[] sorted = Vectors.select(risk, IndexSort.order(risk));
    double[] predicted =
        Vectors.grid(Vectors.quantile(sorted, 0.01), Vectors.quantile(sorted, 0.99), SMOOTH_POINTS);
    double[][] limits = curve.band().at(predicted);
    for (int k = 0; k < predicted.length; k++) {
      smooth.add(
          new Point(
              time,
              1 - predicted[k],
              1 - curve.observed().applyAsDouble(predicted[k]),
              1 - limits[1][k],
              1 - limits[0][k]));
    }
  }

  static List<NetBenefit> netBenefit(
      ObservedOutcomes observed, double[] risk, double time, double[] thresholds, Workers workers) {
    int[] byTime = IndexSort.order(observed.outcome().stop());
    ObservedOutcomes sorted = observed.select(byTime);
    double[] risks = Vectors.select(risk, byTime);
    double overall = Treated.of(sorted, risks, Double.NEGATIVE_INFINITY, time).risk();
    return workers.map(
        thresholds.length,
        k -> {
          double threshold = thresholds[k];
          DoubleUnaryOperator benefit = share -> share - (1 - share) * threshold / (1 - threshold);
          Treated treated = Treated.of(sorted, risks, threshold, time);
          return new NetBenefit(
              time,
              threshold,
              treated.share() * benefit.applyAsDouble(treated.risk()) + 0.0,
              benefit.applyAsDouble(overall));
        });
  }

  /**
   * The rows whose predicted risk exceeds a threshold, and their Aalen-Johansen risk of the event.
   */
  private record Treated(double share, double risk) {
    /** The rows start at time 0, and are sorted by their stop. */
    static Treated of(
        ObservedOutcomes sorted, double[] predicted, double threshold, double horizon) {
      Outcome outcome = sorted.outcome();
      double[] stop = outcome.stop();
      double[] weight = above(outcome.weight(), predicted, threshold);
      double treated = Vectors.sum(weight);
      double atRisk = treated;
      double free = 1;
      double risk = 0;
      double step = 0;
      double time = Double.NaN;
      for (int i = 0; i < stop.length && stop[i] <= horizon; i++) {
        if (weight[i] > 0) {
          if (stop[i] != time) {
            time = stop[i];
            step = free / atRisk;
          }
          risk += outcome.event()[i] ? step * weight[i] : 0;
          free -= sorted.ended(i) ? step * weight[i] : 0;
          atRisk -= weight[i];
        }
      }
      return new Treated(treated / Vectors.sum(outcome.weight()), risk);
    }

    private static double[] above(double[] weight, double[] predicted, double threshold) {
      double[] kept = new double[weight.length];
      for (int i = 0; i < kept.length; i++) {
        kept[i] = predicted[i] > threshold ? weight[i] : 0;
      }
      return kept;
    }
  }
}

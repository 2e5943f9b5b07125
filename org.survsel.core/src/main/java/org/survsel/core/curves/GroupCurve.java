package org.survsel.core.curves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.survsel.core.inference.RobustVariance;
import org.survsel.core.likelihood.AalenJohansen;
import org.survsel.core.likelihood.EventCounts;
import org.survsel.core.likelihood.KaplanMeier;
import org.survsel.core.likelihood.Turnbull;
import org.survsel.core.numeric.Distributions;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.FollowUp;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;

/** The estimates for one group, which take no covariates into account. */
public final class GroupCurve {
  private static final double HALF_ROUNDING = 1e-9;

  /** A value with its limits. */
  public record Band(double value, double lower, double upper) {
    public Band complement() {
      return new Band(1 - value, 1 - upper, 1 - lower);
    }
  }

  private final String name;
  private final EventCounts counts;
  private final KaplanMeier survival;
  private final KaplanMeier followUp;
  private final List<double[]> risks = new ArrayList<>();
  private final List<double[]> variances = new ArrayList<>();
  private final DoubleUnaryOperator atRisk;
  private final double z;
  private final int rows;
  private final int[] events;
  private final Outcome any;
  private final double[] weight;

  /** {@code weight} is 0 outside the group. */
  GroupCurve(
      String name, Sample sample, double[] weight, int causes, double level, Workers workers) {
    this.name = name;
    Outcome any =
        sample.outcome().withEvents(Vectors.flags(weight.length, i -> sample.cause()[i] > 0));
    counts = EventCounts.of(any, i -> sample.cause()[i], causes, weight);
    survival =
        any.hasIntervals() ? Turnbull.of(any, weight, workers) : KaplanMeier.byUnit(any, weight);
    this.any = any;
    this.weight = weight;
    boolean[] leaves = FollowUp.lastRows(any);
    followUp =
        KaplanMeier.ofEvents(
            any.withEvents(Vectors.flags(weight.length, i -> sample.cause()[i] == 0 && leaves[i])),
            weight);
    // The risk of a single cause is one less the survival.
    if (causes > 1) {
      AalenJohansen curve = new AalenJohansen(counts);
      for (int c = 1; c <= causes; c++) {
        risks.add(curve.risks(c));
        variances.add(
            any.study().dependent()
                ? curve.variancesByUnit(c, any, weight, sample.cause())
                : curve.variances(c));
      }
    }
    z = Distributions.normalCriticalValue(level);
    int[] members = Vectors.where(weight.length, i -> weight[i] > 0);
    rows = any.study().subjects().countWith(Vectors.flags(weight.length, i -> weight[i] > 0));
    events =
        IntStream.rangeClosed(1, causes)
            .map(c -> (int) Arrays.stream(members).filter(i -> sample.cause()[i] == c).count())
            .toArray();

    double[] start = any.start();
    DoubleUnaryOperator stopping =
        atOrAfter(Vectors.select(any.stop(), members), Vectors.select(weight, members));
    DoubleUnaryOperator starting =
        start == null
            ? time -> 0
            : atOrAfter(Vectors.select(start, members), Vectors.select(weight, members));
    // A row that starts at 0 is counted there.
    atRisk =
        time ->
            any.study().weightUnit()
                * Math.max(
                    0,
                    stopping.applyAsDouble(time)
                        - starting.applyAsDouble(Math.max(time, Double.MIN_VALUE)));
  }

  private static DoubleUnaryOperator atOrAfter(double[] times, double[] weight) {
    double[] negated = Vectors.scaled(times, -1);
    int[] order = IndexSort.order(negated);
    double[] sorted = Vectors.select(negated, order);
    double[] sums = Vectors.runningSums(Vectors.select(weight, order));
    return time -> {
      int count = Vectors.countAtMost(sorted, -time);
      return count == 0 ? 0 : sums[count - 1];
    };
  }

  public String name() {
    return name;
  }

  public int rows() {
    return rows;
  }

  /** Causes count from 0, the event of interest. */
  public int events(int cause) {
    return events[cause];
  }

  /** Those at which a row stops. */
  public double[] times() {
    return counts.times();
  }

  public double[] censoringTimes() {
    return Vectors.select(times(), Vectors.where(times().length, k -> counts.ending()[0][k] > 0));
  }

  public double end() {
    return survival.endOfFollowUp();
  }

  public double atRisk(double time) {
    return atRisk.applyAsDouble(time);
  }

  private Band known(double time, Band band) {
    return time <= end() || survival.at(time) == 0
        ? band
        : new Band(Double.NaN, Double.NaN, Double.NaN);
  }

  /** Free of every event. Limits are on the log scale, as in R's survfit. */
  public Band survival(double time) {
    return known(
        time, new Band(survival.at(time), survival.limit(time, -z), survival.limit(time, z)));
  }

  public Band risk(int cause, double time) {
    if (risks.isEmpty()) {
      return survival(time).complement();
    }
    int k = Vectors.countAtMost(times(), time) - 1;
    double risk = k < 0 ? 0 : risks.get(cause)[k];
    double factor =
        risk == 0 ? Double.NaN : Math.exp(z * Math.sqrt(variances.get(cause)[k]) / risk);
    return known(time, new Band(risk, risk / factor, Math.min(1, risk * factor)));
  }

  /** The standard error of the risk of the event of interest. */
  double riskError(double time) {
    int k = Vectors.countAtMost(risks.isEmpty() ? survival.times() : times(), time) - 1;
    if (k < 0 || (risks.isEmpty() && survival.survival()[k] == 0)) {
      return 0;
    }
    return risks.isEmpty()
        ? survival.survival()[k] * Math.sqrt(survival.variance()[k])
        : Math.sqrt(variances.get(0)[k]);
  }

  /** Of the time to any event. Its limits are where the curve's own cross one half. */
  public Band median() {
    return new Band(half(survival, 0), half(survival, -z), half(survival, z));
  }

  /** By the curve in which censoring is the event. */
  public double medianFollowUp() {
    return half(followUp, 0);
  }

  /** Where a curve stays at exactly one half up to a later step, the middle of that stretch. */
  private static double half(KaplanMeier curve, double z) {
    double reached = Double.NaN;
    for (int k = 0; k < curve.times().length; k++) {
      double value = z == 0 ? curve.survival()[k] : curve.limitAfter(k + 1, z);
      if (value <= 0.5 + HALF_ROUNDING && Double.isNaN(reached)) {
        reached = curve.times()[k];
      }
      if (value <= 0.5 - HALF_ROUNDING) {
        return (reached + curve.times()[k]) / 2;
      }
    }
    return reached;
  }

  /** The area under the survival up to the horizon. */
  public Band restrictedMean(double horizon) {
    double area = areasAfter(horizon)[0];
    double margin = z * meanError(horizon);
    return new Band(area, area - margin, area + margin);
  }

  /** The whole area, and then that from each step to the horizon. */
  private double[] areasAfter(double horizon) {
    double[] steps = survival.times();
    double[] areas = new double[steps.length + 2];
    double end = horizon;
    for (int k = Vectors.countAtMost(steps, horizon) - 1; k >= 0; k--) {
      areas[k + 1] = areas[k + 2] + survival.survival()[k] * (end - steps[k]);
      end = steps[k];
    }
    areas[0] = areas[1] + end;
    return areas;
  }

  /**
   * The standard error of the restricted mean: Greenwood's or, where rows are not independent
   * patients, the jackknife's.
   */
  public double meanError(double horizon) {
    if (any.hasIntervals()) {
      return Double.NaN;
    }
    double[] areas = areasAfter(horizon);
    double[] steps = survival.times();
    if (!any.study().needsRobustErrors()) {
      double[] greenwood = survival.variance();
      double[] shares = new double[steps.length];
      for (int k = 0; k < steps.length; k++) {
        double rise = greenwood[k] - (k == 0 ? 0 : greenwood[k - 1]);
        shares[k] = areas[k + 1] == 0 ? 0 : areas[k + 1] * areas[k + 1] * rise;
      }
      return Math.sqrt(Vectors.sum(shares));
    }
    int[] at = Arrays.stream(steps).mapToInt(time -> Arrays.binarySearch(times(), time)).toArray();
    double[] pull =
        Vectors.of(
            steps.length,
            k ->
                areas[k + 1] == 0
                    ? 0
                    : areas[k + 1] / (counts.atRisk()[at[k]] - counts.events(at[k])));
    double[] expected =
        Vectors.runningSums(
            Vectors.of(
                steps.length + 1,
                k ->
                    k == 0
                        ? 0
                        : pull[k - 1] * counts.events(at[k - 1]) / counts.atRisk()[at[k - 1]]));
    double[] start = any.start();
    return RobustVariance.standardError(
        Vectors.of(
            weight.length,
            i -> {
              int last = Vectors.countAtMost(steps, any.stop()[i]);
              return weight[i] == 0
                  ? 0
                  : weight[i]
                      * (expected[last]
                          - expected[start == null ? 0 : Vectors.countAtMost(steps, start[i])]
                          - (any.event()[i] ? pull[last - 1] : 0));
            }),
        any);
  }
}

package org.survsel.core.likelihood;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.survsel.core.design.Outcome;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;

/**
 * A product-limit curve that ignores strata.
 *
 * @param greenwood the variance of the logarithm of the survival
 */
public record KaplanMeier(
    double[] times, double[] survival, double[] greenwood, double endOfFollowUp) {

  /** The curve of the events, on rows with these weights; a weight of 0 leaves a row out. */
  public static KaplanMeier ofEvents(Outcome outcome, double[] weight) {
    return of(outcome, weight, true);
  }

  /** The curve of staying uncensored. At a tie the events leave the risk set first. */
  public static KaplanMeier ofCensoring(Outcome outcome, double[] weight) {
    return of(outcome, weight, false);
  }

  private static KaplanMeier of(Outcome outcome, double[] weight, boolean events) {
    int[] order =
        Arrays.stream(IndexSort.order(outcome.stop())).filter(row -> weight[row] > 0).toArray();
    double[] stop = Vectors.select(outcome.stop(), order);
    double[] stillIn = suffixSums(Vectors.select(weight, order));
    DoubleUnaryOperator notYetIn = lateEntries(outcome.start(), weight);
    int[] bounds =
        Vectors.where(order.length + 1, i -> i == 0 || i == order.length || stop[i] != stop[i - 1]);
    double[][] steps = new double[3][bounds.length];
    int count = 0;
    double survival = 1;
    double greenwood = 0;
    for (int b = 1; b < bounds.length; b++) {
      double died = 0;
      double censored = 0;
      for (int i = bounds[b - 1]; i < bounds[b]; i++) {
        died += outcome.event()[order[i]] ? weight[order[i]] : 0;
        censored += outcome.event()[order[i]] ? 0 : weight[order[i]];
      }
      double time = stop[bounds[b - 1]];
      double leaving = events ? died : censored;
      double staying =
          Math.max(0, stillIn[bounds[b]] - notYetIn.applyAsDouble(time)) + (events ? censored : 0);
      if (leaving > 0) {
        survival *= staying / (staying + leaving);
        greenwood += leaving / (staying * (staying + leaving));
        steps[0][count] = time;
        steps[1][count] = survival;
        steps[2][count++] = greenwood;
      }
    }
    return new KaplanMeier(
        Arrays.copyOf(steps[0], count),
        Arrays.copyOf(steps[1], count),
        Arrays.copyOf(steps[2], count),
        stop.length == 0 ? 0 : stop[stop.length - 1]);
  }

  /** The weight of the rows that start at or after a time. */
  private static DoubleUnaryOperator lateEntries(double @Nullable [] start, double[] weight) {
    if (start == null) {
      return time -> 0;
    }
    int[] order = IndexSort.order(start);
    double[] sorted = Vectors.select(start, order);
    double[] later = suffixSums(Vectors.select(weight, order));
    return time -> later[Vectors.countAtMost(sorted, Math.nextDown(time))];
  }

  private static double[] suffixSums(double[] values) {
    double[] sums = new double[values.length + 1];
    for (int i = values.length - 1; i >= 0; i--) {
      sums[i] = sums[i + 1] + values[i];
    }
    return sums;
  }

  public double at(double time) {
    int steps = Vectors.countAtMost(times, time);
    return steps == 0 ? 1 : survival[steps - 1];
  }

  public double before(double time) {
    return at(Math.nextDown(time));
  }

  /** The survival moved by z standard errors on the log scale, as in R's survfit. */
  public double limit(double time, double z) {
    int steps = Vectors.countAtMost(times, time);
    if (steps == 0) {
      return 1;
    }
    return survival[steps - 1] == 0
        ? Double.NaN
        : Math.min(1, survival[steps - 1] * Math.exp(z * Math.sqrt(greenwood[steps - 1])));
  }
}

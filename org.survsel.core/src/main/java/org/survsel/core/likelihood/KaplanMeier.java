package org.survsel.core.likelihood;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Outcome;

/**
 * A product-limit curve that ignores strata.
 *
 * @param variance of the logarithm of the survival: Greenwood's or, with sampling weights, the
 *     infinitesimal jackknife's, as in R's survfit
 */
public record KaplanMeier(
    double[] times, double[] survival, double[] variance, double endOfFollowUp) {

  /** The curve of the events, on rows with these weights; a weight of 0 leaves a row out. */
  public static KaplanMeier ofEvents(Outcome outcome, double[] weight) {
    return of(outcome, weight, true);
  }

  /** The curve of staying uncensored. At a tie the events leave the risk set first. */
  public static KaplanMeier ofCensoring(Outcome outcome, double[] weight) {
    return of(outcome, weight, false);
  }

  private static KaplanMeier of(Outcome outcome, double[] weight, boolean events) {
    double[] stop = outcome.stop();
    int[] byTime = IndexSort.order(stop);
    int[] order = Vectors.select(byTime, Vectors.where(stop.length, i -> weight[byTime[i]] > 0));
    double[] stillIn = suffixSums(weight, order);
    DoubleUnaryOperator notYetIn = lateEntries(outcome.start(), weight);
    double[][] steps = new double[4][countSteps(outcome, order, events)];
    int count = 0;
    double survival = 1;
    double greenwood = 0;
    int next = 0;
    while (next < order.length) {
      double time = stop[order[next]];
      double died = 0;
      double censored = 0;
      for (; next < order.length && stop[order[next]] == time; next++) {
        died += outcome.event()[order[next]] ? weight[order[next]] : 0;
        censored += outcome.event()[order[next]] ? 0 : weight[order[next]];
      }
      double leaving = events ? died : censored;
      double staying =
          Math.max(0, stillIn[next] - notYetIn.applyAsDouble(time)) + (events ? censored : 0);
      if (leaving > 0) {
        survival *= staying / (staying + leaving);
        greenwood += leaving / (staying * (staying + leaving));
        steps[0][count] = time;
        steps[1][count] = survival;
        steps[2][count] = greenwood;
        steps[3][count++] = staying;
      }
    }
    return new KaplanMeier(
        steps[0],
        steps[1],
        events && outcome.study().sampled()
            ? jackknife(outcome, weight, steps[0], steps[2], steps[3])
            : steps[2],
        order.length == 0 ? 0 : stop[order[order.length - 1]]);
  }

  /**
   * The sum of the rows' squared influences. With G Greenwood's sum, a row at risk has the
   * influence w (G - G at its start), less w / (those who stay) once it has had its event. The
   * square is a quadratic in G, whose coefficients change only where rows enter and leave.
   */
  private static double[] jackknife(
      Outcome outcome, double[] weight, double[] times, double[] greenwood, double[] staying) {
    double[] start = outcome.start();
    double[][] changes = new double[3][times.length];
    for (int i = 0; i < weight.length; i++) {
      int first = start == null ? 0 : Vectors.countAtMost(times, start[i]);
      int last = Vectors.countAtMost(times, outcome.stop()[i]) - 1;
      if (weight[i] > 0 && first <= last) {
        double atStart = first == 0 ? 0 : greenwood[first - 1];
        double square = weight[i] * weight[i];
        double[] whileAtRisk = {square * atStart * atStart, -2 * square * atStart, square};
        for (int power = 0; power < whileAtRisk.length; power++) {
          changes[power][first] += whileAtRisk[power];
          changes[power][last] -= whileAtRisk[power];
        }
        double influence = greenwood[last] - atStart - (outcome.event()[i] ? 1 / staying[last] : 0);
        changes[0][last] += square * influence * influence;
      }
    }
    Arrays.setAll(changes, power -> Vectors.runningSums(changes[power]));
    return Vectors.of(
        times.length,
        k -> changes[0][k] + greenwood[k] * (changes[1][k] + greenwood[k] * changes[2][k]));
  }

  private static int countSteps(Outcome outcome, int[] order, boolean events) {
    int steps = 0;
    double previous = Double.NaN;
    for (int row : order) {
      if (outcome.event()[row] == events && outcome.stop()[row] != previous) {
        previous = outcome.stop()[row];
        steps++;
      }
    }
    return steps;
  }

  /** The weight of the rows that start at or after a time. */
  private static DoubleUnaryOperator lateEntries(double @Nullable [] start, double[] weight) {
    if (start == null) {
      return time -> 0;
    }
    int[] order = IndexSort.order(start);
    double[] sorted = Vectors.select(start, order);
    double[] later = suffixSums(weight, order);
    return time -> later[Vectors.countAtMost(sorted, Math.nextDown(time))];
  }

  private static double[] suffixSums(double[] values, int[] order) {
    double[] sums = new double[order.length + 1];
    for (int i = order.length - 1; i >= 0; i--) {
      sums[i] = sums[i + 1] + values[order[i]];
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
        : Math.min(1, survival[steps - 1] * Math.exp(z * Math.sqrt(variance[steps - 1])));
  }
}

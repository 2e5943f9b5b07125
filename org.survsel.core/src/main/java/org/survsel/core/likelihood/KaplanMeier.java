package org.survsel.core.likelihood;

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
    return of(outcome, weight, true, false);
  }

  /** The same with a variance that allows for dependent rows, if there are any. */
  public static KaplanMeier byUnit(Outcome outcome, double[] weight) {
    return of(outcome, weight, true, outcome.study().dependent());
  }

  /** The curve of staying uncensored. At a tie the events leave the risk set first. */
  public static KaplanMeier ofCensoring(Outcome outcome, double[] weight) {
    return of(outcome, weight, false, false);
  }

  private static KaplanMeier of(Outcome outcome, double[] weight, boolean events, boolean byUnit) {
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
        events && (outcome.study().sampled() || byUnit)
            ? jackknife(outcome, weight, steps[0], steps[2], steps[3])
            : steps[2],
        order.length == 0 ? 0 : stop[order[order.length - 1]]);
  }

  /**
   * With G Greenwood's sum, a row at risk has the influence G - (G at its start), less 1 / (those
   * who stay) once it has had its event.
   */
  private static double[] jackknife(
      Outcome outcome, double[] weight, double[] times, double[] greenwood, double[] staying) {
    return Influences.variances(
        outcome,
        weight,
        times,
        new double[][] {Vectors.constant(times.length, 1), greenwood},
        new Influences.OfRow() {
          @Override
          public double[] atRisk(int first) {
            return new double[] {first == 0 ? 0 : -greenwood[first - 1], 1};
          }

          @Override
          public double[] afterwards(int row, int first, int last) {
            return new double[] {
              greenwood[last] + atRisk(first)[0] - (outcome.event()[row] ? 1 / staying[last] : 0), 0
            };
          }
        });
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

  /** The curve just before each of some times, which {@code order} sorts. */
  public double[] before(double[] wanted, int[] order) {
    double[] values = new double[wanted.length];
    int steps = 0;
    for (int i : order) {
      while (steps < times.length && times[steps] < wanted[i]) {
        steps++;
      }
      values[i] = steps == 0 ? 1 : survival[steps - 1];
    }
    return values;
  }

  /** The survival moved by z standard errors on the log scale, as in R's survfit. */
  public double limit(double time, double z) {
    return limitAfter(Vectors.countAtMost(times, time), z);
  }

  /** The same after so many steps. */
  public double limitAfter(int steps, double z) {
    if (steps == 0) {
      return 1;
    }
    return survival[steps - 1] == 0
        ? Double.NaN
        : Math.min(1, survival[steps - 1] * Math.exp(z * Math.sqrt(variance[steps - 1])));
  }
}

package org.survsel.core.likelihood;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.survsel.core.design.Outcome;
import org.survsel.core.numeric.Vectors;

/**
 * Who is at risk at each event time. Times are numbered through all strata in the order of the
 * outcome, and the events of one time are consecutive rows.
 */
public final class RiskSets {
  /** The unit of risk is kept while risks stay below exp of this, far from overflow. */
  private static final double HEADROOM = 100;

  private final Outcome outcome;
  private final boolean efron;
  private final int[] firstEvent;
  private final int[] eventCount;
  private final double[] eventWeight;
  private final int[] last;
  private final int[] sharedTimes;
  private final @Nullable IntervalSums intervals;

  /**
   * Risks in units that keep them within the range of a double.
   *
   * @param risk weight times exp(linear predictor - shift at the row's last event time)
   * @param shift for each event time, the logarithm of its unit
   */
  record Risks(double[] risk, double[] shift, RiskSums sums) {}

  /** Tied events are handled by Efron's approximation, or else by Breslow's. */
  public RiskSets(Outcome outcome, boolean efron) {
    this.outcome = outcome;
    this.efron = efron;
    int[] stratum = outcome.stratum();
    double[] stop = outcome.stop();
    firstEvent =
        Vectors.where(
            stop.length,
            i ->
                outcome.event()[i]
                    && (i == 0 || stop[i] != stop[i - 1] || stratum[i] != stratum[i - 1]));
    eventCount = new int[times()];
    eventWeight = new double[times()];
    last = new int[stop.length];
    int k = -1;
    for (int i = 0; i < stop.length; i++) {
      if (k + 1 < times() && firstEvent[k + 1] == i) {
        k++;
      }
      last[i] = k >= 0 && stratum(k) == stratum[i] ? k : -1;
      if (outcome.event()[i]) {
        eventCount[k]++;
        eventWeight[k] += outcome.weight()[i];
      }
    }
    sharedTimes = Vectors.where(times(), time -> steps(time) > 1);
    double[] start = outcome.start();
    intervals = start == null ? null : intervalsOf(start);
  }

  private IntervalSums intervalsOf(double[] start) {
    int[] first = new int[start.length];
    int[] bounds = outcome.strataBounds();
    int from = 0;
    for (int s = 1; s < bounds.length; s++) {
      int begin = from;
      int end = Math.max(begin, last[bounds[s] - 1] + 1);
      double[] stratumTimes = Vectors.of(end - begin, k -> time(begin + k));
      for (int i = bounds[s - 1]; i < bounds[s]; i++) {
        first[i] = begin + Vectors.countAtMost(stratumTimes, start[i]);
        last[i] = first[i] > last[i] ? -1 : last[i];
      }
      from = end;
    }
    return new IntervalSums(first, last, times());
  }

  public Outcome outcome() {
    return outcome;
  }

  /** The same tie method on some of the rows, which must ascend. */
  public RiskSets select(int[] rows) {
    return new RiskSets(outcome.select(rows), efron);
  }

  public int times() {
    return firstEvent.length;
  }

  public double time(int k) {
    return outcome.stop()[firstEvent[k]];
  }

  public int stratum(int k) {
    return outcome.stratum()[firstEvent[k]];
  }

  public double eventWeight(int k) {
    return eventWeight[k];
  }

  /** The last event time at which the row is at risk, which for an event is its own; else -1. */
  public int lastTime(int row) {
    return last[row];
  }

  int firstEvent(int k) {
    return firstEvent[k];
  }

  int endOfEvents(int k) {
    return firstEvent[k] + eventCount[k];
  }

  /** The number of denominators at an event time: one per event for Efron, one for Breslow. */
  int steps(int k) {
    return efron ? eventCount[k] : 1;
  }

  /** The event times with more than one step. */
  int[] sharedTimes() {
    return sharedTimes;
  }

  public PartialLikelihood at(double[] linearPredictor) {
    return new PartialLikelihood(this, linearPredictor, risks(linearPredictor));
  }

  /** For each event time, the sum of a value over the rows at risk. */
  public double[] sumOverRows(double[] perRow) {
    return risks(new double[last.length]).sums().overRows(perRow);
  }

  /** The log likelihood when each event outweighs every other row at risk. */
  public double saturatedLogLikelihood() {
    double sum = 0;
    for (int k = 0; k < times(); k++) {
      for (int step = 0; step < steps(k); step++) {
        sum -=
            eventWeight[k] / steps(k) * Math.log(eventWeight[k] * (1 - (double) step / steps(k)));
      }
    }
    return sum;
  }

  private Risks risks(double[] eta) {
    double[] shift = new double[times()];
    Arrays.fill(shift, Double.NEGATIVE_INFINITY);
    for (int i = 0; i < eta.length; i++) {
      if (last[i] >= 0 && eta[i] > shift[last[i]]) {
        shift[last[i]] = eta[i];
      }
    }
    RiskSums sums = intervals;
    if (sums == null) {
      sums = new NestedSums(last, raiseBackwards(shift));
    } else {
      levelByStratum(shift);
    }
    double[] risk = new double[eta.length];
    double[] weight = outcome.weight();
    for (int i = 0; i < eta.length; i++) {
      risk[i] = last[i] < 0 ? 0 : weight[i] * Math.exp(eta[i] - shift[last[i]]);
    }
    return new Risks(risk, shift, sums);
  }

  /** Going back in time risk sets only grow, so the unit need only rise. Returns the carries. */
  private double[] raiseBackwards(double[] shift) {
    double[] carry = new double[shift.length];
    for (int k = shift.length - 2; k >= 0; k--) {
      if (stratum(k) != stratum(k + 1)) {
        continue;
      }
      if (shift[k] > shift[k + 1] + HEADROOM) {
        carry[k] = Math.exp(shift[k + 1] - shift[k]);
      } else {
        shift[k] = shift[k + 1];
        carry[k] = 1;
      }
    }
    return carry;
  }

  private void levelByStratum(double[] shift) {
    int from = 0;
    for (int to = 1; to <= shift.length; to++) {
      if (to == shift.length || stratum(to) != stratum(from)) {
        Arrays.fill(shift, from, to, Arrays.stream(shift, from, to).max().orElseThrow() - HEADROOM);
        from = to;
      }
    }
  }
}

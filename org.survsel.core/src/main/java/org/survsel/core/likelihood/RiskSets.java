package org.survsel.core.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.survsel.core.numeric.Buffers;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.RowSubset;
import org.survsel.core.sample.Study;

/**
 * Who is at risk at each event time. Times are numbered through all strata in the order of the
 * outcome, and the events of one time are consecutive rows.
 */
public final class RiskSets {

  private final Outcome outcome;
  private final TieMethod ties;
  private final int[] firstEvent;
  private final int[] eventCount;
  private final double[] eventWeight;
  private final int[] last;
  private final int[] sharedTimes;
  private final int[] firstRowOfStratum;
  private final int[] firstTimeOfStratum;
  private final @Nullable IntervalSums intervals;
  private final @Nullable FineGrayRiskSets fineGray;

  public RiskSets(Outcome outcome, TieMethod ties) {
    this.outcome = outcome;
    this.ties = ties;
    int[] stratum = outcome.stratum();
    double[] stop = outcome.stop();
    boolean[] event = outcome.event();
    int[] found = new int[stop.length];
    int count = 0;
    for (int i = 0; i < stop.length; i++) {
      if (event[i] && (i == 0 || stop[i] != stop[i - 1] || stratum[i] != stratum[i - 1])) {
        found[count++] = i;
      }
    }
    firstEvent = Arrays.copyOf(found, count);
    eventCount = new int[times()];
    eventWeight = new double[times()];
    last = found;
    int k = -1;
    for (int i = 0; i < stop.length; i++) {
      if (k + 1 < times() && firstEvent[k + 1] == i) {
        k++;
      }
      last[i] = k >= 0 && stratum(k) == stratum[i] ? k : -1;
      if (event[i]) {
        eventCount[k]++;
        eventWeight[k] += outcome.weight()[i];
      }
    }
    sharedTimes = Vectors.where(times(), time -> steps(time) > 1);
    firstRowOfStratum = outcome.strataBounds();
    firstTimeOfStratum = new int[firstRowOfStratum.length];
    for (int s = 1; s <= strata(); s++) {
      firstTimeOfStratum[s] = Math.max(firstTimeOf(s - 1), last[firstRowOf(s) - 1] + 1);
    }
    double[] start = outcome.start();
    intervals = start == null ? null : between(i -> start[i], i -> stop[i]);
    if (intervals != null) {
      Arrays.setAll(last, intervals::lastOf);
    }
    Study.ExtendedFollowUp extended = outcome.study().fineGray();
    fineGray = extended == null ? null : new FineGrayRiskSets(this, extended);
  }

  /** Sums in which a row counts at its stratum's event times after one time and up to another. */
  IntervalSums between(IntToDoubleFunction after, IntToDoubleFunction upTo) {
    int[] from = new int[outcome.rows()];
    int[] to = new int[from.length];
    for (int s = 0; s < strata(); s++) {
      int begin = firstTimeOf(s);
      double[] stratumTimes = Vectors.of(firstTimeOf(s + 1) - begin, k -> time(begin + k));
      for (int i = firstRowOf(s); i < firstRowOf(s + 1); i++) {
        from[i] = begin + Vectors.countAtMost(stratumTimes, after.applyAsDouble(i));
        int end = begin + Vectors.countAtMost(stratumTimes, upTo.applyAsDouble(i));
        to[i] = end > from[i] ? end - 1 : -1;
      }
    }
    return new IntervalSums(from, to, times());
  }

  public Outcome outcome() {
    return outcome;
  }

  /** The same tie method on some of the rows, which must ascend. */
  public RiskSets select(RowSubset subset) {
    return new RiskSets(outcome.select(subset), ties);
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

  /** The number of strata that have rows. The next two methods count those alone. */
  int strata() {
    return firstRowOfStratum.length - 1;
  }

  int firstRowOf(int stratum) {
    return firstRowOfStratum[stratum];
  }

  int firstTimeOf(int stratum) {
    return firstTimeOfStratum[stratum];
  }

  /** The array is shared. */
  double[] eventWeights() {
    return eventWeight;
  }

  int firstEvent(int k) {
    return firstEvent[k];
  }

  int endOfEvents(int k) {
    return firstEvent[k] + eventCount[k];
  }

  /** The number of denominators at an event time: one per event for Efron, one for Breslow. */
  int steps(int k) {
    return ties == TieMethod.EFRON ? eventCount[k] : 1;
  }

  /** The event times with more than one step. */
  int[] sharedTimes() {
    return sharedTimes;
  }

  /** The position of a time among the shared ones; negative if it is not shared. */
  int sharedIndex(int k) {
    return steps(k) > 1 ? Arrays.binarySearch(sharedTimes, k) : -1;
  }

  public PartialLikelihood at(double[] eta) {
    return at(eta, Buffers.NONE);
  }

  /** Valid until the buffers are rewound. */
  public PartialLikelihood at(double[] eta, Buffers buffers) {
    if (fineGray != null) {
      return fineGray.at(eta);
    }
    IntervalSums sums = intervals;
    if (sums == null) {
      List<ScaledRiskBlock> stretches = ScaledRiskBlock.ofNested(this, eta);
      return new PartialLikelihood(this, eta, stretches, risk -> nested(stretches, risk), buffers);
    }
    return ScaledRiskBlock.ofStrata(this, eta)
        .map(stretches -> new PartialLikelihood(this, eta, stretches, sums::weightedBy))
        .orElseGet(
            () -> {
              BandedSums banded = sums.banded(eta, outcome.weight());
              return new PartialLikelihood(
                  this, eta, ScaledRiskBlock.ofTimes(this, banded::shift), risk -> banded);
            });
  }

  /** For each event time, the sum of a value over the rows at risk. */
  public double[] sumOverRows(double[] perRow) {
    return intervals == null
        ? nested(ScaledRiskBlock.ofNested(this, new double[last.length]), perRow).totals()
        : intervals.overRows(perRow);
  }

  private RiskSums nested(List<ScaledRiskBlock> stretches, double[] risk) {
    return new NestedSums(last, times(), outcome.stratum(), stretches, risk);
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
}

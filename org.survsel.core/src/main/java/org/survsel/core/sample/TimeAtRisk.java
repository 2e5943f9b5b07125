package org.survsel.core.sample;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.survsel.core.numeric.Vectors;

/**
 * The intervals between all start and stop times, through all strata, and who is at risk in each. A
 * row is at risk from interval first[i] to last[i], at whose end it stops.
 */
public final class TimeAtRisk {
  public final Outcome outcome;
  public final double[] end;
  public final double[] length;
  public final int[] last;

  /** The weight at risk, and the weight of the events at the end. */
  public final double[] atRisk;

  public final double[] events;

  /** The interval at which each stratum begins, followed by their number. */
  public final int[] bounds;

  private final int[] first;

  public TimeAtRisk(Outcome outcome) {
    this.outcome = outcome;
    double[] start = outcome.start();
    int[] rows = outcome.strataBounds();
    first = new int[outcome.rows()];
    last = new int[outcome.rows()];
    bounds = new int[rows.length];
    double[] ends = new double[(start == null ? 1 : 2) * outcome.rows()];
    double[] lengths = new double[ends.length];
    for (int s = 1; s < rows.length; s++) {
      double[] times = distinctTimes(rows[s - 1], rows[s]);
      int k = 0;
      for (int i = rows[s - 1]; i < rows[s]; i++) {
        while (times[k] < outcome.stop()[i]) {
          k++;
        }
        first[i] = bounds[s - 1] + (start == null ? 0 : Vectors.countAtMost(times, start[i]));
        last[i] = bounds[s - 1] + k;
      }
      for (int t = 0; t < times.length; t++) {
        ends[bounds[s - 1] + t] = times[t];
        lengths[bounds[s - 1] + t] = times[t] - (t == 0 ? 0 : times[t - 1]);
      }
      bounds[s] = bounds[s - 1] + times.length;
    }
    end = Arrays.copyOf(ends, bounds[bounds.length - 1]);
    length = Arrays.copyOf(lengths, end.length);
    double[] count = overRows(Vectors.constant(first.length, 1));
    double[] weight = overRows(outcome.weight());
    atRisk = Vectors.of(end.length, t -> count[t] == 0 ? 0 : weight[t]);
    events = new double[end.length];
    for (int i = 0; i < last.length; i++) {
      events[last[i]] += outcome.event()[i] ? outcome.weight()[i] : 0;
    }
  }

  private double[] distinctTimes(int from, int to) {
    double[] start = outcome.start();
    double[] all =
        start == null
            ? Arrays.copyOfRange(outcome.stop(), from, to)
            : DoubleStream.concat(
                    Arrays.stream(outcome.stop(), from, to), Arrays.stream(start, from, to))
                .sorted()
                .toArray();
    return Vectors.select(all, Vectors.where(all.length, k -> k == 0 || all[k] > all[k - 1]));
  }

  /** Summed from the end, where few rows remain and large sums have left no rounding error yet. */
  private double[] overRows(double[] perRow) {
    double[] sums = new double[end.length];
    for (int i = 0; i < perRow.length; i++) {
      sums[last[i]] += perRow[i];
    }
    // A row with a start has an interval before its first, in the same stratum.
    for (int i = 0; outcome.start() != null && i < perRow.length; i++) {
      sums[first[i] - 1] -= perRow[i];
    }
    for (int s = 1; s < bounds.length; s++) {
      double running = 0;
      for (int t = bounds[s] - 1; t >= bounds[s - 1]; t--) {
        running += sums[t];
        sums[t] = running;
      }
    }
    return sums;
  }

  /** The step of the Nelson-Aalen estimate at the end of an interval. */
  public double jump(int interval) {
    return events[interval] > 0 ? events[interval] / atRisk[interval] : 0;
  }

  /** The weighted mean of a column over the rows at risk; 0 where there are none. */
  public double[] means(double[] x) {
    double[] means = overRows(Vectors.product(x, outcome.weight()));
    for (int t = 0; t < means.length; t++) {
      means[t] = atRisk[t] > 0 ? means[t] / atRisk[t] : 0;
    }
    return means;
  }

  /** For each row, its weight times the sum of a value over its intervals. */
  public double[] overIntervals(double[] perInterval) {
    double[] running = new double[perInterval.length + 1];
    for (int t = 0; t < perInterval.length; t++) {
      running[t + 1] = running[t] + perInterval[t];
    }
    double[] sums = new double[first.length];
    for (int i = 0; i < sums.length; i++) {
      sums[i] = outcome.weight()[i] * (running[last[i] + 1] - running[first[i]]);
    }
    return sums;
  }

  /** Each row's weight times its events less those that the Nelson-Aalen estimate expects. */
  public double[] excessEvents() {
    double[] expected = overIntervals(Vectors.of(end.length, this::jump));
    return Vectors.of(
        expected.length, i -> (outcome.event()[i] ? outcome.weight()[i] : 0) - expected[i]);
  }
}

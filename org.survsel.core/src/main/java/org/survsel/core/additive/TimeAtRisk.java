package org.survsel.core.additive;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.survsel.core.design.Outcome;
import org.survsel.core.numeric.Vectors;

/**
 * The intervals between all start and stop times, through all strata, and who is at risk in each. A
 * row is at risk from interval first[i] to last[i], at whose end it stops.
 */
final class TimeAtRisk {
  final Outcome outcome;
  final double[] end;
  final double[] length;
  final int[] last;

  /** The weight at risk, and the weight of the events at the end. */
  final double[] atRisk;

  final double[] events;

  /** The interval at which each stratum begins, followed by their number. */
  final int[] bounds;

  private final int[] first;

  TimeAtRisk(Outcome outcome) {
    this.outcome = outcome;
    double[] start = outcome.start();
    int[] rows = outcome.strataBounds();
    first = new int[outcome.rows()];
    last = new int[outcome.rows()];
    bounds = new int[rows.length];
    DoubleStream.Builder ends = DoubleStream.builder();
    DoubleStream.Builder lengths = DoubleStream.builder();
    for (int s = 1; s < rows.length; s++) {
      DoubleStream stops = Arrays.stream(outcome.stop(), rows[s - 1], rows[s]);
      double[] all =
          (start == null
                  ? stops
                  : DoubleStream.concat(stops, Arrays.stream(start, rows[s - 1], rows[s])).sorted())
              .toArray();
      double[] times =
          Vectors.select(all, Vectors.where(all.length, k -> k == 0 || all[k] > all[k - 1]));
      int k = 0;
      for (int i = rows[s - 1]; i < rows[s]; i++) {
        while (times[k] < outcome.stop()[i]) {
          k++;
        }
        first[i] = bounds[s - 1] + (start == null ? 0 : Vectors.countAtMost(times, start[i]));
        last[i] = bounds[s - 1] + k;
      }
      for (int t = 0; t < times.length; t++) {
        ends.add(times[t]);
        lengths.add(times[t] - (t == 0 ? 0 : times[t - 1]));
      }
      bounds[s] = bounds[s - 1] + times.length;
    }
    end = ends.build().toArray();
    length = lengths.build().toArray();
    double[] count = overRows(Vectors.of(first.length, i -> 1));
    double[] weight = overRows(outcome.weight());
    atRisk = Vectors.of(end.length, t -> count[t] == 0 ? 0 : weight[t]);
    events = new double[end.length];
    for (int i = 0; i < last.length; i++) {
      events[last[i]] += outcome.event()[i] ? outcome.weight()[i] : 0;
    }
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

  /** The weighted mean of a column over the rows at risk; 0 where there are none. */
  double[] means(double[] x) {
    double[] means = overRows(Vectors.product(x, outcome.weight()));
    for (int t = 0; t < means.length; t++) {
      means[t] = atRisk[t] > 0 ? means[t] / atRisk[t] : 0;
    }
    return means;
  }

  /** For each row, its weight times the sum of a value over its intervals. */
  double[] overIntervals(double[] perInterval) {
    double[] running = new double[perInterval.length + 1];
    for (int t = 0; t < perInterval.length; t++) {
      running[t + 1] = running[t] + perInterval[t];
    }
    return Vectors.of(
        first.length, i -> outcome.weight()[i] * (running[last[i] + 1] - running[first[i]]));
  }
}

package org.survsel.core.additive;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.survsel.core.design.Outcome;
import org.survsel.core.numeric.Gram;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.RowBlocks;
import org.survsel.core.numeric.TailMeans;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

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
  double jump(int interval) {
    return events[interval] > 0 ? events[interval] / atRisk[interval] : 0;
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
    double[] sums = new double[first.length];
    for (int i = 0; i < sums.length; i++) {
      sums[i] = outcome.weight()[i] * (running[last[i] + 1] - running[first[i]]);
    }
    return sums;
  }

  /**
   * The squares and products about the means at risk, summed over intervals of these {@code
   * lengths}. {@code exposure} is the {@link #overIntervals} of the lengths.
   */
  double[][] spread(double[][] columns, double[] exposure, double[] lengths, Workers workers) {
    if (outcome.start() == null) {
      TailMeans tails = tails(columns, workers);
      return Gram.of(tails.deviations(), columns.length, tails.deviationWeights(exposure), workers);
    }
    return Matrices.plus(
        Gram.of(columns, exposure, workers),
        -1,
        Gram.of(means(columns, workers), Vectors.product(lengths, atRisk), workers));
  }

  /** Some rows, which must ascend, less the means at risk when they stop. */
  RowBlocks residuals(double[][] columns, int[] rows, Workers workers) {
    if (outcome.start() != null) {
      double[][] means = means(columns, workers);
      return (from, count, block) -> {
        for (int j = 0; j < block.length; j++) {
          for (int r = 0; r < count; r++) {
            block[j][r] = columns[j][rows[from + r]] - means[j][last[rows[from + r]]];
          }
        }
      };
    }
    TailMeans tails = tails(columns, workers);
    int[] firstToStop = Vectors.where(last.length, i -> i == 0 || last[i] != last[i - 1]);
    return (from, count, block) -> {
      TailMeans.Cursor cursor = tails.cursor();
      for (int r = count - 1; r >= 0; r--) {
        int row = rows[from + r];
        double[] means = cursor.at(firstToStop[last[row]]);
        for (int j = 0; j < block.length; j++) {
          block[j][r] = columns[j][row] - means[j];
        }
      }
    };
  }

  private double[][] means(double[][] columns, Workers workers) {
    return workers.map(columns.length, j -> means(columns[j])).toArray(double[][]::new);
  }

  /** Without start times, those at risk are a tail of their stratum's rows. */
  private TailMeans tails(double[][] columns, Workers workers) {
    double[] weight = outcome.weight();
    int[] stratum = outcome.stratum();
    double[] shares = new double[weight.length];
    double later = 0;
    for (int i = shares.length - 1; i >= 0; i--) {
      later = weight[i] + (i + 1 < shares.length && stratum[i] == stratum[i + 1] ? later : 0);
      shares[i] = later > 0 ? weight[i] / later : 0;
    }
    return new TailMeans(columns, shares, RowBlocks.ROWS, workers);
  }
}

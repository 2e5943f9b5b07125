package org.survsel.core.likelihood;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.survsel.core.numeric.Vectors;

/**
 * Sums for (start, stop] rows, without subtraction. Taking a row out of a running sum would leave
 * its rounding error behind, which swamps the remaining rows when risks differ by many orders of
 * magnitude.
 *
 * <p>Event times are cut into blocks. An interval is the tail of one block, the head of another,
 * and the whole blocks between, which form the same problem on a sixteenth of the times.
 */
final class IntervalSums {
  private static final int BLOCK = 16;

  private final int[] first;
  private final int[] last;
  private final int times;
  private final int[] longRows;
  private final @Nullable IntervalSums wholeBlocks;

  /** Row i is at risk at the times first[i] to last[i], or never if last[i] is the smaller. */
  IntervalSums(int[] first, int[] last, int times) {
    this.first = first;
    this.last = last;
    this.times = times;
    this.longRows = Vectors.where(first.length, i -> last[i] / BLOCK - first[i] / BLOCK > 1);
    this.wholeBlocks =
        longRows.length == 0
            ? null
            : new IntervalSums(
                Arrays.stream(longRows).map(i -> first[i] / BLOCK + 1).toArray(),
                Arrays.stream(longRows).map(i -> last[i] / BLOCK - 1).toArray(),
                blocks());
  }

  int lastOf(int row) {
    return last[row];
  }

  private int blocks() {
    return (times + BLOCK - 1) / BLOCK;
  }

  private boolean crossesBlocks(int row) {
    return last[row] / BLOCK > first[row] / BLOCK;
  }

  /** With risks that have one unit in each stratum. */
  RiskSums weightedBy(double[] risk) {
    return new RiskSums() {
      @Override
      public double[] totals() {
        return IntervalSums.this.overRows(risk);
      }

      @Override
      public double[] overRows(double[] perRow) {
        return IntervalSums.this.overRows(Vectors.product(risk, perRow));
      }

      @Override
      public double[] overTimes(double[] perTime) {
        double[] sums = IntervalSums.this.overTimes(perTime);
        for (int i = 0; i < sums.length; i++) {
          sums[i] *= risk[i];
        }
        return sums;
      }
    };
  }

  /** With risks too far apart for one unit. */
  BandedSums banded(double[] eta, double[] weight) {
    return new BandedSums(first, last, times, eta, weight);
  }

  double[] overRows(double[] perRow) {
    double[] sums = new double[times];
    double[] tails = new double[times];
    double[] heads = new double[times];
    for (int i = 0; i < first.length; i++) {
      if (crossesBlocks(i)) {
        tails[first[i]] += perRow[i];
        heads[last[i]] += perRow[i];
      } else {
        for (int k = first[i]; k <= last[i]; k++) {
          sums[k] += perRow[i];
        }
      }
    }
    accumulateInBlocks(tails, heads);
    double[] whole =
        wholeBlocks == null
            ? new double[blocks()]
            : wholeBlocks.overRows(Vectors.select(perRow, longRows));
    for (int k = 0; k < times; k++) {
      sums[k] += tails[k] + heads[k] + whole[k / BLOCK];
    }
    return sums;
  }

  private double[] overTimes(double[] perTime) {
    double[] heads = perTime.clone();
    double[] tails = perTime.clone();
    accumulateInBlocks(heads, tails);
    double[] sums =
        wholeBlocks == null
            ? new double[first.length]
            : Vectors.scatter(
                wholeBlocks.overTimes(Vectors.of(blocks(), block -> tails[block * BLOCK])),
                longRows,
                first.length);
    for (int i = 0; i < first.length; i++) {
      if (crossesBlocks(i)) {
        sums[i] += tails[first[i]] + heads[last[i]];
      } else {
        for (int k = first[i]; k <= last[i]; k++) {
          sums[i] += perTime[k];
        }
      }
    }
    return sums;
  }

  private void accumulateInBlocks(double[] forward, double[] backward) {
    for (int k = 1; k < times; k++) {
      if (k % BLOCK != 0) {
        forward[k] += forward[k - 1];
      }
    }
    for (int k = times - 1; k > 0; k--) {
      if (k % BLOCK != 0) {
        backward[k - 1] += backward[k];
      }
    }
  }
}

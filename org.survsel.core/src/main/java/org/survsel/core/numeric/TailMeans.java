package org.survsel.core.numeric;

import java.util.Arrays;

/**
 * The weighted means of some columns over the rows from i to the end of their group, for any i.
 * Only the means at evenly spaced rows are kept. The others follow from Welford's recurrence, m(i)
 * = m(i + 1) + share(i) (x(i) - m(i + 1)).
 */
public final class TailMeans {
  /** Each step of the recurrence waits for the one before, so several columns go side by side. */
  private static final int ABREAST = 4;

  private final double[][] columns;
  private final double[] share;
  private final int spacing;

  /** By multiple of the spacing, then by column. One long array may find no gap in a full heap. */
  private final double[][] kept;

  /**
   * {@code share} is each row's weight over that of the rows from it on: 1 at the end of a group.
   * {@code spacing} must divide {@link RowBlocks#ROWS}.
   */
  public TailMeans(double[][] columns, double[] share, int spacing, Workers workers) {
    this.columns = columns;
    this.share = share;
    this.spacing = spacing;
    int p = columns.length;
    int marks = markAtOrAfter(share.length);
    kept = new double[marks + 1][p];
    workers.forEach(
        (p + ABREAST - 1) / ABREAST,
        2L * ABREAST * share.length,
        group -> {
          double[][] unused = new double[p][];
          Arrays.fill(unused, new double[spacing]);
          for (int mark = marks - 1; mark > 0; mark--) {
            int from = mark * spacing;
            int count = Math.min(spacing, share.length - from);
            sweep(group * ABREAST, from, count, unused, kept[mark]);
          }
        });
  }

  private int markAtOrAfter(int row) {
    return (row + spacing - 1) / spacing;
  }

  /**
   * Each row less the means of the rows after it. The sum of squares about the mean of a tail is
   * that of these deviations, with the {@link #deviationWeights} of its rows' weights.
   */
  public RowBlocks deviations() {
    return (from, count, block) -> {
      double[] means = new double[block.length];
      for (int j = 0; j < block.length; j += ABREAST) {
        sweep(j, from, count, block, means);
      }
    };
  }

  public double[] deviationWeights(double[] rowWeights) {
    double[] weights = new double[share.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = rowWeights[i] * (1 - share[i]);
    }
    return weights;
  }

  /** Goes up through some rows of columns j to j + 3. Past the block's last, that one repeats. */
  private void sweep(int j, int from, int count, double[][] block, double[] means) {
    int k = Math.min(j + 1, block.length - 1);
    int l = Math.min(j + 2, block.length - 1);
    int m = Math.min(j + 3, block.length - 1);
    double[] below = kept[markAtOrAfter(from + count)];
    double[] xj = columns[j];
    double[] xk = columns[k];
    double[] xl = columns[l];
    double[] xm = columns[m];
    double[] dj = block[j];
    double[] dk = block[k];
    double[] dl = block[l];
    double[] dm = block[m];
    double meanJ = below[j];
    double meanK = below[k];
    double meanL = below[l];
    double meanM = below[m];
    for (int i = count - 1; i >= 0; i--) {
      double q = share[from + i];
      dj[i] = xj[from + i] - meanJ;
      meanJ += q * dj[i];
      dk[i] = xk[from + i] - meanK;
      meanK += q * dk[i];
      dl[i] = xl[from + i] - meanL;
      meanL += q * dl[i];
      dm[i] = xm[from + i] - meanM;
      meanM += q * dm[i];
    }
    means[j] = meanJ;
    means[k] = meanK;
    means[l] = meanL;
    means[m] = meanM;
  }

  public Combination combination() {
    return new Combination();
  }

  /**
   * A sum of multiples of the means at some rows. Those between two kept rows come to one multiple
   * of each row between, which is faster than the recurrence. For one thread.
   */
  public final class Combination {
    private final double[] sum = new double[columns.length];
    private final double[] factors = new double[spacing];
    private int origin;
    private int first = spacing;

    private Combination() {}

    public void add(int row, double factor) {
      if (row < origin || row >= origin + spacing) {
        settle();
        origin = row - row % spacing;
      }
      factors[row - origin] += factor;
      first = Math.min(first, row - origin);
    }

    /** Writes the sum, and starts again from 0. */
    public void moveTo(double[] target) {
      settle();
      System.arraycopy(sum, 0, target, 0, sum.length);
      Arrays.fill(sum, 0);
    }

    private void settle() {
      int end = Math.min(spacing, share.length - origin);
      double rest = 0;
      for (int r = first; r < end; r++) {
        rest += factors[r];
        factors[r] = rest * share[origin + r];
        rest -= factors[r];
      }
      if (first < end) {
        double[] below = kept[origin / spacing + 1];
        for (int j = 0; j < sum.length; j++) {
          double[] column = columns[j];
          double part = rest * below[j];
          for (int r = first; r < end; r++) {
            part += factors[r] * column[origin + r];
          }
          sum[j] += part;
        }
      }
      Arrays.fill(factors, 0);
      first = spacing;
    }
  }

  public Cursor cursor() {
    return new Cursor();
  }

  /** Gives the means at any row, and fastest at falling rows. For one thread. */
  public final class Cursor {
    private final double[] means = new double[columns.length];
    private int position = -1;

    private Cursor() {}

    /** The array is overwritten by the next call. */
    public double[] at(int row) {
      int mark = markAtOrAfter(row);
      if (position < row || position > mark * spacing || mark == 0) {
        // No means are kept for row 0, since no block needs them.
        mark = Math.max(1, mark);
        position = Math.min(share.length, mark * spacing);
        System.arraycopy(kept[mark], 0, means, 0, means.length);
      }
      while (position > row) {
        int i = --position;
        double q = share[i];
        for (int j = 0; j < means.length; j++) {
          means[j] += q * (columns[j][i] - means[j]);
        }
      }
      return means;
    }
  }
}

package org.survsel.core.numeric;

import java.util.Arrays;

/**
 * The Gram kernel for many columns. It adds four rows' outer products at a time, in a loop that
 * HotSpot turns into vector instructions, as it does not for a sum.
 */
final class RowUpdates implements Gram.Kernel {
  private static final int TRANSPOSED_ROWS = 32;

  private final int first;
  private final double[][] block;
  private final double[][] rows;
  private final double[] rowWeights = new double[TRANSPOSED_ROWS];

  /** Adds to the lines [first, last) of the triangle. */
  RowUpdates(int first, int last, int blockRows) {
    this.first = first;
    block = new double[last][blockRows];
    rows = new double[TRANSPOSED_ROWS][last];
  }

  @Override
  public double[][] block() {
    return block;
  }

  @Override
  public void add(double[] weights, int from, int count, double[][] sums) {
    for (int start = 0; start < count; start += TRANSPOSED_ROWS) {
      int taken = Math.min(TRANSPOSED_ROWS, count - start);
      Arrays.fill(rowWeights, 0);
      System.arraycopy(weights, from + start, rowWeights, 0, taken);
      for (int j = 0; j < block.length; j++) {
        double[] column = block[j];
        for (int i = 0; i < taken; i++) {
          rows[i][j] = column[start + i];
        }
      }
      for (int i = 0; i < taken; i += 4) {
        for (int j = first; j < block.length; j++) {
          addFour(sums[j], j, rows[i], rows[i + 1], rows[i + 2], rows[i + 3], rowWeights, i);
        }
      }
    }
  }

  private static void addFour(
      double[] line, int j, double[] r, double[] s, double[] t, double[] u, double[] w, int i) {
    double a = w[i] * r[j];
    double b = w[i + 1] * s[j];
    double c = w[i + 2] * t[j];
    double d = w[i + 3] * u[j];
    int length = j + 1;
    for (int k = 0; k < length; k++) {
      line[k] += a * r[k] + b * s[k] + c * t[k] + d * u[k];
    }
  }
}

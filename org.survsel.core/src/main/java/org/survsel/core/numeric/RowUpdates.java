package org.survsel.core.numeric;

import java.util.Arrays;

/**
 * The Gram kernel for many columns. It adds four rows' outer products at a time, in a loop that
 * HotSpot turns into vector instructions, as it does not for a sum.
 */
final class RowUpdates {
  private static final int BLOCK_ROWS = 32;

  private RowUpdates() {}

  /** Adds rows [from, to) to the lower triangle's lines [first, last). */
  static void add(
      double[][] columns,
      double[] weights,
      int first,
      int last,
      int from,
      int to,
      double[][] sums,
      Workers workers) {
    double[][] rows = new double[BLOCK_ROWS][last];
    double[] w = new double[BLOCK_ROWS];
    for (int start = from; start < to; start += BLOCK_ROWS) {
      if ((start - from) % (32 * BLOCK_ROWS) == 0) {
        workers.checkCancelled();
      }
      int count = Math.min(BLOCK_ROWS, to - start);
      Arrays.fill(w, 0);
      System.arraycopy(weights, start, w, 0, count);
      for (int j = 0; j < last; j++) {
        double[] column = columns[j];
        for (int i = 0; i < count; i++) {
          rows[i][j] = column[start + i];
        }
      }
      for (int i = 0; i < count; i += 4) {
        for (int j = first; j < last; j++) {
          addFour(sums[j], j, rows[i], rows[i + 1], rows[i + 2], rows[i + 3], w, i);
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

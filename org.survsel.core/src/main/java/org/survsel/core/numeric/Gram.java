package org.survsel.core.numeric;

import java.util.Arrays;

/** The weighted Gram matrix X'WX, blocked for the cache and shared between threads. */
public final class Gram {
  private static final int TILE = 4;
  private static final int STRIPE = 128;

  /** With fewer columns the vector loops of {@link RowUpdates} are too short to beat registers. */
  private static final int MANY_COLUMNS = 40;

  private static final int BLOCK_ROWS = 256;
  private static final int CHUNK_ROWS = 2048;
  private static final int MAX_CHUNKS = 64;
  private static final long MAX_PARTIAL_CELLS = 1 << 22;

  private Gram() {}

  /** Weights may have either sign. The order of summation depends on the shape alone. */
  public static double[][] of(double[][] columns, double[] weights, Workers workers) {
    int p = columns.length;
    int n = weights.length;
    if (p == 0) {
      return new double[0][];
    }
    int width = (p + TILE - 1) / TILE * TILE;
    double[][] padded = Arrays.copyOf(columns, width);
    Arrays.fill(padded, p, width, columns[0]);
    long affordable = Math.min(MAX_CHUNKS, MAX_PARTIAL_CELLS / ((long) width * width));
    int chunks = (int) Math.max(1, Math.min(affordable, n / CHUNK_ROWS));
    int stripes = (width + STRIPE - 1) / STRIPE;
    double[][][] partial = new double[chunks][width][width];
    workers.forEach(
        chunks * stripes,
        (long) n / chunks * width * Math.min(width, STRIPE) / 2,
        task -> {
          int chunk = task / stripes;
          int end = (int) ((long) n * (chunk + 1) / chunks);
          int begin = (int) ((long) n * chunk / chunks);
          if (p >= MANY_COLUMNS) {
            int first = task % stripes * STRIPE;
            RowUpdates.add(
                columns,
                weights,
                first,
                Math.min(p, first + STRIPE),
                begin,
                end,
                partial[chunk],
                workers);
            return;
          }
          double[][] weighted = new double[TILE][BLOCK_ROWS];
          for (int from = begin; from < end; from += BLOCK_ROWS) {
            workers.checkCancelled();
            addBlock(
                padded, weights, from, Math.min(BLOCK_ROWS, end - from), weighted, partial[chunk]);
          }
        });
    double[][] gram = new double[p][p];
    for (int j = 0; j < p; j++) {
      for (double[][] part : partial) {
        Vectors.addScaled(gram[j], 1, part[j]);
      }
      for (int k = 0; k < j; k++) {
        gram[k][j] = gram[j][k];
      }
    }
    return gram;
  }

  private static void addBlock(
      double[][] columns,
      double[] weights,
      int from,
      int rows,
      double[][] weighted,
      double[][] sums) {
    for (int j = 0; j < columns.length; j += TILE) {
      for (int t = 0; t < TILE; t++) {
        double[] source = columns[j + t];
        double[] target = weighted[t];
        for (int i = 0; i < rows; i++) {
          target[i] = weights[from + i] * source[from + i];
        }
      }
      for (int k = 0; k < j + TILE; k += 2) {
        addTile(weighted, columns[k], columns[k + 1], from, rows, sums, j, k);
      }
    }
  }

  /** Eight independent sums stay in registers and share six loads. */
  private static void addTile(
      double[][] weighted,
      double[] x,
      double[] y,
      int from,
      int rows,
      double[][] sums,
      int j,
      int k) {
    double[] a = weighted[0];
    double[] b = weighted[1];
    double[] c = weighted[2];
    double[] d = weighted[3];
    double ax = 0;
    double ay = 0;
    double bx = 0;
    double by = 0;
    double cx = 0;
    double cy = 0;
    double dx = 0;
    double dy = 0;
    for (int i = 0; i < rows; i++) {
      double xi = x[from + i];
      double yi = y[from + i];
      ax += a[i] * xi;
      ay += a[i] * yi;
      bx += b[i] * xi;
      by += b[i] * yi;
      cx += c[i] * xi;
      cy += c[i] * yi;
      dx += d[i] * xi;
      dy += d[i] * yi;
    }
    sums[j][k] += ax;
    sums[j][k + 1] += ay;
    sums[j + 1][k] += bx;
    sums[j + 1][k + 1] += by;
    sums[j + 2][k] += cx;
    sums[j + 2][k + 1] += cy;
    sums[j + 3][k] += dx;
    sums[j + 3][k + 1] += dy;
  }
}

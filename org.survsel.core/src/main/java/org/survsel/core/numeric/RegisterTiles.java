package org.survsel.core.numeric;

import java.util.Arrays;

/** The Gram kernel for few columns. It sums a tile of four by two entries at a time. */
final class RegisterTiles implements Gram.Kernel {
  private static final int TILE = 4;

  private final double[][] block;
  private final double[][] padded;
  private final double[][] weighted;
  private final double[] blockWeights;

  RegisterTiles(int columns, int rows) {
    padded = new double[padded(columns)][rows];
    block = Arrays.copyOf(padded, columns);
    weighted = new double[TILE][rows];
    blockWeights = new double[rows];
  }

  /** The number of columns in whole tiles. */
  static int padded(int columns) {
    return (columns + TILE - 1) / TILE * TILE;
  }

  @Override
  public double[][] block() {
    return block;
  }

  @Override
  public void add(double[] weights, int from, int count, double[][] sums) {
    System.arraycopy(weights, from, blockWeights, 0, count);
    for (int j = 0; j < padded.length; j += TILE) {
      for (int t = 0; t < TILE; t++) {
        weigh(padded[j + t], weighted[t], count);
      }
      for (int k = 0; k < Math.min(block.length, j + TILE); k += 2) {
        addTile(padded[k], padded[k + 1], count, sums, j, k);
      }
    }
  }

  private void weigh(double[] source, double[] target, int count) {
    for (int i = 0; i < count; i++) {
      target[i] = blockWeights[i] * source[i];
    }
  }

  /** Eight independent sums stay in registers and share six loads. */
  private void addTile(double[] x, double[] y, int count, double[][] sums, int j, int k) {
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

    for (int i = 0; i < count; i++) {
      double xi = x[i];
      double yi = y[i];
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

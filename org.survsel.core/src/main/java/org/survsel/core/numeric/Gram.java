package org.survsel.core.numeric;

/** The weighted Gram matrix X'WX, blocked for the cache and shared between threads. */
public final class Gram {
  private static final int STRIPE = 128;

  /** With fewer columns the vector loops of {@link RowUpdates} are too short to beat registers. */
  private static final int MANY_COLUMNS = 40;

  private static final int CHUNK_BLOCKS = 8;
  private static final int MAX_CHUNKS = 64;
  private static final long MAX_PARTIAL_CELLS = 1 << 22;

  /** Adds the rows of its block to the lower triangle of a Gram matrix. */
  interface Kernel {
    double[][] block();

    /** The block's first row has the weight at {@code from}. */
    void add(double[] weights, int from, int count, double[][] sums);
  }

  private Gram() {}

  /** Weights may have either sign. The order of summation depends on the shape alone. */
  public static double[][] of(double[][] columns, double[] weights, Workers workers) {
    return of(RowBlocks.of(columns), columns.length, weights, workers);
  }

  /** The same for a matrix of p columns, with a row for each weight. */
  public static double[][] of(RowBlocks matrix, int p, double[] weights, Workers workers) {
    if (p == 0) {
      return new double[0][];
    }
    int n = weights.length;
    int width = RegisterTiles.padded(p);
    int blocks = (n + RowBlocks.ROWS - 1) / RowBlocks.ROWS;
    long affordable = Math.min(MAX_CHUNKS, MAX_PARTIAL_CELLS / ((long) width * width));
    int chunks = (int) Math.max(1, Math.min(affordable, blocks / CHUNK_BLOCKS));
    int stripes = (p + STRIPE - 1) / STRIPE;
    double[][][] partial = new double[chunks][width][width];
    workers.forEach(
        chunks * stripes,
        (long) n / chunks * p * Math.min(p, STRIPE) / 2,
        task -> {
          int chunk = task / stripes;
          // The longest stripes come first, so that the threads end together.
          int first = (stripes - 1 - task % stripes) * STRIPE;
          int rows = Math.min(n, RowBlocks.ROWS);
          Kernel kernel =
              p < MANY_COLUMNS
                  ? new RegisterTiles(p, rows)
                  : new RowUpdates(first, Math.min(p, first + STRIPE), rows);
          for (int b = blocks * chunk / chunks; b < blocks * (chunk + 1) / chunks; b++) {
            workers.checkCancelled();
            int from = b * RowBlocks.ROWS;
            int count = Math.min(rows, n - from);
            matrix.fill(from, count, kernel.block());
            kernel.add(weights, from, count, partial[chunk]);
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
}

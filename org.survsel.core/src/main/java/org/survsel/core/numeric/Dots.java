package org.survsel.core.numeric;

/**
 * The products of many columns with one vector. The order of summation depends on the shape alone.
 */
final class Dots {
  /** More cells than this do not stay in the cache from one pass to the next. */
  private static final long MANY_CELLS = 2_000_000;

  private Dots() {}

  static double[] of(double[][] columns, double[] vector, Workers workers) {
    return vector.length > 4 * Matrices.BLOCK_ROWS
            && (long) vector.length * columns.length > MANY_CELLS
        ? byRows(columns, vector, workers)
        : byColumns(columns, vector, workers);
  }

  private static double[] byColumns(double[][] columns, double[] vector, Workers workers) {
    double[] dots = new double[columns.length];
    int batch = 8 * Math.max(1, 6250 / Math.max(1, vector.length));
    workers.forEach(
        (columns.length + batch - 1) / batch,
        (long) batch * vector.length,
        task ->
            part(
                columns,
                task * batch,
                Math.min(columns.length, (task + 1) * batch),
                vector,
                0,
                vector.length,
                dots));
    return dots;
  }

  /**
   * From the last rows up. A linear predictor is made from the first down, so each pass starts in
   * the cache.
   */
  private static double[] byRows(double[][] columns, double[] vector, Workers workers) {
    int blocks = (vector.length + Matrices.BLOCK_ROWS - 1) / Matrices.BLOCK_ROWS;
    double[][] partial = new double[blocks][columns.length];
    workers.forEach(
        blocks,
        (long) Matrices.BLOCK_ROWS * columns.length,
        task -> {
          int from = (blocks - 1 - task) * Matrices.BLOCK_ROWS;
          part(
              columns,
              0,
              columns.length,
              vector,
              from,
              Math.min(vector.length, from + Matrices.BLOCK_ROWS),
              partial[task]);
        });
    double[] dots = new double[columns.length];
    for (double[] part : partial) {
      Vectors.addScaled(dots, 1, part);
    }
    return dots;
  }

  private static void part(
      double[][] columns, int first, int end, double[] vector, int from, int to, double[] dots) {
    int j = first;
    for (; j + 7 < end; j += 8) {
      eightDots(columns, j, vector, from, to, dots);
    }
    for (; j + 3 < end; j += 4) {
      fourDots(columns, j, vector, from, to, dots);
    }
    for (; j < end; j++) {
      dots[j] = Vectors.dot(vector, columns[j], from, to);
    }
  }

  /**
   * Each addition waits for the one before it in its sum, so eight sums keep the processor busy.
   */
  private static void eightDots(
      double[][] columns, int j, double[] vector, int from, int to, double[] dots) {
    double[] s = columns[j];
    double[] t = columns[j + 1];
    double[] u = columns[j + 2];
    double[] v = columns[j + 3];
    double[] w = columns[j + 4];
    double[] x = columns[j + 5];
    double[] y = columns[j + 6];
    double[] z = columns[j + 7];
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    double e = 0;
    double f = 0;
    double g = 0;
    double h = 0;
    for (int i = from; i < to; i++) {
      double entry = vector[i];
      a += s[i] * entry;
      b += t[i] * entry;
      c += u[i] * entry;
      d += v[i] * entry;
      e += w[i] * entry;
      f += x[i] * entry;
      g += y[i] * entry;
      h += z[i] * entry;
    }
    dots[j] = a;
    dots[j + 1] = b;
    dots[j + 2] = c;
    dots[j + 3] = d;
    dots[j + 4] = e;
    dots[j + 5] = f;
    dots[j + 6] = g;
    dots[j + 7] = h;
  }

  /** Four columns share each load of the vector. */
  private static void fourDots(
      double[][] columns, int j, double[] vector, int from, int to, double[] dots) {
    double[] w = columns[j];
    double[] x = columns[j + 1];
    double[] y = columns[j + 2];
    double[] z = columns[j + 3];
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    for (int i = from; i < to; i++) {
      double v = vector[i];
      a += w[i] * v;
      b += x[i] * v;
      c += y[i] * v;
      d += z[i] * v;
    }
    dots[j] = a;
    dots[j + 1] = b;
    dots[j + 2] = c;
    dots[j + 3] = d;
  }
}

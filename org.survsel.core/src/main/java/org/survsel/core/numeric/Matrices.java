package org.survsel.core.numeric;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Matrices as arrays of columns. */
public final class Matrices {
  static final int BLOCK_ROWS = 4096;

  private Matrices() {}

  /** The chosen columns, shared and not copied. */
  public static double[][] columns(double[][] matrix, int[] indices) {
    double[][] chosen = new double[indices.length][];
    for (int j = 0; j < chosen.length; j++) {
      chosen[j] = matrix[indices[j]];
    }
    return chosen;
  }

  public static double[][] rows(double[][] matrix, int[] indices) {
    return Arrays.stream(matrix).map(x -> Vectors.select(x, indices)).toArray(double[][]::new);
  }

  public static double[][] submatrix(double[][] square, int[] indices) {
    return Arrays.stream(indices)
        .mapToObj(j -> Vectors.select(square[j], indices))
        .toArray(double[][]::new);
  }

  /** Returns base + X b. */
  public static double[] combine(double[] base, double[][] columns, double[] coefficients) {
    return addTo(base.clone(), columns, coefficients);
  }

  private static double[] addTo(double[] sum, double[][] columns, double[] coefficients) {
    int[] used = Vectors.where(columns.length, j -> coefficients[j] != 0);
    for (int from = 0; from < sum.length; from += BLOCK_ROWS) {
      addColumns(sum, from, columns, coefficients, used);
    }
    return sum;
  }

  /** The same, on several threads. */
  public static double[] combine(
      double[] base, double[][] columns, double[] coefficients, Workers workers) {
    return addTo(base.clone(), columns, coefficients, workers);
  }

  /** Adds X b to a vector, and returns it. */
  public static double[] addTo(
      double[] sum, double[][] columns, double[] coefficients, Workers workers) {
    int[] used = Vectors.where(columns.length, j -> coefficients[j] != 0);
    workers.forEach(
        (sum.length + BLOCK_ROWS - 1) / BLOCK_ROWS,
        // Vector instructions do about four multiplications in the time of one.
        (long) BLOCK_ROWS * used.length / 4,
        block -> addColumns(sum, block * BLOCK_ROWS, columns, coefficients, used));
    return sum;
  }

  /** A block of the sum stays in the cache while the columns pass, four at a time. */
  private static void addColumns(
      double[] sum, int from, double[][] columns, double[] coefficients, int[] used) {
    int to = Math.min(sum.length, from + BLOCK_ROWS);
    int u = 0;
    for (; u + 3 < used.length; u += 4) {
      addFour(sum, from, to, columns, coefficients, used, u);
    }
    for (; u < used.length; u++) {
      double[] column = columns[used[u]];
      double factor = coefficients[used[u]];
      for (int i = from; i < to; i++) {
        sum[i] += factor * column[i];
      }
    }
  }

  private static void addFour(
      double[] sum,
      int from,
      int to,
      double[][] columns,
      double[] coefficients,
      int[] used,
      int u) {
    double[] w = columns[used[u]];
    double[] x = columns[used[u + 1]];
    double[] y = columns[used[u + 2]];
    double[] z = columns[used[u + 3]];
    double a = coefficients[used[u]];
    double b = coefficients[used[u + 1]];
    double c = coefficients[used[u + 2]];
    double d = coefficients[used[u + 3]];
    for (int i = from; i < to; i++) {
      sum[i] += a * w[i] + b * x[i] + c * y[i] + d * z[i];
    }
  }

  /** Returns X'v. */
  public static double[] dots(double[][] columns, double[] vector, Workers workers) {
    return Dots.of(columns, vector, workers);
  }

  /** Returns A B. */
  public static double[][] product(double[][] a, double[][] b, Workers workers) {
    double[] zero = new double[a.length == 0 ? 0 : a[0].length];
    double[][] product = new double[b.length][];
    workers.forEach(
        b.length, (long) a.length * zero.length, j -> product[j] = combine(zero, a, b[j]));
    return product;
  }

  public static double[][] transpose(double[][] matrix) {
    double[][] transposed = new double[matrix.length == 0 ? 0 : matrix[0].length][matrix.length];
    for (int j = 0; j < matrix.length; j++) {
      for (int i = 0; i < transposed.length; i++) {
        transposed[i][j] = matrix[j][i];
      }
    }
    return transposed;
  }

  /** The columns of one matrix, then those of the next. */
  public static double[][] join(double[][]... matrices) {
    return Arrays.stream(matrices).flatMap(Arrays::stream).toArray(double[][]::new);
  }

  /** Returns A + factor * B. */
  public static double[][] plus(double[][] a, double factor, double[][] b) {
    double[][] sum = new double[a.length][];
    Arrays.setAll(sum, j -> Vectors.plus(a[j], factor, b[j]));
    return sum;
  }

  public static double[][] plusDiagonal(double[][] square, double[] diagonal) {
    double[][] sum = Arrays.stream(square).map(double[]::clone).toArray(double[][]::new);
    for (int j = 0; j < sum.length; j++) {
      sum[j][j] += diagonal[j];
    }
    return sum;
  }

  /** Returns A x, for an A that has columns. */
  public static double[] times(double[][] columns, double[] x) {
    return addTo(new double[columns.length == 0 ? 0 : columns[0].length], columns, x);
  }

  /** The mean of a nearly symmetric matrix and its transpose. */
  public static double[][] symmetric(List<double[]> columns) {
    return IntStream.range(0, columns.size())
        .mapToObj(j -> Vectors.of(columns.size(), k -> (columns.get(j)[k] + columns.get(k)[j]) / 2))
        .toArray(double[][]::new);
  }

  /** Returns x'Ax. */
  public static double quadraticForm(double[][] square, double[] x) {
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      sum += x[j] * Vectors.dot(square[j], x);
    }
    return sum;
  }
}

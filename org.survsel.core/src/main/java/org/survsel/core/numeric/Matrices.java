package org.survsel.core.numeric;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Matrices as arrays of columns. */
public final class Matrices {
  private static final int BLOCK_ROWS = 4096;

  private Matrices() {}

  /** The chosen columns, shared and not copied. */
  public static double[][] columns(double[][] matrix, int[] indices) {
    return Arrays.stream(indices).mapToObj(j -> matrix[j]).toArray(double[][]::new);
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
    double[] sum = base.clone();
    int[] used = Vectors.where(columns.length, j -> coefficients[j] != 0);
    // A block of the sum stays in the cache while the columns pass.
    for (int from = 0; from < sum.length; from += BLOCK_ROWS) {
      int to = Math.min(sum.length, from + BLOCK_ROWS);
      for (int j : used) {
        double[] column = columns[j];
        double factor = coefficients[j];
        for (int i = from; i < to; i++) {
          sum[i] += factor * column[i];
        }
      }
    }
    return sum;
  }

  /** Returns X'v. */
  public static double[] dots(double[][] columns, double[] vector, Workers workers) {
    double[] dots = new double[columns.length];
    int batch = Math.max(1, 50_000 / Math.max(1, vector.length));
    workers.forEach(
        (columns.length + batch - 1) / batch,
        (long) batch * vector.length,
        task -> {
          for (int j = task * batch; j < Math.min(columns.length, (task + 1) * batch); j++) {
            dots[j] = Vectors.dot(columns[j], vector);
          }
        });
    return dots;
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

  public static double[][] plusDiagonal(double[][] square, double[] diagonal) {
    double[][] sum = Arrays.stream(square).map(double[]::clone).toArray(double[][]::new);
    for (int j = 0; j < sum.length; j++) {
      sum[j][j] += diagonal[j];
    }
    return sum;
  }

  /** Returns A x, for an A that has columns. */
  public static double[] times(double[][] columns, double[] x) {
    return combine(new double[columns.length == 0 ? 0 : columns[0].length], columns, x);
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

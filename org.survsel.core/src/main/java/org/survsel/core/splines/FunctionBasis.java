package org.survsel.core.splines;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Gram;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/**
 * B-splines made orthonormal over the rows, so that the length of a function's coefficients is its
 * L2 norm. The first function is the constant.
 *
 * @param loadings for each function, its coefficients on the B-splines
 */
public record FunctionBasis(BSplines splines, double[][] loadings) {
  public static FunctionBasis of(
      Margin margin, double[] exposure, double[] weight, int size, Workers workers) {
    BSplines splines = BSplines.of(margin, exposure, size);
    int count = splines.size();
    double[][] start =
        IntStream.range(0, count)
            .mapToObj(j -> Vectors.of(count, k -> j == 0 || j == k ? 1 : 0))
            .toArray(double[][]::new);
    double[][] columns = Matrices.product(splines.columns(exposure), start, workers);
    double[][] gram = Gram.of(columns, Vectors.scaled(weight, 1 / Vectors.sum(weight)), workers);
    int[] kept =
        Cholesky.independentColumns(gram, Vectors.of(count, j -> 1e-9 * gram[j][j]), workers);
    double[][] whitening = Cholesky.of(Matrices.submatrix(gram, kept)).orElseThrow().whitening();
    return new FunctionBasis(
        splines, Matrices.product(Matrices.columns(start, kept), whitening, workers));
  }

  public int size() {
    return loadings.length;
  }

  /** For each function, its value on each row. */
  public double[][] at(double[] exposure, Workers workers) {
    return Matrices.product(splines.columns(exposure), loadings, workers);
  }

  /** Those of g, which has no constant, then those of each varying column. */
  public double[][] columns(double[] exposure, double[][] varying, Workers workers) {
    double[][] values = at(exposure, workers);
    return Stream.concat(
            Arrays.stream(values).skip(1),
            Arrays.stream(varying)
                .flatMap(z -> Arrays.stream(values).map(f -> Vectors.product(z, f))))
        .toArray(double[][]::new);
  }

  /** Where the columns of a function begin; g is function 0. */
  public int firstColumn(int function) {
    return Math.max(0, function * size() - 1);
  }

  /** A function's coefficients on the B-splines, from those of all columns. */
  public double[] onSplines(int function, double[] coefficients) {
    return Matrices.times(
        loadings,
        Vectors.of(size(), k -> function + k == 0 ? 0 : coefficients[function * size() - 1 + k]));
  }

  /** The row whose product with the coefficients of all columns is a function's value. */
  public double[] row(int function, double exposure, int columns) {
    double[] b = splines.at(exposure);
    double[] row = new double[columns];
    for (int k = function == 0 ? 1 : 0; k < size(); k++) {
      row[function * size() - 1 + k] = Vectors.dot(loadings[k], b);
    }
    return row;
  }
}

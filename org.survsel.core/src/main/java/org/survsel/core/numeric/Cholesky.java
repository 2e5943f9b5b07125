package org.survsel.core.numeric;

import java.util.Optional;

/** The factor U of a positive definite matrix A = U'U. */
public final class Cholesky {
  private final double[][] lines;

  private Cholesky(double[][] lines) {
    this.lines = lines;
  }

  /** Empty when the matrix is not positive definite. Only its lower triangle is read. */
  public static Optional<Cholesky> of(double[][] symmetric) {
    double[][] lines = Matrices.transpose(symmetric);
    Triangle.factor(lines, new double[lines.length], Workers.serial());
    Cholesky factor = new Cholesky(lines);
    return Double.isFinite(factor.logDeterminant()) ? Optional.of(factor) : Optional.empty();
  }

  /**
   * The columns of a Gram matrix that the columns before them do not explain: those whose pivot
   * exceeds their floor. Of two equal columns the first stays, as in R; a pivoting library
   * factorization would choose by rounding error.
   */
  public static int[] independentColumns(double[][] gram, double[] floors, Workers workers) {
    return SubsetCholesky.overwriting(
            Matrices.transpose(gram), Vectors.indices(gram.length), floors, workers)
        .indices();
  }

  /** Returns the x with Ax = b. */
  public double[] solve(double[] b) {
    double[] x = b.clone();
    Triangle.forward(lines, x, 0, lines.length);
    Triangle.backward(lines, x, lines.length);
    return x;
  }

  /** Returns the T with T'AT = I, which is the inverse of U. */
  public double[][] whitening() {
    return Matrices.transpose(linesOfInverse());
  }

  private double[][] linesOfInverse() {
    double[][] inverse = new double[lines.length][lines.length];
    for (int j = 0; j < lines.length; j++) {
      inverse[j][j] = 1;
      Triangle.forward(lines, inverse[j], j, lines.length);
    }
    return inverse;
  }

  public double[][] inverse(Workers workers) {
    return Gram.of(linesOfInverse(), Vectors.constant(lines.length, 1), workers);
  }

  public double logDeterminant() {
    double sum = 0;
    for (int j = 0; j < lines.length; j++) {
      sum += 2 * Math.log(lines[j][j]);
    }
    return sum;
  }
}

package org.survsel.core.testing;

import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.survsel.core.numeric.Vectors;

/**
 * A regression without a constant, by the normal equations.
 *
 * @param inverse of X'X, which is the covariance where the errors have variance 1
 */
public record LeastSquares(
    double[][] columns, double[] beta, double[][] inverse, double[] residuals) {
  public static LeastSquares of(double[] y, double[]... columns) {
    if (columns.length == 0) {
      return new LeastSquares(columns, new double[0], new double[0][], y);
    }
    RealMatrix transposed = MatrixUtils.createRealMatrix(columns);
    RealMatrix inverse = MatrixUtils.inverse(transposed.multiply(transposed.transpose()));
    double[] beta = inverse.operate(transposed.operate(y));
    return new LeastSquares(
        columns, beta, inverse.getData(), Vectors.plus(y, -1, transposed.preMultiply(beta)));
  }

  public double squares() {
    return Vectors.dot(residuals, residuals);
  }

  /** White's covariance. */
  public double[][] sandwich() {
    RealMatrix scores =
        MatrixUtils.createRealMatrix(inverse)
            .multiply(MatrixUtils.createRealMatrix(columns))
            .multiply(MatrixUtils.createRealDiagonalMatrix(residuals));
    return scores.multiply(scores.transpose()).getData();
  }
}

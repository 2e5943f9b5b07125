package org.survsel.core.numeric;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;

/** The factor L of a positive definite matrix A = LL'. */
public final class Cholesky {
  private final double[] lower;
  private final int size;

  private Cholesky(double[] lower, int size) {
    this.lower = lower;
    this.size = size;
  }

  /** Empty when the matrix is not positive definite. */
  public static Optional<Cholesky> of(double[][] symmetric) {
    int size = symmetric.length;
    if (size == 0) {
      return Optional.of(new Cholesky(new double[0], 0));
    }
    CholeskyDecomposition_F64<DMatrixRMaj> decomposition =
        DecompositionFactory_DDRM.chol(size, true);
    if (!decomposition.decompose(new DMatrixRMaj(symmetric))) {
      return Optional.empty();
    }
    Cholesky factor = new Cholesky(decomposition.getT(null).data, size);
    return Double.isFinite(factor.logDeterminant()) ? Optional.of(factor) : Optional.empty();
  }

  /**
   * The columns of a Gram matrix that the columns before them do not explain: those whose pivot
   * exceeds their floor. Of two equal columns the first stays, as in R; a pivoting library
   * factorization would choose by rounding error.
   */
  public static int[] independentColumns(double[][] gram, double[] floors, Workers workers) {
    SubsetCholesky factor = new SubsetCholesky();
    for (int j = 0; j < gram.length; j++) {
      workers.checkCancelled();
      factor.add(j, gram[j], gram[j][j], floors[j]);
    }
    return factor.indices();
  }

  /** Returns the x with Ax = b. */
  public double[] solve(double[] b) {
    double[] x = b.clone();
    TriangularSolver_DDRM.solveL(lower, x, size);
    TriangularSolver_DDRM.solveTranL(lower, x, size);
    return x;
  }

  /** Returns the T with T'AT = I, which is the transposed inverse of L. */
  public double[][] whitening() {
    double[] inverse = lower.clone();
    TriangularSolver_DDRM.invertLower(inverse, size);
    return IntStream.range(0, size)
        .mapToObj(j -> Arrays.copyOfRange(inverse, j * size, (j + 1) * size))
        .toArray(double[][]::new);
  }

  public double[][] inverse(Workers workers) {
    return Gram.of(Matrices.transpose(whitening()), Vectors.of(size, j -> 1), workers);
  }

  public double logDeterminant() {
    double sum = 0;
    for (int j = 0; j < size; j++) {
      sum += 2 * Math.log(lower[j * size + j]);
    }
    return sum;
  }
}

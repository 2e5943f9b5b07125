package org.survsel.core.numeric;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The eigenvalues of a symmetric matrix, falling, and their vectors. */
public record Eigen(double[] values, double[][] vectors) {
  public static Eigen of(double[][] symmetric) {
    EigenDecomposition_F64<DMatrixRMaj> decomposition =
        DecompositionFactory_DDRM.eig(symmetric.length, true, true);
    if (!decomposition.decompose(new DMatrixRMaj(symmetric))) {
      throw new IllegalStateException(
          "The QR iteration converges for every finite symmetric matrix.");
    }
    double[] values = Vectors.of(symmetric.length, k -> decomposition.getEigenvalue(k).getReal());
    int[] order = IndexSort.order(Vectors.scaled(values, -1));
    return new Eigen(
        Vectors.select(values, order),
        Arrays.stream(order)
            .mapToObj(k -> decomposition.getEigenVector(k).data)
            .toArray(double[][]::new));
  }

  /** The T with T'AT = I, on the eigenvalues above a floor. */
  public double[][] whitening(double floor) {
    return Arrays.stream(Vectors.where(values.length, k -> values[k] > floor))
        .mapToObj(k -> Vectors.scaled(vectors[k], 1 / Math.sqrt(values[k])))
        .toArray(double[][]::new);
  }
}

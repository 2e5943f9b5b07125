package org.survsel.core.semiparametric;

import java.util.stream.IntStream;
import org.survsel.core.design.AnovaBasis;
import org.survsel.core.numeric.Eigen;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/**
 * The kernels at the knots, rotated so that the roughness of a function is the sum of its squared
 * coefficients. The kernel matrix is close to singular, and its small eigenvalues are left out.
 *
 * @param rotation for each feature, its coefficients on the knots
 */
record Features(AnovaBasis basis, double[][] weights, double[][] rotation) {
  /** Eigenvalues below this share of the largest are rounding error. */
  static final double ROUNDING = 1e-12;

  /** Leaving out features saves too little to be worth an error until there are more than this. */
  private static final int FEW = 40;

  /**
   * Keeps the eigenvalues above {@code share} of the largest and, but for the first few, above
   * {@code floor}.
   */
  static Features of(AnovaBasis basis, double[][] weights, double share, double floor) {
    Eigen eigen =
        Eigen.of(
            IntStream.range(0, basis.knotCount())
                .mapToObj(j -> basis.kernels(basis.knot(j), weights))
                .toArray(double[][]::new));
    double afterFew = eigen.values().length > FEW ? eigen.values()[FEW] : 0;
    return new Features(
        basis,
        weights,
        eigen.whitening(Math.max(Math.min(floor, afterFew), share * eigen.values()[0])));
  }

  static double[] point(double[][] values, int row) {
    return Vectors.of(values.length, m -> values[m][row]);
  }

  /** The unpenalized term of each effect, on the rows. */
  static double[][] linearColumns(AnovaBasis basis, double[][] values) {
    return IntStream.range(0, basis.effects().size())
        .mapToObj(e -> Vectors.of(values[0].length, i -> basis.linear(e, point(values, i))))
        .toArray(double[][]::new);
  }

  double[][] columns(double[][] values, Workers workers) {
    int n = values[0].length;
    double[][] byKnot = Matrices.transpose(rotation);
    double[][] columns = new double[rotation.length][n];
    int batch = 256;
    workers.forEach(
        rotation.length == 0 ? 0 : (n + batch - 1) / batch,
        (long) batch * basis.knotCount() * rotation.length,
        task -> {
          for (int i = task * batch; i < Math.min(n, (task + 1) * batch); i++) {
            double[] row = Matrices.times(byKnot, basis.kernels(point(values, i), weights));
            for (int k = 0; k < row.length; k++) {
              columns[k][i] = row[k];
            }
          }
        });
    return columns;
  }
}

package org.survsel.core.splines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
public record Features(AnovaBasis basis, double[][] weights, double[][] rotation) {
  /** Eigenvalues below this share of the largest are rounding error. */
  public static final double ROUNDING = 1e-12;

  /** Leaving out features saves too little to be worth an error until there are more than this. */
  private static final int FEW = 40;

  private static final int BATCH = 256;

  /**
   * Keeps the eigenvalues above {@code share} of the largest and, but for the first few, above
   * {@code floor}.
   */
  public static Features of(AnovaBasis basis, double[][] weights, double share, double floor) {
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

  public static double[] point(double[][] values, int row) {
    double[] point = new double[values.length];
    for (int m = 0; m < point.length; m++) {
      point[m] = values[m][row];
    }
    return point;
  }

  /** The unpenalized term of each effect, on the rows. */
  public static double[][] linearColumns(AnovaBasis basis, double[][] values) {
    return IntStream.range(0, basis.effects().size())
        .mapToObj(e -> Vectors.of(values[0].length, i -> basis.linear(e, point(values, i))))
        .toArray(double[][]::new);
  }

  public double[][] columns(double[][] values, Workers workers) {
    int n = values[0].length;
    double[][] byKnot = Matrices.transpose(rotation);
    double[][] direct = weights.clone();
    List<QuarticPieces> curves = new ArrayList<>();
    for (int e = 0; e < weights.length && QuarticPieces.payOff(basis, n); e++) {
      if (!basis.effects().get(e).interaction() && weights[e][0] > 0) {
        curves.add(new QuarticPieces(basis, e, weights[e][0], byKnot, workers));
        direct[e] = new double[1];
      }
    }
    boolean anyDirect = Arrays.stream(direct).anyMatch(effect -> Vectors.maxAbs(effect) > 0);
    double[][] columns = new double[rotation.length][n];
    workers.forEach(
        rotation.length == 0 ? 0 : (n + BATCH - 1) / BATCH,
        (long) BATCH * basis.knotCount() * rotation.length,
        task -> {
          for (int i = task * BATCH; i < Math.min(n, (task + 1) * BATCH); i++) {
            double[] point = point(values, i);
            double[] row =
                anyDirect
                    ? Matrices.times(byKnot, basis.kernels(point, direct))
                    : new double[columns.length];
            for (QuarticPieces curve : curves) {
              curve.addTo(row, point);
            }
            for (int k = 0; k < row.length; k++) {
              columns[k][i] = row[k];
            }
          }
        });
    return columns;
  }
}

package org.survsel.core.additive;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Optional;
import org.survsel.core.numeric.Matrices;

/**
 * The Hessian of a quadratic loss, which is the same at every point. Columns are known by their
 * identity, since a selection passes the design's own arrays around.
 */
final class KnownHessian {
  static final KnownHessian NONE = new KnownHessian(new double[0][], new double[0][]);

  private final IdentityHashMap<double[], Integer> positions = new IdentityHashMap<>();
  private final double[][] hessian;

  KnownHessian(double[][] columns, double[][] hessian) {
    this.hessian = hessian;
    for (int j = 0; j < columns.length; j++) {
      positions.put(columns[j], j);
    }
  }

  /** A copy of these columns' part; empty if one of them is not known. */
  Optional<double[][]> of(double[][] columns) {
    int[] found =
        Arrays.stream(columns).mapToInt(column -> positions.getOrDefault(column, -1)).toArray();
    return Arrays.stream(found).allMatch(position -> position >= 0)
        ? Optional.of(Matrices.submatrix(hessian, found))
        : Optional.empty();
  }
}

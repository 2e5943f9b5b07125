package org.survsel.core.penalty;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.SubsetCholesky;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/** Solves with a Cholesky factor that follows the active columns. It serves one anchor. */
final class ColumnCurvature implements Curvature {
  /** A new factor takes as long as changing this share of its columns singly. */
  private static final double FEW_CHANGES = 0.3;

  /**
   * This share of the diagonal keeps rounding error from choosing a step among collinear columns.
   */
  private static final double JITTER = 1e-10;

  private final WorkingSet set;
  private final Penalty penalty;
  private final Loss loss;
  private final Workers workers;
  private SubsetCholesky factor = new SubsetCholesky();

  /** Another ridge would need another factor, so the first lambda's is kept with the anchor. */
  private double factoredLambda;

  ColumnCurvature(Loss loss, WorkingSet set, Penalty penalty, Workers workers) {
    this.loss = loss;
    this.set = set;
    this.penalty = penalty;
    this.workers = workers;
  }

  /**
   * With many rows the set's Hessian is worth keeping. With few, only the factor's part is made.
   */
  private boolean usesMatrix() {
    return loss.rows() > 4 * set.indices().length;
  }

  @Override
  public double[] times(double[] step, int[] wanted) {
    return usesMatrix()
        ? Matrices.combine(new double[step.length], set.hessian(), step)
        : set.hessianTimes(Matrices.times(set.columns(), step), wanted);
  }

  @Override
  public Optional<UnaryOperator<double[]>> inverse(int[] active, double lambda) {
    boolean[] wanted = new boolean[set.indices().length];
    for (int j : active) {
      wanted[j] = true;
    }
    int[] held = factor.indices();
    int[] leaving = Vectors.where(held.length, k -> !wanted[held[k]]);
    int changes = active.length - held.length + 2 * leaving.length;
    if (changes > FEW_CHANGES * active.length
        || penalty.ridge(factoredLambda) > 2 * penalty.ridge(lambda)) {
      refactor(active, lambda);
    } else {
      for (int k = leaving.length - 1; k >= 0; k--) {
        factor.remove(leaving[k]);
      }
      for (int j : held) {
        wanted[j] = false;
      }
      join(Vectors.where(wanted.length, j -> wanted[j]));
    }
    return Optional.of(factor::solveWithin);
  }

  private double diagonal(int j, double curvature) {
    return (1 + JITTER) * curvature + set.blockOf(j).ridge(penalty, factoredLambda);
  }

  private void refactor(int[] active, double lambda) {
    factoredLambda = lambda;
    double[][] matrix =
        usesMatrix()
            ? Matrices.submatrix(set.hessian(), active)
            : set.anchor().hessian(Matrices.columns(set.columns(), active), workers);
    for (int k = 0; k < active.length; k++) {
      if (!usesMatrix()) {
        Vectors.scale(matrix[k], 1 / loss.size());
      }
      matrix[k][k] = diagonal(active[k], matrix[k][k]);
    }
    factor = SubsetCholesky.overwriting(matrix, active, new double[active.length], workers);
  }

  private void join(int[] joining) {
    int[] needed = Vectors.join(factor.indices(), joining);
    double[][] found = new double[joining.length][];
    if (joining.length > 0 && usesMatrix()) {
      Arrays.setAll(found, k -> set.hessian()[joining[k]]);
    } else {
      workers.forEach(
          joining.length,
          (long) needed.length * loss.rows(),
          k -> found[k] = set.hessianTimes(set.columns()[joining[k]], needed));
    }
    for (int k = 0; k < joining.length; k++) {
      factor.add(joining[k], found[k], diagonal(joining[k], found[k][joining[k]]), 0);
    }
  }

  /**
   * The Gram kernel is about twice as fast as a step, which reads the rows twice and the factor
   * once.
   */
  @Override
  public double renewalSteps() {
    double m = usesMatrix() || set.hasGroups() ? set.indices().length : factor.indices().length;
    return 2 + m * (loss.rows() + m / 2) / (4 * (2 * loss.rows() + m));
  }
}

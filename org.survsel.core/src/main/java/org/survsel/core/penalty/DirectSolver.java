package org.survsel.core.penalty;

import java.util.function.Supplier;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.SubsetCholesky;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/**
 * Solves in the nonzero columns of one Hessian. Those change little from step to step and from
 * lambda to lambda, so the factor is kept and updated.
 */
final class DirectSolver {
  private static final int MAX_COLUMNS = 1000;

  /** A solve, and a column that joins or leaves, take about as long as this many sweeps. */
  private static final double SWEEPS_PER_SOLVE = 4;

  private static final double SWEEPS_PER_CHANGE = 1;

  /** The columns of a new factor meet a triangle that is still small. */
  private static final double SWEEPS_PER_NEW_COLUMN = 0.3;

  private SubsetCholesky factor = new SubsetCholesky();
  private double[] factoredDiagonal = new double[0];
  private int sweeps;

  /**
   * Counts a sweep of coordinate descent, and tells whether those since the last solve have cost as
   * much as a solve would. {@code diagonal} is the system's, and NaN outside it.
   */
  boolean isDueAfterSweep(Supplier<double[]> diagonal) {
    if (++sweeps % SWEEPS_PER_SOLVE != 0) {
      return false;
    }
    double[] wanted = diagonal.get();
    int size = columnsOf(wanted).length;
    return size <= MAX_COLUMNS
        && sweeps >= Math.min(updateCost(wanted, size), SWEEPS_PER_NEW_COLUMN * size);
  }

  /** Whether the factor is that of this system already, as after an earlier Newton step. */
  boolean isReadyFor(double[] diagonal) {
    return factor.indices().length > 0 && updateCost(diagonal, columnsOf(diagonal).length) == 0;
  }

  private static int[] columnsOf(double[] diagonal) {
    return Vectors.where(diagonal.length, j -> !Double.isNaN(diagonal[j]));
  }

  /** The positions in the factor whose column has left the system or has another diagonal. */
  private int[] outdated(double[] diagonal) {
    int[] indices = factor.indices();
    return Vectors.where(indices.length, i -> diagonal[indices[i]] != factoredDiagonal[indices[i]]);
  }

  private double updateCost(double[] diagonal, int size) {
    return SWEEPS_PER_CHANGE * (size - factor.indices().length + 2 * outdated(diagonal).length);
  }

  /** The solution, with 0 outside the system. A column that makes it singular stays out too. */
  double[] solve(double[][] hessian, double[] diagonal, double[] b, Workers workers) {
    sweeps = 0;
    int[] columns = columnsOf(diagonal);
    if (updateCost(diagonal, columns.length) > SWEEPS_PER_NEW_COLUMN * columns.length) {
      double[][] system = Matrices.submatrix(hessian, columns);
      for (int k = 0; k < columns.length; k++) {
        system[k][k] = diagonal[columns[k]];
      }
      factor = SubsetCholesky.overwriting(system, columns, new double[columns.length], workers);
      factoredDiagonal = diagonal;
    }
    int[] outdated = outdated(diagonal);
    for (int i = outdated.length - 1; i >= 0; i--) {
      factor.remove(outdated[i]);
    }
    boolean[] factored = new boolean[diagonal.length];
    for (int j : factor.indices()) {
      factored[j] = true;
    }
    for (int j : columns) {
      if (!factored[j]) {
        workers.checkCancelled();
        factor.add(j, hessian[j], diagonal[j], 0);
      }
    }
    factoredDiagonal = diagonal;
    return factor.solveWithin(b);
  }
}

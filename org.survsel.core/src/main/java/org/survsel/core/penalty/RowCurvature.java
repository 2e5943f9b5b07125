package org.survsel.core.penalty;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Gram;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/**
 * The Hessian X'HX / n of many more columns than rows, which is never formed. With the ridge r / u
 * for each column, Woodbury's identity leaves a system of the size of the rows:
 *
 * <pre>(r / U + X'HX / n)^-1 = (U - UX' (n r H^-1 + XUX')^-1 XU) / r</pre>
 */
final class RowCurvature implements Curvature {
  /** An unpenalized column has this u: next to no ridge. The secants make up the difference. */
  private static final double FREE = 1e6;

  /** H is singular, since a constant in the linear predictor changes nothing. */
  private static final double JITTER = 1e-6;

  private final WorkingSet set;
  private final Penalty penalty;
  private final Loss loss;
  private final Workers workers;

  /** XUX' over the columns of the problem that are {@code summed}. */
  private double[][] kernel;

  private final Problem problem;
  private final double[] summed;
  private double @Nullable [][] inverseHessian;
  private @Nullable Cholesky factor;
  private double factoredLambda;

  RowCurvature(Problem problem, WorkingSet set, Penalty penalty, Workers workers) {
    this.problem = problem;
    this.set = set;
    this.penalty = penalty;
    this.loss = problem.loss();
    this.workers = workers;
    kernel = new double[loss.rows()][loss.rows()];
    summed = new double[problem.columns().length];
  }

  /** The kernel does not depend on the anchor, and is kept. */
  void renew() {
    inverseHessian = null;
    factor = null;
  }

  @Override
  public double[] times(double[] step, int[] wanted) {
    return set.hessianTimes(Matrices.times(set.columns(), step), wanted);
  }

  @Override
  public Optional<UnaryOperator<double[]>> inverse(int[] active, double lambda) {
    double[] u = new double[set.indices().length];
    for (int j : active) {
      Block block = set.blockOf(j);
      u[j] = block.penalized() ? 1 / (block.unit() * block.unit()) : FREE;
    }
    boolean changed = updateKernel(Vectors.scatter(u, set.indices(), summed.length));
    double ridge = penalty.ridge(lambda);
    if (changed || factor == null || lambda != factoredLambda) {
      factoredLambda = lambda;
      factor =
          inverseHessian()
              .flatMap(inverse -> Cholesky.of(Matrices.plus(kernel, loss.size() * ridge, inverse)))
              .orElse(null);
    }
    double[][] columns = set.columns();
    return Optional.ofNullable(factor)
        .map(
            system ->
                b -> {
                  double[] perRow = system.solve(Matrices.times(columns, Vectors.product(u, b)));
                  double[] left = Vectors.plus(b, -1, Matrices.dots(columns, perRow, workers));
                  return Vectors.scaled(Vectors.product(u, left), 1 / ridge);
                });
  }

  private boolean updateKernel(double[] u) {
    int[] changed = Vectors.where(u.length, j -> u[j] != summed[j]);
    if (changed.length > 0) {
      double[][] byRow = Matrices.transpose(Matrices.columns(problem.columns(), changed));
      double[] weights = Vectors.of(changed.length, k -> u[changed[k]] - summed[changed[k]]);
      kernel = Matrices.plus(kernel, 1, Gram.of(byRow, weights, workers));
      System.arraycopy(u, 0, summed, 0, u.length);
    }
    return changed.length > 0;
  }

  private Optional<double[][]> inverseHessian() {
    if (inverseHessian == null) {
      int n = loss.rows();
      double[][] hessian = new double[n][];
      Arrays.setAll(hessian, i -> set.anchor().hessianTimes(Vectors.of(n, k -> k == i ? 1 : 0)));
      double jitter = JITTER * Vectors.maxAbs(Vectors.of(n, i -> hessian[i][i]));
      inverseHessian =
          Cholesky.of(Matrices.plusDiagonal(hessian, Vectors.constant(n, jitter)))
              .map(found -> found.inverse(workers))
              .orElse(null);
    }
    return Optional.ofNullable(inverseHessian);
  }

  /** An inverse takes about n^3 multiplications, and a step reads the columns four times. */
  @Override
  public double renewalSteps() {
    return loss.rows() * (double) loss.rows() / (4 * set.indices().length);
  }
}

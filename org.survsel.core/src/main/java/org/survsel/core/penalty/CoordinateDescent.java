package org.survsel.core.penalty;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/**
 * Minimizes a quadratic plus the penalty. Each update replaces the penalty by its tangent at the
 * present size, which lies above it, so a concave penalty becomes a sequence of weighted lassos and
 * the objective never rises.
 */
final class CoordinateDescent {
  private static final int MAX_SWEEPS = 1000;
  private static final int MAX_DIRECT_SOLVE = 1000;
  private static final double LEAST_CURVATURE = 1e-14;

  private final double[][] hessian;
  private final List<Block> blocks;
  private final Penalty penalty;
  private final double lambda;
  private final double damping;
  private final double[] beta;
  private final double[] gradient;

  /** The quadratic has this gradient at {@code start}, and the set's Hessian plus damping * I. */
  CoordinateDescent(
      WorkingSet set,
      Penalty penalty,
      double lambda,
      double damping,
      double[] start,
      double[] gradient) {
    this.hessian = set.hessian();
    this.blocks = set.blocks();
    this.penalty = penalty;
    this.lambda = lambda;
    this.damping = damping;
    this.beta = start.clone();
    this.gradient = gradient.clone();
  }

  double[] minimize(double tolerance, Workers workers) {
    // A direct solve costs about this many sweeps, and rescues strongly correlated columns.
    int patience = 10 + beta.length / 4;
    for (int sweep = 1; sweep <= MAX_SWEEPS; sweep++) {
      workers.checkCancelled();
      double change = 0;
      for (Block block : blocks) {
        change = Math.max(change, block.width() == 1 ? updateColumn(block) : updateGroup(block));
      }
      if (change < tolerance) {
        break;
      }
      if (sweep % patience == 0) {
        solveWithSignsFixed();
      }
    }
    return beta;
  }

  /** Returns the size of the update on the scale of the gradient. */
  private double updateColumn(Block block) {
    int j = block.from();
    double curvature = Math.max(LEAST_CURVATURE, hessian[j][j] + damping);
    double target = curvature * beta[j] - gradient[j];
    double excess = Math.abs(target) - block.slope(penalty, lambda, Math.abs(beta[j]));
    double total = curvature + block.ridge(penalty, lambda);
    return total * move(j, excess > 0 ? Math.copySign(excess, target) / total : 0);
  }

  /** A proximal step, with Gershgorin's bound on the group's largest curvature. */
  private double updateGroup(Block block) {
    double bound = LEAST_CURVATURE;
    for (int j = block.from(); j < block.to(); j++) {
      double rowSum = damping;
      for (int k = block.from(); k < block.to(); k++) {
        rowSum += Math.abs(hessian[j][k]);
      }
      bound = Math.max(bound, rowSum);
    }
    double curvature = bound;
    double[] target =
        Vectors.of(
            block.width(), k -> curvature * beta[block.from() + k] - gradient[block.from() + k]);
    double norm = Vectors.norm(target, 0, target.length);
    double excess = norm - block.slope(penalty, lambda, block.norm(beta));
    double total = curvature + block.ridge(penalty, lambda);
    double change = 0;
    for (int k = 0; k < target.length; k++) {
      change =
          Math.max(
              change, move(block.from() + k, excess > 0 ? target[k] * excess / (norm * total) : 0));
    }
    return total * change;
  }

  private double move(int j, double value) {
    double change = value - beta[j];
    if (change != 0) {
      beta[j] = value;
      Vectors.addScaled(gradient, change, hessian[j]);
      gradient[j] += damping * change;
    }
    return Math.abs(change);
  }

  /**
   * Steps toward the minimum over the nonzero blocks, until a single column reaches 0. A group's
   * penalty is replaced by the quadratic that touches it from above.
   */
  private void solveWithSignsFixed() {
    List<Block> active =
        blocks.stream()
            .filter(block -> block.norm(beta) > 0)
            .flatMap(block -> Collections.nCopies(block.width(), block).stream())
            .toList();
    if (active.size() > MAX_DIRECT_SOLVE) {
      return;
    }
    int[] indices =
        active.stream()
            .distinct()
            .flatMapToInt(block -> IntStream.range(block.from(), block.to()))
            .toArray();
    double[][] system = Matrices.submatrix(hessian, indices);
    double[] descent = new double[indices.length];
    for (int a = 0; a < indices.length; a++) {
      Block block = active.get(a);
      double norm = block.norm(beta);
      double ridge = block.ridge(penalty, lambda);
      double pull = block.slope(penalty, lambda, norm) / norm;
      // The last term keeps rounding error from choosing a step where columns are collinear.
      system[a][a] += damping + ridge + (block.width() > 1 ? pull : 0) + 1e-10 * system[a][a];
      descent[a] = -gradient[indices[a]] - (ridge + pull) * beta[indices[a]];
    }
    Cholesky.of(system).ifPresent(factor -> advance(active, indices, factor.solve(descent)));
  }

  private void advance(List<Block> active, int[] indices, double[] step) {
    double length = 1;
    int blocking = -1;
    for (int a = 0; a < step.length; a++) {
      double toZero = -beta[indices[a]] / step[a];
      if (toZero > 0
          && toZero < length
          && active.get(a).width() == 1
          && active.get(a).slope(penalty, lambda, 0) > 0) {
        length = toZero;
        blocking = a;
      }
    }
    for (int a = 0; a < step.length; a++) {
      move(indices[a], a == blocking ? 0 : beta[indices[a]] + length * step[a]);
    }
  }
}

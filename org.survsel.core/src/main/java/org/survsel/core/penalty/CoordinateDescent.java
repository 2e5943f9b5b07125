package org.survsel.core.penalty;

import java.util.List;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/**
 * Minimizes a quadratic plus the penalty. Each update replaces the penalty by its tangent at the
 * present size, which lies above it, so a concave penalty becomes a sequence of weighted lassos and
 * the objective never rises.
 */
final class CoordinateDescent {
  private static final int MAX_SWEEPS = 1000;

  private static final double LEAST_CURVATURE = 1e-14;

  private final double[][] hessian;
  private final DirectSolver direct;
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
    this.direct = set.directSolver();
    this.blocks = set.blocks();
    this.penalty = penalty;
    this.lambda = lambda;
    this.damping = damping;
    this.beta = start.clone();
    this.gradient = gradient.clone();
  }

  double[] minimize(double tolerance, Workers workers) {
    if (direct.isReadyFor(activeDiagonal())) {
      solveWithSignsFixed(workers);
    }
    for (int sweep = 1; sweep <= MAX_SWEEPS; sweep++) {
      workers.checkCancelled();
      double change = 0;
      for (Block block : blocks) {
        change = Math.max(change, block.width() == 1 ? updateColumn(block) : updateGroup(block));
      }
      if (change < tolerance) {
        break;
      }
      // Sweeps crawl where columns are strongly correlated, or nearly as many as the events.
      if (direct.isDueAfterSweep(this::activeDiagonal)) {
        solveWithSignsFixed(workers);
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
   * The curvature of each nonzero block's columns, and NaN for the others. A group's penalty is
   * replaced by the quadratic that touches it from above.
   */
  private double[] activeDiagonal() {
    double[] diagonal = Vectors.constant(beta.length, Double.NaN);
    for (Block block : blocks) {
      double norm = block.norm(beta);
      for (int j = block.from(); norm > 0 && j < block.to(); j++) {
        double pull = block.width() > 1 ? block.slope(penalty, lambda, norm) / norm : 0;
        // The factor keeps rounding error from choosing a step where columns are collinear.
        diagonal[j] = (1 + 1e-10) * hessian[j][j] + damping + block.ridge(penalty, lambda) + pull;
      }
    }
    return diagonal;
  }

  /** Steps toward the minimum over the nonzero blocks, until a single column reaches 0. */
  private void solveWithSignsFixed(Workers workers) {
    double[] descent = new double[beta.length];
    for (Block block : blocks) {
      double norm = block.norm(beta);
      for (int j = block.from(); norm > 0 && j < block.to(); j++) {
        double pull = block.slope(penalty, lambda, norm) / norm + block.ridge(penalty, lambda);
        descent[j] = -gradient[j] - pull * beta[j];
      }
    }
    double[] step = direct.solve(hessian, activeDiagonal(), descent, workers);
    double length = 1;
    int blocking = -1;
    for (Block block : blocks) {
      double toZero = -beta[block.from()] / step[block.from()];
      if (toZero > 0
          && toZero < length
          && block.width() == 1
          && block.slope(penalty, lambda, 0) > 0) {
        length = toZero;
        blocking = block.from();
      }
    }
    for (int j = 0; j < step.length; j++) {
      move(j, j == blocking ? 0 : beta[j] + length * step[j]);
    }
  }
}

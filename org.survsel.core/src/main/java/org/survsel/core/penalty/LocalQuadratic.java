package org.survsel.core.penalty;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/**
 * Fan and Li's quadratic approximation of the penalized objective on the nonzero coefficients of a
 * solution: the Hessian H of the loss plus n times a diagonal.
 */
public record LocalQuadratic(
    Loss.Point point, double[][] columns, double[][] hessian, Cholesky penalized) {

  /** Empty when the sum is singular. */
  public static Optional<LocalQuadratic> of(
      Problem problem, Solution solution, double[] diagonal, Workers workers) {
    Loss.Point point = problem.loss().at(problem.linearPredictor(solution));
    double[][] columns = Matrices.columns(problem.columns(), solution.columns());
    return at(problem.loss(), point, columns, diagonal, workers);
  }

  /** With the same degrees of freedom, in no more penalized columns than there are rows. */
  static Optional<LocalQuadratic> inFewColumns(
      Problem problem, Solution solution, double[] diagonal, Workers workers) {
    if (diagonal.length <= 2 * problem.loss().rows()) {
      return of(problem, solution, diagonal, workers);
    }
    List<Block> blocks =
        IntStream.range(0, diagonal.length)
            .mapToObj(j -> new Block(j, j + 1, Math.signum(diagonal[j]), Math.sqrt(diagonal[j])))
            .toList();
    Problem reduced =
        Basis.forRidge(
                new Problem(
                    problem.loss(),
                    Matrices.columns(problem.columns(), solution.columns()),
                    blocks),
                workers)
            .problem();
    return at(
        problem.loss(),
        problem.loss().at(problem.linearPredictor(solution)),
        reduced.columns(),
        reduced.blocks().stream().mapToDouble(block -> block.ridge(ElasticNet.RIDGE, 1)).toArray(),
        workers);
  }

  private static Optional<LocalQuadratic> at(
      Loss loss, Loss.Point point, double[][] columns, double[] diagonal, Workers workers) {
    double[][] hessian = point.hessian(columns, workers);
    double[][] sum = Matrices.plusDiagonal(hessian, Vectors.scaled(diagonal, loss.size()));
    return Cholesky.of(sum).map(factor -> new LocalQuadratic(point, columns, hessian, factor));
  }

  /** The trace of (H + n * diagonal)^-1 H. */
  double degreesOfFreedom(Workers workers) {
    double[][] inverse = penalized.inverse(workers);
    return Vectors.sum(Vectors.of(hessian.length, j -> Vectors.dot(inverse[j], hessian[j])));
  }

  /** Fan and Li's (3.18), given the variance of the score. */
  public double[][] sandwich(double[][] scoreVariance, Workers workers) {
    double[][] bread = penalized.inverse(workers);
    return Matrices.product(bread, Matrices.product(scoreVariance, bread, workers), workers);
  }
}

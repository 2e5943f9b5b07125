package org.survsel.core.penalty;

import java.util.List;
import java.util.Optional;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Workers;
import org.survsel.core.table.InputException;

/**
 * The lasso with each block's weight divided by the size of a first estimate to the power gamma.
 */
public record AdaptiveLasso(double gamma) implements PathMethod {
  private static final double SMALLEST_ESTIMATE = 1e-12;

  @Override
  public SolutionPath trace(Problem problem, double[] lambdas, Workers workers, Progress progress) {
    Optional<double[]> unpenalized = problem.unpenalizedFit(workers).map(Newton.State::x);
    double[] first = unpenalized.orElseGet(() -> ridgeStart(problem, workers));
    Problem weighted =
        new Problem(problem.loss(), problem.columns(), weigh(problem.blocks(), first, gamma));
    SolutionPath path =
        new PenaltyPath(ElasticNet.LASSO).trace(weighted, lambdas, workers, progress);
    return unpenalized.isPresent()
        ? path
        : new SolutionPath(
            path.solutions(),
            path.stopReason(),
            List.of(
                "The unpenalized fit does not exist, so the adaptive weights come from a ridge"
                    + " fit."));
  }

  static List<Block> weigh(List<Block> blocks, double[] first, double gamma) {
    return blocks.stream()
        .map(
            block ->
                new Block(
                    block.from(),
                    block.to(),
                    block.weight()
                        / Math.pow(
                            block.unit() * Math.max(SMALLEST_ESTIMATE, block.norm(first)), gamma),
                    block.unit()))
        .toList();
  }

  /**
   * Ridge on the standardized columns at lambda = p / n: the posterior mode when the linear
   * predictor has prior variance 1, shared equally by the columns.
   */
  private static double[] ridgeStart(Problem problem, Workers workers) {
    List<Block> standardized =
        problem.blocks().stream()
            .map(block -> new Block(block.from(), block.to(), block.weight(), 1))
            .toList();
    Basis basis =
        Basis.forRidge(new Problem(problem.loss(), problem.columns(), standardized), workers);
    double[] lambda = {problem.columns().length / problem.loss().size()};
    SolutionPath ridge =
        new PenaltyPath(ElasticNet.RIDGE).trace(basis.problem(), lambda, workers, Progress.NONE);
    if (ridge.solutions().isEmpty()) {
      throw new InputException(
          "The adaptive lasso has no first estimate, because " + ridge.stopReason() + ".",
          "Use the lasso.");
    }
    return basis.restore(ridge.solutions().get(0));
  }
}

package org.survsel.core.penalty;

import java.util.ArrayList;
import java.util.List;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Workers;

/**
 * Zou and Li's one-step estimate: at the unpenalized fit the loss becomes its quadratic and the
 * penalty its tangent, which leaves a weighted lasso for LARS.
 */
public record OneStep(Penalty penalty) implements PathMethod {
  @Override
  public SolutionPath trace(Problem problem, double[] lambdas, Workers workers, Progress progress) {
    Newton.State<LossFunction.Point> fit =
        problem.requireUnpenalizedFit("The one-step update", "the path algorithm", workers);
    double[][] hessian = problem.perRow(fit.hessian());
    double[] wanted =
        lambdas.length > 0
            ? lambdas
            : new PenaltyPath(penalty).gridAbove(fit.x(), problem, workers);
    List<Solution> solutions = new ArrayList<>();
    for (double lambda : wanted) {
      double[] slopes =
          problem.blocks().stream()
              .mapToDouble(block -> block.slope(penalty, lambda, block.norm(fit.x())))
              .toArray();
      double[] beta =
          EfficientAdaptiveShrinkage.interpolate(
                  Lars.knots(hessian, fit.x(), slopes, workers), knot -> -knot.lambda(), -1)
              .beta();
      solutions.add(
          Solution.of(
              problem.blocks(), penalty, lambda, beta, problem.lossAt(beta), Double.NaN, false));
      progress.report(solutions.size() / (double) wanted.length, "Solving the path");
    }
    return new SolutionPath(solutions, null, List.of());
  }
}

package org.survsel.core.selection;

import java.util.Arrays;
import java.util.Optional;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Aliasing;
import org.survsel.core.penalty.LocalQuadratic;
import org.survsel.core.penalty.LossFunction;
import org.survsel.core.penalty.Problem;
import org.survsel.core.penalty.Solution;

/**
 * The unshrunken coefficients of a penalized solution, fitted again as an unpenalized fit would be.
 * Where the penalty is flat, the path solver cannot tell a minimum from a coefficient on its way to
 * infinity, or from one that others make redundant. Newton's method from 0 and the check for
 * aliased terms can, as they do for every other learner.
 *
 * @param solution with the values at which that fit has levelled off, and without aliased columns
 * @param step Newton's next step, for each column of the solution
 */
record MonotoneLikelihood(Solution solution, double[] step) {
  /** Information for each event below which a column is worth the closer look. */
  private static final double LITTLE_INFORMATION = 1e-6;

  /** Empty when the solution is sound. {@code local} is empty when its Hessian is singular. */
  static Optional<MonotoneLikelihood> find(
      Problem problem, Solution solution, Optional<LocalQuadratic> local, Workers workers) {
    int[] free = Vectors.where(solution.columns().length, k -> solution.shrinkage()[k] == 0);
    if (!solution.exact()
        || free.length == 0
        || local.filter(found -> atRest(found, problem, solution, free, workers)).isPresent()) {
      return Optional.empty();
    }
    double[][] columns = Matrices.columns(problem.columns(), solution.columns());
    int[] estimable =
        Vectors.select(
            free, Aliasing.estimable(problem.loss(), Matrices.columns(columns, free), workers));
    double[] shrunken =
        Vectors.of(columns.length, k -> solution.shrinkage()[k] == 0 ? 0 : solution.values()[k]);
    double[] held = Matrices.combine(new double[problem.loss().rows()], columns, shrunken);
    return new LossFunction(problem.loss(), Matrices.columns(columns, estimable), held, 0, workers)
        .minimum()
        .filter(fit -> !fit.converged() || estimable.length < free.length || local.isEmpty())
        .map(
            fit -> {
              double[] values =
                  Vectors.plus(shrunken, 1, Vectors.scatter(fit.x(), estimable, columns.length));
              return new MonotoneLikelihood(
                  solution.with(values, fit.point().value()),
                  Vectors.select(
                      Vectors.scatter(fit.step(), estimable, columns.length),
                      Vectors.where(values.length, k -> values[k] != 0)));
            });
  }

  private static boolean atRest(
      LocalQuadratic local, Problem problem, Solution solution, int[] free, Workers workers) {
    double[] floors = Vectors.constant(free.length, LITTLE_INFORMATION * problem.loss().events());
    double[] gradient =
        Matrices.dots(Matrices.columns(local.columns(), free), local.point().gradient(), workers);
    double[] step =
        local.penalized().solve(Vectors.scatter(gradient, free, solution.columns().length));
    return Arrays.stream(free).noneMatch(k -> Newton.keepsMoving(solution.values()[k], step[k]))
        && Cholesky.independentColumns(Matrices.submatrix(local.hessian(), free), floors, workers)
                .length
            == free.length;
  }
}

package org.survsel.core.additive;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Block;
import org.survsel.core.penalty.Dependence;
import org.survsel.core.penalty.LocalQuadratic;
import org.survsel.core.penalty.Loss;
import org.survsel.core.penalty.Problem;
import org.survsel.core.penalty.Selection;
import org.survsel.core.penalty.Solution;
import org.survsel.core.recipe.SelectionPlan;
import org.survsel.core.resampling.Resampling;
import org.survsel.core.splines.FunctionBasis;

/**
 * Step 2 of Ma and Luo (2014): whole functions selected by a group penalty on B-splines, with the
 * constant coefficients held.
 */
record FunctionSelection(FunctionBasis basis, Problem problem, Selection selection) {
  private static final int[] BASIS_SIZES = {4, 5, 6, 8, 10};

  /** {@code names} are the covariate of g and of each varying column. */
  static FunctionSelection of(
      LinYingLoss loss,
      FunctionBasis basis,
      double[][] varying,
      List<String> names,
      SelectionPlan plan,
      double[] lambdas,
      long seed,
      Workers workers,
      Progress progress) {
    List<Block> blocks =
        IntStream.rangeClosed(0, varying.length)
            .mapToObj(
                f -> {
                  int from = basis.firstColumn(f);
                  int to = basis.firstColumn(f + 1);
                  return new Block(
                      from,
                      to,
                      plan.unpenalized().contains(names.get(f)) ? 0 : Math.sqrt(to - from),
                      1);
                })
            .toList();
    Problem problem = new Problem(loss, basis.columns(varying), blocks);
    return new FunctionSelection(
        basis,
        problem,
        Selection.of(
            problem,
            plan.method(),
            lambdas,
            plan.criterionFor(blocks.size(), loss.outcome()),
            () -> Resampling.folds(loss.outcome(), plan.folds(), new Random(seed)),
            workers,
            progress));
  }

  /** The size with the least BIC when no function is dropped. */
  static int chooseBasisSize(
      LinYingLoss loss, IntFunction<FunctionBasis> basis, double[][] varying, Workers workers) {
    Loss.Point zero = loss.at(new double[loss.rows()]);
    double[] criterion =
        Arrays.stream(BASIS_SIZES)
            .mapToDouble(
                size -> {
                  double[][] columns = basis.apply(size).columns(varying);
                  double[] gradient = Matrices.dots(columns, zero.gradient(), workers);
                  int[] all = Vectors.indices(columns.length);
                  Dependence dependence = Dependence.at(loss, zero, columns, all, workers);
                  double perColumn = dependence.meanOf(all) * Math.log(dependence.events());
                  return Cholesky.of(zero.hessian(columns, workers))
                      .filter(factor -> 2 * columns.length < loss.events())
                      .map(
                          factor ->
                              columns.length * perColumn
                                  - Vectors.dot(gradient, factor.solve(gradient)))
                      .orElse(Double.POSITIVE_INFINITY);
                })
            .toArray();
    return BASIS_SIZES[IndexSort.order(criterion)[0]];
  }

  double[] coefficients() {
    return Vectors.scatter(
        selection.solution().values(), selection.solution().columns(), problem.columns().length);
  }

  boolean selected(int function) {
    return Vectors.norm(
            coefficients(), basis.firstColumn(function), basis.firstColumn(function + 1))
        > 0;
  }

  /** The sandwich of the nonzero coefficients, allowing for the estimation of the constant ones. */
  Optional<double[][]> covariance(double[][] constant, Workers workers) {
    Solution solution = selection.solution();
    double[][] columns =
        Matrices.join(Matrices.columns(problem.columns(), solution.columns()), constant);
    Loss.Point point = problem.loss().at(problem.linearPredictor(solution));
    double[][] hessian = point.hessian(columns, workers);
    return Cholesky.of(
            Matrices.plusDiagonal(
                hessian,
                Arrays.copyOf(
                    Vectors.scaled(solution.shrinkage(), problem.loss().size()), columns.length)))
        .map(
            factor ->
                new LocalQuadratic(point, columns, hessian, factor)
                    .sandwich(point.scoreVariance(columns, hessian, workers), workers))
        .map(
            whole ->
                Matrices.submatrix(whole, IntStream.range(0, solution.columns().length).toArray()));
  }
}

package org.survsel.core.additive;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.survsel.core.coding.Design;
import org.survsel.core.message.Task;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Block;
import org.survsel.core.penalty.DesignEffect;
import org.survsel.core.penalty.LocalQuadratic;
import org.survsel.core.penalty.Loss;
import org.survsel.core.penalty.Problem;
import org.survsel.core.penalty.Selection;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.recipe.SelectionPlan;
import org.survsel.core.recipe.VaryingPlan;
import org.survsel.core.resampling.Resampling;
import org.survsel.core.splines.FunctionBasis;

/**
 * Step 2 of Ma and Luo (2014): whole functions selected by a group penalty on B-splines, with the
 * constant coefficients held.
 */
record FunctionSelection(FunctionBasis basis, Problem problem, Selection selection) {
  private static final int[] BASIS_SIZES = {4, 5, 6, 8, 10};

  /** {@code bases} gives the basis of each size, and {@code varying} has the varying terms. */
  static FunctionSelection of(
      LinYingLoss loss,
      IntFunction<FunctionBasis> bases,
      double[] exposure,
      Design varying,
      Recipe recipe,
      VaryingPlan own,
      Task task) {
    Workers workers = task.workers();
    Function<FunctionBasis, double[][]> columns =
        basis -> basis.columns(exposure, varying.columns(), workers);
    FunctionBasis basis =
        bases.apply(
            own.basisSize()
                .orElseGet(
                    () ->
                        chooseBasisSize(loss, size -> columns.apply(bases.apply(size)), workers)));
    SelectionPlan plan = recipe.selection();
    List<Block> blocks =
        IntStream.rangeClosed(0, varying.terms().size())
            .mapToObj(
                f -> {
                  int from = basis.firstColumn(f);
                  int to = basis.firstColumn(f + 1);
                  String name =
                      f == 0
                          ? varying.roles().smooth().get(0)
                          : varying.terms().get(f - 1).effect();
                  return new Block(
                      from, to, plan.unpenalized().contains(name) ? 0 : Math.sqrt(to - from), 1);
                })
            .toList();
    Problem problem = new Problem(loss, columns.apply(basis), blocks);
    Selection selection =
        Selection.of(
            problem,
            plan.method(),
            plan.selects() ? own.lambdas() : plan.grid(),
            plan.criterionFor(blocks.size(), loss.outcome()),
            () -> Resampling.folds(loss.outcome(), plan.folds(), new Random(recipe.seed())),
            task);
    String stopped = selection.path().stopReason();
    if (stopped != null) {
      task.warnings()
          .add(
              "The path of the functions ends early, because "
                  + stopped
                  + ". They are chosen from the solved part.");
    }
    return new FunctionSelection(basis, problem, selection);
  }

  /** The size with the least BIC when no function is dropped. */
  private static int chooseBasisSize(
      LinYingLoss loss, IntFunction<double[][]> ofSize, Workers workers) {
    Loss.Point zero = loss.at(new double[loss.rows()]);
    double[] criterion =
        Vectors.of(BASIS_SIZES.length, k -> bic(loss, zero, ofSize.apply(BASIS_SIZES[k]), workers));
    return BASIS_SIZES[IndexSort.order(criterion)[0]];
  }

  /** Less that of the empty model. Infinite for columns that the events cannot bear. */
  private static double bic(
      LinYingLoss loss, Loss.Point zero, double[][] columns, Workers workers) {
    Optional<Cholesky> factor = Cholesky.of(zero.hessian(columns, workers));
    if (factor.isEmpty() || 2 * columns.length >= loss.events()) {
      return Double.POSITIVE_INFINITY;
    }
    double[] gradient = Matrices.dots(columns, zero.gradient(), workers);
    int[] all = Vectors.indices(columns.length);
    DesignEffect dependence = DesignEffect.at(loss, zero, columns, all, workers);
    double perColumn = dependence.meanOf(all) * Math.log(dependence.events());
    return columns.length * perColumn - Vectors.dot(gradient, factor.get().solve(gradient));
  }

  /** Coefficients of the selected columns, with zeros for the others. */
  double[] onAllColumns(double[] values) {
    return Vectors.scatter(values, selection.solution().columns(), problem.columns().length);
  }

  /** The selected columns on any rows. */
  double[][] columns(double[] exposure, double[][] varying, Workers workers) {
    return Matrices.columns(
        basis.columns(exposure, varying, workers), selection.solution().columns());
  }

  /** Its product with the coefficients of the selected columns is a function's value. */
  double[] row(int function, double exposure) {
    return Vectors.select(
        basis.row(function, exposure, problem.columns().length), selection.solution().columns());
  }

  /** The penalty as a ridge at the solution, and 0 for any further columns. */
  private double[] ridge(int columns) {
    return Arrays.copyOf(
        Vectors.scaled(selection.solution().shrinkage(), problem.loss().size()), columns);
  }

  /** The minimum of another loss under that ridge, which one step reaches. */
  double[] coefficientsUnder(LinYingLoss loss, double[][] columns, Workers workers) {
    Loss.Point zero = loss.at(new double[loss.rows()]);
    return Cholesky.of(Matrices.plusDiagonal(zero.hessian(columns, workers), ridge(columns.length)))
        .map(
            factor ->
                factor.solve(Vectors.scaled(Matrices.dots(columns, zero.gradient(), workers), -1)))
        .orElse(selection.solution().values());
  }

  boolean selected(int function) {
    return Vectors.norm(
            onAllColumns(selection.solution().values()),
            basis.firstColumn(function),
            basis.firstColumn(function + 1))
        > 0;
  }

  /**
   * The sandwich of the selected columns, allowing for the constant terms, whose columns follow
   * them.
   */
  Optional<double[][]> covariance(Loss.Point point, double[][] columns, Workers workers) {
    double[][] hessian = point.hessian(columns, workers);
    return Cholesky.of(Matrices.plusDiagonal(hessian, ridge(columns.length)))
        .map(
            factor ->
                new LocalQuadratic(point, columns, hessian, factor)
                    .sandwich(point.scoreVariance(columns, hessian, workers), workers))
        .map(
            whole ->
                Matrices.submatrix(whole, Vectors.indices(selection.solution().columns().length)));
  }
}

package org.survsel.validation;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.survsel.core.coding.Design;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Roles;
import org.survsel.core.intake.Cohort;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.message.Task;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.EfficientAdaptiveShrinkage;
import org.survsel.core.penalty.LossFunction;
import org.survsel.core.penalty.Problem;
import org.survsel.core.penalty.Solution;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Table;

/**
 * The null terms that EAS keeps in Zou's design, under each reading of his censoring and his AIC.
 */
final class ZouReadings {
  private static final int GRID_POINTS = 100;

  private ZouReadings() {}

  static void simulate(int replicates) {
    Markdown.header(
        "Null terms kept by EAS with AIC; Zou has 0.99 at n = 80 and 0.84 at n = 120",
        "n, censoring",
        "Censored",
        "His (7), at the knots",
        "On 100 values of s",
        "Quadratic loss",
        "Loss of the refit",
        "Gamma 2");
    for (int n : List.of(80, 120)) {
      row(
          n + ", as printed",
          replicates,
          random -> SparseDesign.draw(random, n, SparseDesign.BETA));
      row(
          n + ", sign reversed",
          replicates,
          random ->
              draw(random, n, eta -> SparseDesign.censoring(random, Vectors.scaled(eta, -1))));
      row(
          n + ", independent",
          replicates,
          random -> draw(random, n, eta -> i -> Data.exponential(random, 0.3)));
      row(
          n + ", none",
          replicates,
          random -> draw(random, n, eta -> i -> Double.POSITIVE_INFINITY));
    }
  }

  private static Table draw(
      Random random, int n, Function<double[], IntToDoubleFunction> censoring) {
    double[][] x = Data.normal(random, n, SparseDesign.P, SparseDesign.RHO);
    double[] eta = Data.predictor(x, SparseDesign.BETA);
    return Data.table(random, x, eta, censoring.apply(eta));
  }

  private static void row(String name, int replicates, Function<Random, Table> draw) {
    Replicates runs = Replicates.run(replicates, random -> figures(draw.apply(random)));
    Markdown.row(
        name,
        Markdown.number(runs.average(0), 2),
        runs.mean(1, 2),
        runs.mean(2, 2),
        runs.mean(3, 2),
        runs.mean(4, 2),
        runs.mean(5, 2));
  }

  private static double[] figures(Table table) {
    Workers workers = Workers.serial();
    Design design =
        Design.of(
            Cohort.of(
                table,
                Formula.of(Roles.of("time", "status"), List.of()),
                Sample.Pieces.KEPT,
                false,
                Task.quiet(workers)),
            Map.of(),
            (terms, outcome) -> {},
            Task.quiet(workers));
    Problem problem = Work.problem(design, new RiskSets(design.outcome(), TieMethod.EFRON));

    List<Solution> knots = path(problem, 1, OptionalDouble.empty());
    List<Solution> grid =
        Arrays.stream(Vectors.grid(0, 1, GRID_POINTS))
            .mapToObj(s -> path(problem, 1, OptionalDouble.of(s)).get(0))
            .toList();
    Newton.State<LossFunction.Point> full =
        new LossFunction(problem.loss(), problem.columns(), workers).minimum().orElseThrow();
    return new double[] {
      Data.censoredShare(table),
      nullsKept(knots, Solution::loss),
      nullsKept(grid, Solution::loss),
      nullsKept(
          knots,
          each ->
              Matrices.quadraticForm(
                      full.hessian(),
                      Vectors.plus(
                          full.x(),
                          -1,
                          Vectors.scatter(each.values(), each.columns(), SparseDesign.P)))
                  / 2),
      nullsKept(
          knots,
          each ->
              new LossFunction(
                      problem.loss(), Matrices.columns(problem.columns(), each.columns()), workers)
                  .minimum()
                  .orElseThrow()
                  .point()
                  .value()),
      nullsKept(path(problem, 2, OptionalDouble.empty()), Solution::loss)
    };
  }

  private static List<Solution> path(Problem problem, double gamma, OptionalDouble fraction) {
    return new EfficientAdaptiveShrinkage(gamma, fraction)
        .trace(problem, new double[0], Workers.serial(), Progress.NONE)
        .solutions();
  }

  private static double nullsKept(List<Solution> solutions, ToDoubleFunction<Solution> loss) {
    Solution chosen =
        Collections.min(
            solutions,
            Comparator.comparingDouble(each -> loss.applyAsDouble(each) + each.columns().length));
    return Arrays.stream(chosen.columns()).filter(j -> SparseDesign.BETA[j] == 0).count();
  }
}

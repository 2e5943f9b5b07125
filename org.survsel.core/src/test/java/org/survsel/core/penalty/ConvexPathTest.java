package org.survsel.core.penalty;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.survsel.core.coding.Design;
import org.survsel.core.cox.CoxLoss;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Roles;
import org.survsel.core.intake.Cohort;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.message.Task;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.resampling.Partition;
import org.survsel.core.resampling.Resampling;
import org.survsel.core.sample.Sample;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Simulated;

/** The shortcuts for convex penalties, each on a shape that makes the solver take it. */
class ConvexPathTest {
  private static final double SOLVER_TOLERANCE = 1e-9;

  /** The first column is unpenalized, and the others have unequal weights and units. */
  private static Problem problem(long seed, int n, int p) {
    Design design =
        Design.of(
            Cohort.of(
                Simulated.table(seed, n, p),
                Formula.of(Roles.of("time", "status"), List.of("entry", "count", "shift", "site")),
                Sample.Pieces.KEPT,
                false,
                Task.quiet(Workers.serial())),
            Map.of(),
            (terms, outcome) -> {},
            Task.quiet(Workers.serial()));
    return new Problem(
        new CoxLoss(new RiskSets(design.outcome(), TieMethod.EFRON)),
        design.columns(),
        IntStream.range(0, p)
            .mapToObj(j -> new Block(j, j + 1, j == 0 ? 0 : 1 + j % 2, 1 + j % 3 / 4.0))
            .toList());
  }

  private static List<Solution> path(Problem problem, double alpha, int threads) {
    try (Workers workers = new Workers(threads, () -> false)) {
      SolutionPath path =
          new PenaltyPath(new ElasticNet(alpha))
              .trace(problem, new double[0], workers, Progress.NONE);
      assertTrue(
          path.stopReason() == null || (problem.wide() && path.stopReason().contains("saturates")),
          path.stopReason());
      return path.solutions();
    }
  }

  /** Bounds in place of gradients; a system in the rows; one Hessian of all; over 5,000 terms. */
  @ParameterizedTest
  @CsvSource({"100,1500,1", "100,1500,0.5", "30,600,0.01", "2500,50,1", "20,5100,0.00001"})
  void everyColumnMeetsItsConditionOnAnyThreads(int n, int p, double alpha) {
    Problem problem = problem(1, n, p);
    List<Solution> solutions = path(problem, alpha, 1);
    List<Solution> parallel = path(problem, alpha, 3);
    assertTrue(solutions.size() > 60, "lambdas: " + solutions.size());
    for (int l = 0; l < solutions.size(); l++) {
      Solution solution = solutions.get(l);
      assertArrayEquals(solution.values(), parallel.get(l).values());
      double[] beta = Vectors.scatter(solution.values(), solution.columns(), p);
      double[] perRow = problem.loss().at(Matrices.times(problem.columns(), beta)).gradient();
      for (Block block : problem.blocks()) {
        int j = block.from();
        double lambda = block.penalized() ? solution.lambda() : 0;
        double slope = alpha * lambda * block.weight() * block.unit();
        double gradient =
            Vectors.dot(problem.columns()[j], perRow) / n
                + (1 - alpha) * lambda * block.unit() * block.unit() * beta[j];
        double violation =
            beta[j] == 0
                ? Math.max(0, Math.abs(gradient) - slope)
                : gradient + Math.copySign(slope, beta[j]);
        assertEquals(0, violation, 1.001 * SOLVER_TOLERANCE);
      }
    }
  }

  private static Problem inGroups(Problem problem) {
    return new Problem(
        problem.loss(),
        problem.columns(),
        IntStream.range(0, problem.columns().length / 3)
            .mapToObj(g -> new Block(3 * g, 3 * g + 3, Math.sqrt(3), 1))
            .toList());
  }

  @ParameterizedTest
  @CsvSource({"400,30,1", "400,30,0.5", "60,150,0.5"})
  void everyGroupMeetsItsCondition(int n, int p, double alpha) {
    Problem problem = inGroups(problem(3, n, p));
    for (Solution solution : path(problem, alpha, 1)) {
      double[] beta = Vectors.scatter(solution.values(), solution.columns(), p);
      double[] perRow = problem.loss().at(Matrices.times(problem.columns(), beta)).gradient();
      double[] gradient =
          Vectors.of(
              p,
              j ->
                  Vectors.dot(problem.columns()[j], perRow) / n
                      + (1 - alpha) * solution.lambda() * beta[j]);
      double slope = alpha * solution.lambda() * Math.sqrt(3);
      for (int j = 0; j < p; j++) {
        int first = j - j % 3;
        double norm = Vectors.norm(beta, first, first + 3);
        assertEquals(
            0,
            norm == 0
                ? Math.max(0, Vectors.norm(gradient, first, first + 3) - slope)
                : gradient[j] + slope * beta[j] / norm,
            1.001 * SOLVER_TOLERANCE);
      }
    }
  }

  /** The reference solves every fold at every lambda in full. */
  @ParameterizedTest
  @CsvSource({
    "150,12,1,false,CV",
    "150,12,0.5,true,CV",
    "150,12,1,true,CV_1SE",
    "1000,3,0.5,false,CV",
    "50,90,1,false,CV"
  })
  void roughFoldsLeadToTheSameModel(
      int n, int p, double alpha, boolean grouped, Criterion criterion) {
    PenaltyPath method = new PenaltyPath(new ElasticNet(alpha));
    PathMethod inFull = method::trace;
    Workers workers = Workers.serial();
    for (int seed = 0; seed < 8; seed++) {
      Problem problem = grouped ? inGroups(problem(seed, n, p)) : problem(seed, n, p);
      Partition folds = Resampling.folds(problem.loss().outcome(), 5, new Random(seed));
      Selection exact =
          Selection.of(problem, inFull, new double[0], criterion, () -> folds, Task.quiet(workers));
      for (Task task : List.of(Task.quiet(workers), Task.onResample(workers))) {
        Selection quick =
            Selection.of(problem, method, new double[0], criterion, () -> folds, task);
        assertEquals(exact.chosen(), quick.chosen(), "seed " + seed);
        assertArrayEquals(exact.solution().values(), quick.solution().values(), 1e-6);
      }
    }
  }

  @Test
  void degreesOfFreedomAreTheSameInTheSpanOfTheRows() {
    Problem problem = problem(2, 30, 300);
    Solution solution = path(problem, 0.01, 1).get(60);
    assertTrue(solution.columns().length > 100);
    Workers workers = Workers.serial();
    LocalQuadratic reduced =
        LocalQuadratic.inFewColumns(problem, solution, solution.ridge(), workers).orElseThrow();
    assertTrue(reduced.columns().length <= 31);
    assertEquals(
        LocalQuadratic.of(problem, solution, solution.ridge(), workers)
            .orElseThrow()
            .degreesOfFreedom(workers),
        reduced.degreesOfFreedom(workers),
        Expect.EXACT);
  }
}

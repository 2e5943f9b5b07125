package org.survsel.core.penalty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.table.InputException;

/** The path of a penalty on a geometric grid of lambdas. */
public record PenaltyPath(Penalty penalty, double tolerance) implements PathMethod {
  private static final int GRID_POINTS = 100;
  private static final double LONG_STEP = 0.5;
  private static final int CONVEX_STRIDE = 4;

  /** Ridge never reaches 0; like glmnet, start it where an alpha of this size would. */
  private static final double LEAST_SLOPE = 1e-3;

  public PenaltyPath(Penalty penalty) {
    this(penalty, ProximalNewton.TOLERANCE);
  }

  @Override
  public Optional<PathMethod> solvedTo(double wider) {
    return penalty.convex() && wider > tolerance
        ? Optional.of(new PenaltyPath(penalty, wider))
        : Optional.empty();
  }

  @Override
  public SolutionPath trace(Problem problem, double[] lambdas, Workers workers, Progress progress) {
    ProximalNewton solver = new ProximalNewton(problem, penalty, workers);
    if (solver.start() != ProximalNewton.Status.SOLVED) {
      throw new InputException(
          "The unpenalized covariates alone have no finite fit.", "Penalize some of them.");
    }
    double[] grid = grid(problem, solver.largestGradient());
    double[] wanted = lambdas.length == 0 ? grid : lambdas;
    List<Solution> solutions = new ArrayList<>();
    // Without a penalty there is one minimum, and no need to approach it along the grid.
    double previous = wanted[0] == 0 && !problem.wide() ? 0 : grid[0];
    for (double lambda : wanted) {
      for (double step : stepsDown(grid, previous, lambda)) {
        ProximalNewton.Status status =
            solver.solve(
                step,
                Math.max(step, previous),
                penalty.convex() && step > lambda
                    ? Math.max(tolerance, onTheWay(problem))
                    : tolerance);
        if (status != ProximalNewton.Status.SOLVED) {
          return new SolutionPath(solutions, reason(status), List.of());
        }
        previous = step;
      }
      solutions.add(solver.solution(lambda));
      progress.report(solutions.size() / (double) wanted.length, "Solving the path");
    }
    return new SolutionPath(solutions, null, List.of());
  }

  /** A convex penalty at one lambda, in few long steps. Where it saturates, as far as it came. */
  public Solution at(Problem problem, double lambda, Workers workers) {
    ProximalNewton solver = new ProximalNewton(problem, penalty, workers);
    solver.start();
    double reached = Math.max(lambda, solver.largestGradient());
    boolean solved = true;
    while (solved && reached > lambda) {
      double next = Math.max(lambda, LONG_STEP * reached);
      solved = solver.solve(next, next, tolerance) == ProximalNewton.Status.SOLVED;
      reached = next;
    }
    return solver.solution(reached);
  }

  /**
   * The grid for a method that starts at the unpenalized fit. It begins where the penalty reaches
   * every coefficient of that fit.
   */
  double[] gridAbove(double[] full, Problem problem, Workers workers) {
    ProximalNewton solver = new ProximalNewton(problem, penalty, workers);
    solver.start();
    double[] grid = grid(problem, solver.largestGradient());
    while (isFlatSomewhere(full, problem, grid[0])) {
      grid = Vectors.scaled(grid, 2);
    }
    return grid;
  }

  private boolean isFlatSomewhere(double[] beta, Problem problem, double lambda) {
    return problem.blocks().stream()
        .anyMatch(
            block -> block.penalized() && block.slope(penalty, lambda, block.norm(beta)) == 0);
  }

  private double[] grid(Problem problem, double largestGradient) {
    if (largestGradient < 1e-12 * smallestScale(problem)) {
      return new double[] {1};
    }
    double slope = penalty.slope(0, 1);
    // A hair more, so that rounding cannot let the first block in.
    double top = largestGradient / Math.max(slope, LEAST_SLOPE) * (1 + 1e-10);
    boolean moreColumnsThanSubjects =
        problem.columns().length > problem.loss().outcome().study().subjects().count();
    // glmnet's range for convex penalties. The others are unbiased, and done, much sooner.
    double range =
        penalty.bounded()
            ? (problem.wide() ? 0.05 : 1e-3)
            : (moreColumnsThanSubjects ? 0.01 : 1e-4);
    double ratio = slope < LEAST_SLOPE ? range * 0.01 : range;
    return Vectors.of(GRID_POINTS, i -> top * Math.pow(ratio, i / (GRID_POINTS - 1.0)));
  }

  /** Tells a gradient that is 0 from one that is small only because of its block's unit. */
  private static double smallestScale(Problem problem) {
    return problem.blocks().stream()
        .filter(Block::penalized)
        .mapToDouble(block -> 1 / (block.weight() * block.unit()))
        .min()
        .orElse(1);
  }

  /**
   * A concave penalty has local minima, and which one is found depends on the way there. Crossing a
   * long gap on the grid gives a chosen lambda the solution that it has on the whole path. A convex
   * one takes longer steps.
   */
  private double[] stepsDown(double[] grid, double from, double to) {
    int[] between =
        Vectors.where(
            grid.length,
            i -> grid[i] < from && grid[i] > to && (!penalty.convex() || i % CONVEX_STRIDE == 0));
    int count = between.length == 1 && from != grid[0] ? 0 : between.length;
    double[] steps = Arrays.copyOf(Vectors.select(grid, between), count + 1);
    steps[count] = to;
    return steps;
  }

  /** A convex penalty's lambdas on the way only give the next one its start. */
  private static double onTheWay(Problem problem) {
    return 1e-3 * problem.eventRate();
  }

  static String reason(ProximalNewton.Status status) {
    return switch (status) {
      case SATURATED ->
          "the model saturates: it has enough terms to fit the events almost perfectly";
      case TOO_LARGE ->
          "more than " + ProximalNewton.MAX_WORKING_COLUMNS + " terms would be in play";
      default -> "the solver did not converge";
    };
  }
}

package org.survsel.core.penalty;

import java.util.Arrays;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/**
 * Solves one lambda after another, each from the solution before. Steps are taken on a working set
 * that the strong rule proposes, and a solution is accepted only when the optimality conditions
 * hold on all columns.
 */
final class ProximalNewton {
  /** The Hessian of this many columns takes 200 MB. */
  static final int MAX_WORKING_COLUMNS = 5000;

  private static final double TOLERANCE = 1e-9;
  private static final int MAX_STEPS = 300;
  private static final int ENTRANTS_PER_ROUND = 100;
  private static final double SATURATED_DEVIANCE = 0.01;

  /** How a solve ended. */
  enum Status {
    SOLVED,
    SATURATED,
    TOO_LARGE,
    NOT_CONVERGED
  }

  private final Problem problem;
  private final Penalty penalty;
  private final Workers workers;
  private final WorkingSet set;
  private final double[] beta;
  private final double saturatedLoss;
  private double[] eta;
  private Loss.Point point;

  /** Of the loss over n, for all columns, as of the last solution. */
  private double[] gradient;

  private double[] setGradient = new double[0];

  ProximalNewton(Problem problem, Penalty penalty, Workers workers) {
    this.problem = problem;
    this.penalty = penalty;
    this.workers = workers;
    beta = new double[problem.columns().length];
    gradient = new double[beta.length];
    eta = new double[problem.loss().rows()];
    point = problem.loss().at(eta);
    saturatedLoss = saturatedLoss(problem.loss(), point);
    set = new WorkingSet(problem, point, workers);
  }

  private static double saturatedLoss(Loss loss, Loss.Point empty) {
    if (!loss.saturates()) {
      return Double.NEGATIVE_INFINITY;
    }
    double floor = loss.floor();
    double deviance = empty.value() - floor;
    // An offset can make the empty model arbitrarily bad, and undoing that is no perfect fit.
    if (loss.outcome().hasOffset()) {
      deviance = Math.min(deviance, 2 * (loss.atEqualRisks().value() - floor));
    }
    return floor + SATURATED_DEVIANCE * deviance;
  }

  /** Fits the unpenalized blocks alone, which is the solution for an infinite lambda. */
  Status start() {
    set.add(
        Vectors.where(problem.blocks().size(), b -> !problem.blocks().get(b).penalized()), point);
    Status status = converge(0);
    gradient = gradientOf(problem.columns());
    return status;
  }

  /** Moves to these coefficients, with every block in the working set. */
  void restartAt(double[] coefficients) {
    System.arraycopy(coefficients, 0, beta, 0, beta.length);
    eta = Matrices.combine(new double[eta.length], problem.columns(), beta);
    point = problem.loss().near(point, eta);
    set.add(Vectors.where(problem.blocks().size(), b -> !set.contains(b)), point);
    set.renew(point);
  }

  /** After {@link #start}: the smallest lasso lambda at which every penalized block is 0. */
  double largestGradient() {
    return problem.blocks().stream()
        .filter(Block::penalized)
        .mapToDouble(block -> block.norm(gradient) / (block.weight() * block.unit()))
        .max()
        .orElse(0);
  }

  Status solve(double lambda, double previousLambda) {
    double screen = Math.max(2 * lambda - previousLambda, lambda / 2);
    set.prune(b -> problem.blocks().get(b).norm(beta) > 0 || excess(b, screen) >= 0);
    int[] entrants = entrants(screen, 0);
    do {
      if (set.indices().length + entrants.length > MAX_WORKING_COLUMNS) {
        return Status.TOO_LARGE;
      }
      set.add(entrants, point);
      Status status = converge(lambda);
      if (status != Status.SOLVED) {
        return status;
      }
      completeGradient();
      entrants = entrants(lambda, TOLERANCE);
    } while (entrants.length > 0);
    return Status.SOLVED;
  }

  Solution solution(double lambda) {
    return Solution.of(problem.blocks(), penalty, lambda, beta, point.value(), Double.NaN, true);
  }

  private double excess(int index, double lambda) {
    Block block = problem.blocks().get(index);
    return block.norm(gradient) - block.slope(penalty, lambda, 0);
  }

  /** The blocks outside the set whose gradient exceeds the penalty's slope, the worst first. */
  private int[] entrants(double lambda, double margin) {
    int[] found =
        Vectors.where(problem.blocks().size(), b -> !set.contains(b) && excess(b, lambda) > margin);
    int[] order = IndexSort.order(Vectors.of(found.length, i -> -excess(found[i], lambda)));
    int limit =
        penalty.slope(0, 1) == 0
            ? found.length
            : Math.max(ENTRANTS_PER_ROUND, set.indices().length);
    return Arrays.stream(order).limit(limit).map(i -> found[i]).toArray();
  }

  /** The working set's part is known from the last check of convergence. */
  private void completeGradient() {
    if (set.indices().length < beta.length / 8) {
      // Picking the others out would take longer than these few.
      gradient = gradientOf(problem.columns());
      return;
    }
    boolean[] inside = new boolean[beta.length];
    for (int j : set.indices()) {
      inside[j] = true;
    }
    int[] outside = Vectors.where(beta.length, j -> !inside[j]);
    gradient =
        Vectors.scatter(
            gradientOf(Matrices.columns(problem.columns(), outside)), outside, beta.length);
    for (int j = 0; j < setGradient.length; j++) {
      gradient[set.indices()[j]] = setGradient[j];
    }
  }

  private double[] gradientOf(double[][] columns) {
    return Vectors.scaled(
        Matrices.dots(columns, point.gradient(), workers), 1 / problem.loss().size());
  }

  private Status converge(double lambda) {
    double damping = 0;
    double previous = Double.POSITIVE_INFINITY;
    for (int steps = 0; steps < MAX_STEPS; steps++) {
      double[] local = Vectors.select(beta, set.indices());
      double[] slopes = gradientOf(set.columns());
      double violation =
          set.blocks().stream()
              .mapToDouble(block -> block.violation(penalty, lambda, local, slopes))
              .max()
              .orElse(0);
      if (violation <= TOLERANCE) {
        setGradient = slopes;
        return Status.SOLVED;
      }
      if (isSaturated(local)) {
        return Status.SATURATED;
      }
      if (violation > 0.25 * previous && !set.isAnchoredAt(point)) {
        set.renew(point);
      }
      previous = violation;
      double[] proposal =
          new CoordinateDescent(set, penalty, lambda, damping, local, slopes)
              .minimize(Math.max(TOLERANCE / 100, violation / 30), workers);
      if (tryStep(local, proposal, lambda)) {
        damping = damping < 1e-4 ? 0 : damping / 4;
      } else if (set.isAnchoredAt(point)) {
        // With a concave penalty a shorter step along the same line need not descend; a damped one
        // does.
        damping = Math.max(0.01, 4 * damping);
      }
    }
    return Status.NOT_CONVERGED;
  }

  private boolean isSaturated(double[] local) {
    int nonzero = Vectors.where(local.length, j -> local[j] != 0).length;
    return point.value() < saturatedLoss
        || (penalty.bounded() && nonzero > Math.max(1, problem.loss().eventsSeen()));
  }

  private boolean tryStep(double[] local, double[] proposal, double lambda) {
    double[] movedEta =
        Matrices.combine(eta, set.columns(), Vectors.plus(proposal, -1, local), workers);
    Loss.Point moved = problem.loss().near(point, movedEta);
    double before = objective(point, local, lambda);
    boolean descends =
        objective(moved, proposal, lambda) <= before + 1e-12 * (1 + Math.abs(before));
    if (descends) {
      eta = movedEta;
      point = moved;
      for (int j = 0; j < proposal.length; j++) {
        beta[set.indices()[j]] = proposal[j];
      }
    }
    return descends;
  }

  private double objective(Loss.Point at, double[] local, double lambda) {
    double sum = at.value() / problem.loss().size();
    for (Block block : set.blocks()) {
      sum += block.cost(penalty, lambda, block.norm(local));
    }
    return sum;
  }
}

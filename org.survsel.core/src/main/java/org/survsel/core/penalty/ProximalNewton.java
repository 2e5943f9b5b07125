package org.survsel.core.penalty;

import java.util.Arrays;
import org.survsel.core.numeric.Buffers;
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

  /** Of the optimality conditions. */
  static final double TOLERANCE = 1e-9;

  private static final int MAX_STEPS = 300;
  private static final int MAX_CONVEX_STEPS = 40;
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
  private final Screening screening;
  private final ConvexSteps convexSteps;
  private final double[] beta;
  private final double saturatedLoss;
  private double[] eta;
  private Loss.Point point;

  /** Those of the point, and those for the next trial of a step. */
  private Buffers held = Buffers.reusable();

  private Buffers spare = Buffers.reusable();

  /** Of the loss at the point, by rows. */
  private double[] perRow;

  /** Of the loss over n at the point, for the first columns of the set. */
  private double[] setGradient = new double[0];

  ProximalNewton(Problem problem, Penalty penalty, Workers workers) {
    this.problem = problem;
    this.penalty = penalty;
    this.workers = workers;
    beta = new double[problem.columns().length];
    eta = new double[problem.loss().rows()];
    point = problem.loss().at(eta);
    saturatedLoss = saturatedLoss(problem.loss(), point);
    perRow = point.gradient();
    set = new WorkingSet(problem, point, workers);
    screening = new Screening(problem, penalty, workers);
    convexSteps = new ConvexSteps(problem, set, penalty, workers);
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
    Status status = converge(0, TOLERANCE);
    screening.measure(perRow);
    return status;
  }

  /** Moves to these coefficients, with every block in the working set. */
  void restartAt(double[] coefficients) {
    System.arraycopy(coefficients, 0, beta, 0, beta.length);
    double[] movedEta = Matrices.combine(new double[eta.length], problem.columns(), beta);
    moveTo(movedEta, problem.loss().near(point, movedEta));
    set.add(Vectors.where(problem.blocks().size(), b -> !set.contains(b)), point);
    set.renew(point);
  }

  /** After {@link #start}: the smallest lasso lambda at which every penalized block is 0. */
  double largestGradient() {
    return problem.blocks().stream()
        .filter(Block::penalized)
        .mapToDouble(block -> screening.norm(block) / (block.weight() * block.unit()))
        .max()
        .orElse(0);
  }

  Status solve(double lambda, double previousLambda, double tolerance) {
    double screen = Math.max(2 * lambda - previousLambda, lambda / 2);
    int[] entrants = entrants(screen, 0);
    if (isCheaperWhole(set.indices().length + entrants.length)) {
      entrants = Vectors.where(problem.blocks().size(), b -> !set.contains(b));
    } else {
      int generation = set.generation();
      set.prune(b -> problem.blocks().get(b).norm(beta) > 0 || screening.excess(b, screen) >= 0);
      if (generation != set.generation()) {
        setGradient = new double[0];
        entrants = entrants(screen, 0);
      }
    }
    do {
      int size = set.indices().length + entrants.length;
      if (size > MAX_WORKING_COLUMNS && !convexSteps.worksByRows(size, lambda)) {
        return Status.TOO_LARGE;
      }
      set.add(entrants, point);
      Status status = converge(lambda, tolerance);
      if (status != Status.SOLVED) {
        return status;
      }
      screening.update(perRow, lambda, set, setGradient);
      entrants = entrants(lambda, tolerance);
    } while (entrants.length > 0);
    return Status.SOLVED;
  }

  /**
   * With many rows most columns come in, and one Hessian of all is cheaper than its lines singly.
   */
  private boolean isCheaperWhole(int size) {
    return penalty.convex()
        && 4 * size > beta.length
        && problem.loss().rows() > 10L * beta.length
        && beta.length <= MAX_WORKING_COLUMNS;
  }

  Solution solution(double lambda) {
    return Solution.of(problem.blocks(), penalty, lambda, beta, point.value(), Double.NaN, true);
  }

  private int[] entrants(double lambda, double margin) {
    int limit =
        penalty.slope(0, 1) == 0 ? beta.length : Math.max(ENTRANTS_PER_ROUND, set.indices().length);
    return screening.entrants(set, lambda, margin, limit);
  }

  private void moveTo(double[] movedEta, Loss.Point moved) {
    eta = movedEta;
    point = moved;
    perRow = moved.gradient();
    setGradient = new double[0];
  }

  /** Reads only the columns that have joined the set since the point last moved. */
  private double[] setGradient() {
    int known = setGradient.length;
    double[][] columns = set.columns();
    double[] added =
        screening.gradientOf(Arrays.copyOfRange(columns, known, columns.length), perRow);
    setGradient = Arrays.copyOf(setGradient, columns.length);
    System.arraycopy(added, 0, setGradient, known, added.length);
    return setGradient;
  }

  private double violation(double lambda, double[] local, double[] slopes) {
    double largest = 0;
    for (Block block : set.blocks()) {
      largest = Math.max(largest, block.violation(penalty, lambda, local, slopes));
    }
    return largest;
  }

  private Status converge(double lambda, double tolerance) {
    return convexSteps.begin(lambda) && stepQuickly(lambda, tolerance)
        ? Status.SOLVED
        : descend(lambda, tolerance);
  }

  /**
   * Goes as far as the quick steps lead, and tells whether that is the solution, as it nearly
   * always is.
   */
  private boolean stepQuickly(double lambda, double tolerance) {
    double[] slopes = setGradient();
    for (int steps = 0; steps < MAX_CONVEX_STEPS; steps++) {
      double[] local = Vectors.select(beta, set.indices());
      double violation = violation(lambda, local, slopes);
      if (violation <= tolerance || isSaturated(local)) {
        return violation <= tolerance;
      }
      boolean fresh = set.isAnchoredAt(point);
      double[] proposal =
          convexSteps
              .propose(
                  steps, point, lambda, local, slopes, Math.max(tolerance / 10, violation / 1000))
              .orElse(null);
      if (proposal != null && tryStep(local, proposal, lambda)) {
        double[] before = slopes;
        slopes = setGradient();
        convexSteps.learn(Vectors.plus(proposal, -1, local), Vectors.plus(slopes, -1, before));
      } else if (fresh) {
        return false;
      } else {
        set.renew(point);
      }
    }
    return false;
  }

  /** Steps by coordinate descent, which suit every penalty and block. */
  private Status descend(double lambda, double tolerance) {
    double damping = 0;
    double previous = Double.POSITIVE_INFINITY;
    for (int steps = 0; steps < MAX_STEPS; steps++) {
      double[] local = Vectors.select(beta, set.indices());
      double[] slopes = setGradient();
      double violation = violation(lambda, local, slopes);
      if (violation <= tolerance) {
        return Status.SOLVED;
      }
      if (isSaturated(local)) {
        return Status.SATURATED;
      }
      if (local.length > MAX_WORKING_COLUMNS) {
        return Status.TOO_LARGE;
      }
      if (violation > 0.25 * previous && !set.isAnchoredAt(point)) {
        set.renew(point);
      }
      previous = violation;
      double[] proposal =
          new CoordinateDescent(set, penalty, lambda, damping, local, slopes)
              .minimize(Math.max(tolerance / 100, violation / 30), workers);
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
    return point.value() < saturatedLoss
        || (penalty.bounded()
            && Vectors.where(local.length, j -> local[j] != 0).length
                > Math.max(1, problem.loss().eventsSeen()));
  }

  private boolean tryStep(double[] local, double[] proposal, double lambda) {
    spare.rewind();
    double[] movedEta =
        Matrices.addTo(
            spare.copyOf(eta), set.columns(), Vectors.plus(proposal, -1, local), workers);
    Loss.Point moved = problem.loss().near(point, movedEta, spare);
    double before = objective(point, local, lambda);
    boolean descends =
        objective(moved, proposal, lambda) <= before + 1e-12 * (1 + Math.abs(before));
    if (descends) {
      Buffers freed = set.isAnchoredAt(point) ? Buffers.reusable() : held;
      held = spare;
      spare = freed;
      moveTo(movedEta, moved);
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

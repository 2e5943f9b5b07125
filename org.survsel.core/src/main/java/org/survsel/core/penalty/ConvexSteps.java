package org.survsel.core.penalty;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.survsel.core.numeric.Workers;

/**
 * Newton steps for an elastic net. Its minimum does not depend on the way there, so the cheapest
 * way may be taken: a Hessian that secants keep useful for long, with pivoting on single columns
 * and coordinate descent on groups.
 */
final class ConvexSteps {
  /** The factor of more columns than this costs more than the sweeps that it saves. */
  private static final int MAX_FACTORED = 2000;

  /** Even a fresh Hessian needs this many steps for a lambda. */
  private static final int FREE_STEPS = 2;

  private final Problem problem;
  private final WorkingSet set;
  private final Penalty penalty;
  private final Workers workers;
  private final Secants secants = new Secants();
  private ColumnCurvature byColumns;
  private @Nullable RowCurvature byRows;
  private @Nullable Pivoting pivoting;
  private int generation;
  private int wastedSteps;

  ConvexSteps(Problem problem, WorkingSet set, Penalty penalty, Workers workers) {
    this.problem = problem;
    this.set = set;
    this.penalty = penalty;
    this.workers = workers;
    byColumns = new ColumnCurvature(problem.loss(), set, penalty, workers);
  }

  /** Whether a set of this size needs no Hessian of its columns. */
  boolean worksByRows(int columns, double lambda) {
    int rows = problem.loss().rows();
    return penalty.ridge(lambda) > 0
        && !set.hasGroups()
        && columns > Math.min(MAX_FACTORED, 4 * rows)
        && rows <= MAX_FACTORED;
  }

  /** Prepares for a lambda on the present set, and tells whether these steps apply. */
  boolean begin(double lambda) {
    int size = set.indices().length;
    if (!penalty.convex() || (size > MAX_FACTORED && !worksByRows(size, lambda))) {
      return false;
    }
    if (pivoting == null || pivoting.size() != size) {
      secants.clear();
    }
    pivoting = new Pivoting(set, penalty, lambda);
    return true;
  }

  /**
   * The anchor is renewed once the steps that it might have saved have cost as much. Descent ends
   * at changes of {@code accuracy}.
   */
  Optional<double[]> propose(
      int step,
      Loss.Point point,
      double lambda,
      double[] beta,
      double[] gradient,
      double accuracy) {
    wastedSteps += step < FREE_STEPS ? 0 : 1;
    if (wastedSteps > curvature(lambda).renewalSteps()) {
      set.renew(point);
    }
    Curvature curvature = curvature(lambda);
    return set.hasGroups()
        ? Optional.of(
            new CoordinateDescent(set, penalty, lambda, 0, beta, gradient)
                .minimize(accuracy, workers))
        : Objects.requireNonNull(pivoting).minimize(curvature, secants, beta, gradient);
  }

  void learn(double[] step, double[] changeOfGradient) {
    if (set.hasGroups()) {
      set.correctHessian(step, changeOfGradient);
    } else {
      secants.add(step, changeOfGradient);
    }
  }

  private Curvature curvature(double lambda) {
    if (generation != set.generation()) {
      generation = set.generation();
      wastedSteps = 0;
      secants.clear();
      byColumns = new ColumnCurvature(problem.loss(), set, penalty, workers);
      if (byRows != null) {
        byRows.renew();
      }
    }
    if (!worksByRows(set.indices().length, lambda)) {
      return byColumns;
    }
    if (byRows == null) {
      byRows = new RowCurvature(problem, set, penalty, workers);
    }
    return byRows;
  }
}

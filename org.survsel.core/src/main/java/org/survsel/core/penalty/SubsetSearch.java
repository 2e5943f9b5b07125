package org.survsel.core.penalty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Setting;

/**
 * Branch and bound over the subsets of the penalized blocks. Leaving a block out never lowers the
 * loss. So once a subset does no better than the best model of some size, none of its own subsets
 * of that size or larger can, and they need no fit. Every loss is that of an exact fit.
 */
final class SubsetSearch {

  /**
   * @param size its number of penalized columns
   * @param beta for all columns of the problem
   * @param columns those that were fitted
   * @param factor of their Hessian; null if the fit has not come to rest
   */
  record Fit(int size, double[] beta, double loss, int[] columns, @Nullable Cholesky factor) {}

  private final Problem problem;
  private final Workers workers;
  private final Progress progress;

  /** For each size, the best fit so far of that size or less. */
  private final List<Fit> best;

  /** Of all subsets, the share that has been fitted or ruled out. */
  private double settled;

  private SubsetSearch(Problem problem, Workers workers, Progress progress) {
    this.problem = problem;
    this.workers = workers;
    this.progress = progress;
    int[] free =
        Block.columnsOf(problem.blocks().stream().filter(block -> !block.penalized()).toList());
    best =
        new ArrayList<>(
            Collections.nCopies(
                problem.columns().length - free.length + 1, fit(0, free, new double[free.length])));
  }

  static List<Fit> bestBySize(Problem problem, Workers workers, Progress progress) {
    SubsetSearch search = new SubsetSearch(problem, workers, progress);
    int[] all = Vectors.indices(problem.columns().length);
    Fit full = search.fit(search.best.size() - 1, all, new double[all.length]);
    search.branch(full, problem.blocks().stream().filter(Block::penalized).toList(), 1);
    return search.best;
  }

  /**
   * Searches the subsets of a fit that lack some of the open blocks, which are this share of all.
   * Branch k lacks block k and keeps those before it. With the strongest blocks first, the largest
   * branches have the worst fits and are cut; and the smallest, which are searched first, give good
   * bounds.
   */
  private void branch(Fit parent, List<Block> open, double share) {
    for (int size = parent.size();
        size < best.size() && parent.loss() < best.get(size).loss();
        size++) {
      best.set(size, parent);
    }
    if (open.isEmpty() || !canImprove(parent, parent.size() - Block.columnsOf(open).length)) {
      settled += share;
      return;
    }
    progress.report(Math.min(1, settled), "Searching the subsets");
    double[][] covariance = covariance(parent);
    List<Block> ordered =
        open.stream()
            .sorted(Comparator.comparingDouble(block -> -strength(block, parent, covariance)))
            .toList();
    int smallest = parent.size();
    for (int k = ordered.size() - 1; k >= 0; k--) {
      smallest -= ordered.get(k).width();
      double part = Math.scalb(share, -k - 1);
      if (canImprove(parent, smallest)) {
        branch(
            without(ordered.get(k), parent, covariance),
            ordered.subList(k + 1, ordered.size()),
            part);
      } else {
        settled += part;
      }
    }
    settled += Math.scalb(share, -ordered.size());
  }

  private boolean canImprove(Fit superset, int smallestSize) {
    return superset.loss() < best.get(smallestSize).loss();
  }

  /** For all columns of the problem, with zeros where it is unknown. */
  private double[][] covariance(Fit fit) {
    int p = fit.beta().length;
    double[][] covariance = new double[p][p];
    if (fit.factor() != null) {
      double[][] inverse = fit.factor().inverse(workers);
      for (int k = 0; k < inverse.length; k++) {
        covariance[fit.columns()[k]] = Vectors.scatter(inverse[k], fit.columns(), p);
      }
    }
    return covariance;
  }

  /** About Wald's statistic. It orders the search, and decides nothing. */
  private static double strength(Block block, Fit fit, double[][] covariance) {
    double sum = 0;
    for (int j = block.from(); j < block.to(); j++) {
      sum += fit.beta()[j] * fit.beta()[j] / (covariance[j][j] > 0 ? covariance[j][j] : 1);
    }
    return sum;
  }

  /** Starts at the minimum of the parent's quadratic with the block's first column at 0. */
  private Fit without(Block block, Fit parent, double[][] covariance) {
    int first = block.from();
    double[] start =
        covariance[first][first] > 0
            ? Vectors.plus(
                parent.beta(), -parent.beta()[first] / covariance[first][first], covariance[first])
            : new double[parent.beta().length];
    int[] columns =
        Arrays.stream(parent.columns()).filter(j -> j < block.from() || j >= block.to()).toArray();
    return fit(parent.size() - block.width(), columns, Vectors.select(start, columns));
  }

  private Fit fit(int size, int[] columns, double[] start) {
    double[][] x = Matrices.columns(problem.columns(), columns);
    int p = problem.columns().length;
    Optional<Newton.State<LossFunction.Point>> found =
        Newton.minimize(new LossFunction(problem.loss(), x, workers), start)
            .filter(Newton.State::converged);
    if (found.isPresent()) {
      Newton.State<LossFunction.Point> state = found.get();
      return new Fit(
          size,
          Vectors.scatter(state.x(), columns, p),
          state.point().value(),
          columns,
          state.factor());
    }
    // A coefficient is infinite, or a column tells nothing in these rows, as may happen in a fold.
    int[] independent = Aliasing.estimable(problem.loss(), x, workers);
    Newton.State<LossFunction.Point> state =
        new LossFunction(problem.loss(), Matrices.columns(x, independent), workers)
            .minimum()
            .orElseThrow(
                () ->
                    new InputException(
                        "Some of the covariates are too nearly collinear to search their subsets.",
                        "Leave some out, or use SCAD.",
                        Setting.PENALTY));
    return new Fit(
        size,
        Vectors.scatter(state.x(), Vectors.select(columns, independent), p),
        state.point().value(),
        columns,
        null);
  }
}

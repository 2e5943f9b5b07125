package org.survsel.core.penalty;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.SubsetCholesky;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/**
 * The gradient of all columns, and the blocks that it lets into the working set.
 *
 * <p>Along a path the gradient by rows is nearly a combination of earlier ones, whose products with
 * the columns are known. By Cauchy and Schwarz the remainder r moves column x's product by at most
 * |x| |r|. A column that stays below its slope even so need not be read.
 */
final class Screening {
  private static final int REFERENCES = 4;

  /** Fewer cells than this are read sooner than bounded. */
  private static final long FEW_CELLS = 100_000;

  /** A gradient by rows, and its product with every column, over n. */
  private record Reference(double[] perRow, double[] perColumn) {}

  private final Problem problem;
  private final Workers workers;
  private final Block[] blocks;

  /** Each block's slope at 0 for a lambda of 1. It is proportional to lambda. */
  private final double[] slopes;

  /** Each column's length over n; empty where every gradient is to be exact. */
  private final double[] reach;

  private final Deque<Reference> references = new ArrayDeque<>();
  private double[] gradient;

  /** The minimum that a concave penalty leads to depends on the entrants, so it gets no bounds. */
  Screening(Problem problem, Penalty penalty, Workers workers) {
    this.problem = problem;
    this.workers = workers;
    blocks = problem.blocks().toArray(Block[]::new);
    slopes = Vectors.of(blocks.length, b -> blocks[b].slope(penalty, 1, 0));
    double[][] columns = problem.columns();
    int rows = problem.loss().rows();
    gradient = new double[columns.length];
    boolean bounded = penalty.convex() && (long) rows * columns.length > FEW_CELLS;
    reach = new double[bounded ? columns.length : 0];
    workers.forEach(
        reach.length,
        rows,
        j -> reach[j] = Math.sqrt(Vectors.dot(columns[j], columns[j])) / problem.loss().size());
  }

  double[] gradientOf(double[][] columns, double[] perRow) {
    return Vectors.scaled(Matrices.dots(columns, perRow, workers), 1 / problem.loss().size());
  }

  /** Reads every column. */
  void measure(double[] perRow) {
    gradient = gradientOf(problem.columns(), perRow);
    remember(perRow);
  }

  /**
   * Finds the gradient of each column that may exceed its slope at this lambda, and estimates the
   * others. That of the working set is given.
   */
  void update(double[] perRow, double lambda, WorkingSet set, double[] setGradient) {
    int outside = gradient.length - setGradient.length;
    int[] unsure = outside > 0 && !references.isEmpty() ? unsure(perRow, lambda, set) : null;
    // A reading of all columns also makes the next bounds narrow again.
    int[] read = unsure == null || unsure.length > outside / 4 ? outside(set) : unsure;
    double[] found = gradientOf(Matrices.columns(problem.columns(), read), perRow);
    for (int k = 0; k < read.length; k++) {
      gradient[read[k]] = found[k];
    }
    for (int k = 0; k < setGradient.length; k++) {
      gradient[set.indices()[k]] = setGradient[k];
    }
    if (read.length == outside && outside > 0) {
      remember(perRow);
    }
  }

  private int[] outside(WorkingSet set) {
    boolean[] inside = new boolean[gradient.length];
    for (int j : set.indices()) {
      inside[j] = true;
    }
    return Vectors.where(inside.length, j -> !inside[j]);
  }

  private void remember(double[] perRow) {
    if (reach.length > 0) {
      references.addFirst(new Reference(perRow.clone(), gradient.clone()));
      if (references.size() > REFERENCES) {
        references.removeLast();
      }
    }
  }

  private int[] unsure(double[] perRow, double lambda, WorkingSet set) {
    double remainder = estimate(perRow);
    int[] unsure = new int[gradient.length];
    int count = 0;
    for (int b = 0; b < blocks.length; b++) {
      if (!set.contains(b) && mayExceed(b, lambda, remainder)) {
        for (int j = blocks[b].from(); j < blocks[b].to(); j++) {
          unsure[count++] = j;
        }
      }
    }
    return Arrays.copyOf(unsure, count);
  }

  private boolean mayExceed(int b, double lambda, double remainder) {
    return excess(b, lambda) + remainder * blocks[b].norm(reach) > 0;
  }

  /** Sets the gradient to that of the nearest combination, and returns the remainder's length. */
  private double estimate(double[] perRow) {
    double[][] rows = references.stream().map(Reference::perRow).toArray(double[][]::new);
    SubsetCholesky factor = new SubsetCholesky();
    for (int k = 0; k < rows.length; k++) {
      double[] products = Matrices.dots(rows, rows[k], workers);
      // The floor keeps the multiples, and so their rounding error, small.
      factor.add(k, products, products[k], 1e-8 * products[k]);
    }
    double[] multiples = factor.solveWithin(Matrices.dots(rows, perRow, workers));
    gradient =
        Matrices.times(
            references.stream().map(Reference::perColumn).toArray(double[][]::new), multiples);
    double[] remainder = Matrices.combine(perRow, rows, Vectors.scaled(multiples, -1));
    return Math.sqrt(Vectors.dot(remainder, remainder));
  }

  double norm(Block block) {
    return block.norm(gradient);
  }

  /** By how much a block's gradient exceeds the penalty's slope at 0. */
  double excess(int block, double lambda) {
    return blocks[block].norm(gradient) - lambda * slopes[block];
  }

  /** The blocks outside the set whose excess is above the margin: the worst so many. */
  int[] entrants(WorkingSet set, double lambda, double margin, int limit) {
    int[] found = new int[blocks.length];
    int count = 0;
    for (int b = 0; b < blocks.length; b++) {
      if (excess(b, lambda) > margin && !set.contains(b)) {
        found[count++] = b;
      }
    }
    int[] order = IndexSort.order(Vectors.of(count, i -> -excess(found[i], lambda)));
    return Vectors.select(found, Arrays.copyOf(order, Math.min(count, limit)));
  }
}

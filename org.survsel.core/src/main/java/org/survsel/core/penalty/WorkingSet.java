package org.survsel.core.penalty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/**
 * The blocks that may be nonzero, and the Hessian of their columns. The Hessian belongs to an
 * earlier point, the anchor, and is reused as long as it steers well: renewing it costs as much as
 * many gradients.
 */
final class WorkingSet {
  private static final double MOST_CORRECTION = 4;

  private final Problem problem;
  private final Workers workers;
  private final boolean[] member;
  private int[] members = new int[0];
  private final List<Block> localBlocks = new ArrayList<>();
  private final List<Block> blockOfColumn = new ArrayList<>();
  private int[] indices = new int[0];
  private double[][] columns = new double[0][];

  /** Of the first columns; those added since get theirs when it is asked for. */
  private double[][] hessian = new double[0][];

  private DirectSolver directSolver = new DirectSolver();
  private Loss.Point anchor;
  private int generation;
  private boolean hasGroups;

  WorkingSet(Problem problem, Loss.Point start, Workers workers) {
    this.problem = problem;
    this.workers = workers;
    this.member = new boolean[problem.blocks().size()];
    this.anchor = start;
  }

  boolean contains(int block) {
    return member[block];
  }

  /** The member blocks, with their columns numbered within the set. */
  List<Block> blocks() {
    return localBlocks;
  }

  Block blockOf(int column) {
    return blockOfColumn.get(column);
  }

  /** Whether some of its columns enter and leave together. */
  boolean hasGroups() {
    return hasGroups;
  }

  /** For each column of the set, its number in the problem. */
  int[] indices() {
    return indices;
  }

  double[][] columns() {
    return columns;
  }

  /** Divided by n. Its lines may be longer than the set is large. */
  double[][] hessian() {
    if (hessian.length == 0) {
      hessian = problem.perRow(anchor.hessian(columns, workers));
    } else if (hessian.length < columns.length) {
      extendHessian();
    }
    return hessian;
  }

  /**
   * The update of Broyden, Fletcher, Goldfarb and Shanno, after which the Hessian times this step
   * is the change that it caused.
   */
  void correctHessian(double[] step, double[] changeOfGradient) {
    double[][] lines = hessian();
    double[] expected = Matrices.combine(new double[step.length], lines, step);
    double found = Vectors.dot(step, changeOfGradient);
    double assumed = Vectors.dot(step, expected);
    // A curvature far from the expected one is rounding error, or calls for a new anchor.
    if (found > assumed / MOST_CORRECTION && found < assumed * MOST_CORRECTION) {
      for (int j = 0; j < step.length; j++) {
        addTwo(
            lines[j],
            changeOfGradient[j] / found,
            changeOfGradient,
            -expected[j] / assumed,
            expected);
      }
      directSolver = new DirectSolver();
    }
  }

  private static void addTwo(double[] line, double a, double[] x, double b, double[] y) {
    for (int k = 0; k < x.length; k++) {
      line[k] += a * x[k] + b * y[k];
    }
  }

  /** The wanted entries of X'Hv / n at the anchor, for a v with an entry for each row. */
  double[] hessianTimes(double[] perRow, int[] wanted) {
    double[] products =
        Matrices.dots(Matrices.columns(columns, wanted), anchor.hessianTimes(perRow), workers);
    Vectors.scale(products, 1 / problem.loss().size());
    return Vectors.scatter(products, wanted, columns.length);
  }

  /** For this Hessian. It stays valid while columns are only added. */
  DirectSolver directSolver() {
    return directSolver;
  }

  /** Changes with the anchor, and when columns get other numbers. */
  int generation() {
    return generation;
  }

  Loss.Point anchor() {
    return anchor;
  }

  @SuppressWarnings(
      "ReferenceEquality") // A point is never computed twice, so identity is equality.
  boolean isAnchoredAt(Loss.Point point) {
    return anchor == point;
  }

  void renew(Loss.Point point) {
    anchor = point;
    replaceHessian(new double[0][]);
  }

  private void replaceHessian(double[][] other) {
    hessian = other;
    directSolver = new DirectSolver();
    generation++;
  }

  void add(int[] blocks, Loss.Point current) {
    int before = indices.length;
    append(blocks);
    if (indices.length - before > indices.length / 5) {
      renew(current);
    }
  }

  private void append(int[] blocks) {
    int width = indices.length;
    for (int index : blocks) {
      member[index] = true;
      Block local = problem.blocks().get(index).movedTo(blockOfColumn.size());
      localBlocks.add(local);
      blockOfColumn.addAll(Collections.nCopies(local.width(), local));
      hasGroups |= local.width() > 1 && local.penalized();
    }
    indices = Arrays.copyOf(indices, blockOfColumn.size());
    for (int index : blocks) {
      Block block = problem.blocks().get(index);
      for (int j = block.from(); j < block.to(); j++) {
        indices[width++] = j;
      }
    }
    members = Vectors.join(members, blocks);
    columns = Matrices.columns(problem.columns(), indices);
  }

  private void extendHessian() {
    int before = hessian.length;
    int size = columns.length;
    double[][] grown = Arrays.copyOf(hessian, size);
    workers.forEach(
        size - before,
        (long) size * problem.loss().rows(),
        added ->
            grown[before + added] = hessianTimes(columns[before + added], Vectors.indices(size)));
    for (int j = 0; j < size; j++) {
      if (grown[j].length < size) {
        // With room for the next entrants, which would otherwise copy the whole matrix each time.
        grown[j] = Arrays.copyOf(grown[j], size + size / 8);
      }
      for (int k = Math.max(before, j + 1); k < size; k++) {
        grown[j][k] = grown[k][j];
      }
    }
    hessian = grown;
  }

  /** Drops the blocks that are not needed, once they are many. */
  void prune(IntPredicate needed) {
    int[] kept = Vectors.where(members.length, position -> needed.test(members[position]));
    if (members.length <= kept.length + kept.length / 4 + 10) {
      return;
    }
    replaceHessian(
        Matrices.submatrix(
            hessian,
            Arrays.stream(Block.columnsOf(Arrays.stream(kept).mapToObj(localBlocks::get).toList()))
                .filter(column -> column < hessian.length)
                .toArray()));
    int[] remaining = Vectors.select(members, kept);
    Arrays.fill(member, false);
    members = new int[0];
    indices = new int[0];
    localBlocks.clear();
    blockOfColumn.clear();
    hasGroups = false;
    append(remaining);
  }
}

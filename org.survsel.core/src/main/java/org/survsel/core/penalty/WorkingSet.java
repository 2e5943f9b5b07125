package org.survsel.core.penalty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/**
 * The blocks that may be nonzero, and the Hessian of their columns. The Hessian belongs to an
 * earlier point, the anchor, and is reused as long as it steers well: renewing it costs as much as
 * many gradients.
 */
final class WorkingSet {
  private final Problem problem;
  private final Workers workers;
  private final boolean[] member;
  private final List<Integer> members = new ArrayList<>();
  private List<Block> localBlocks = List.of();
  private int[] indices = new int[0];
  private double[][] columns = new double[0][];
  private double[][] hessian = new double[0][];
  private DirectSolver directSolver = new DirectSolver();
  private Loss.Point anchor;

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

  /** For each column of the set, its number in the problem. */
  int[] indices() {
    return indices;
  }

  double[][] columns() {
    return columns;
  }

  /** Divided by n. */
  double[][] hessian() {
    return hessian;
  }

  /** For this Hessian. It stays valid while columns are only added. */
  DirectSolver directSolver() {
    return directSolver;
  }

  @SuppressWarnings(
      "ReferenceEquality") // A point is never computed twice, so identity is equality.
  boolean isAnchoredAt(Loss.Point point) {
    return anchor == point;
  }

  void renew(Loss.Point point) {
    anchor = point;
    directSolver = new DirectSolver();
    hessian = problem.perRow(point.hessian(columns, workers));
  }

  void add(int[] blocks, Loss.Point current) {
    if (blocks.length == 0) {
      return;
    }
    int before = indices.length;
    for (int block : blocks) {
      member[block] = true;
      members.add(block);
    }
    layOut();
    int size = indices.length;
    if (size - before > size / 5) {
      renew(current);
      return;
    }
    double[][] grown = Arrays.copyOf(hessian, size);
    workers.forEach(
        size - before,
        (long) size * problem.loss().rows(),
        added ->
            grown[before + added] =
                Vectors.scaled(
                    Matrices.dots(columns, anchor.hessianTimes(columns[before + added]), workers),
                    1 / problem.loss().size()));
    for (int j = 0; j < size; j++) {
      grown[j] = Arrays.copyOf(grown[j], size);
      for (int k = Math.max(before, j + 1); k < size; k++) {
        grown[j][k] = grown[k][j];
      }
    }
    hessian = grown;
  }

  /** Drops the blocks that are not needed, once they are many. */
  void prune(IntPredicate needed) {
    int[] kept = Vectors.where(members.size(), position -> needed.test(members.get(position)));
    if (members.size() <= kept.length + kept.length / 4 + 10) {
      return;
    }
    hessian =
        Matrices.submatrix(
            hessian,
            Arrays.stream(kept)
                .mapToObj(localBlocks::get)
                .flatMapToInt(block -> IntStream.range(block.from(), block.to()))
                .toArray());
    directSolver = new DirectSolver();
    List<Integer> remaining = Arrays.stream(kept).mapToObj(members::get).toList();
    members.forEach(block -> member[block] = false);
    members.clear();
    members.addAll(remaining);
    members.forEach(block -> member[block] = true);
    layOut();
  }

  private void layOut() {
    List<Block> local = new ArrayList<>();
    int width = 0;
    for (int index : members) {
      Block block = problem.blocks().get(index);
      local.add(block.movedTo(width));
      width += block.width();
    }
    localBlocks = local;
    indices =
        members.stream()
            .map(problem.blocks()::get)
            .flatMapToInt(block -> IntStream.range(block.from(), block.to()))
            .toArray();
    columns = Matrices.columns(problem.columns(), indices);
  }
}

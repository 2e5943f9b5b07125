package org.survsel.core.numeric;

import java.util.Arrays;

/**
 * The Cholesky factor of some rows and columns of a matrix. An index joins or leaves in O(k^2),
 * where a new factor of k indices takes O(k^3).
 */
public final class SubsetCholesky {
  /** An index that has left keeps its slot, as a line of zeros, so that nothing need be moved. */
  private double[][] lines = new double[0][];

  private int[] indexOfSlot = new int[0];
  private int[] slots = new int[0];
  private int[] indices = new int[0];

  /**
   * From the rows and columns of these indices, which become the factor. An index whose pivot does
   * not exceed its floor stays out.
   */
  public static SubsetCholesky overwriting(
      double[][] part, int[] indices, double[] floors, Workers workers) {
    Triangle.factor(part, floors, workers);
    SubsetCholesky factor = new SubsetCholesky();
    factor.lines = part;
    factor.indexOfSlot = indices.clone();
    factor.findSlots();
    return factor;
  }

  private static double[] gathered(double[] column, int[] indices, int from, int length) {
    double[] line = new double[length];
    for (int k = from; k < indices.length; k++) {
      line[k] = column[indices[k]];
    }
    return line;
  }

  private void findSlots() {
    slots = Vectors.where(indexOfSlot.length, slot -> lines[slot][slot] != 0);
    indices = Vectors.select(indexOfSlot, slots);
  }

  /** In the order in which they joined. The array is not changed afterwards. */
  public int[] indices() {
    return indices;
  }

  /**
   * Adds an index, given its column of the whole matrix but for the diagonal entry. Returns false,
   * and adds nothing, unless the pivot exceeds the floor.
   */
  public boolean add(int index, double[] column, double diagonal, double floor) {
    if (indexOfSlot.length == lines.length) {
      makeRoom();
    }
    int size = indexOfSlot.length;
    double[] above = Vectors.scatter(Vectors.select(column, indices), slots, size);
    Triangle.forward(lines, above, 0, size);
    double pivot = diagonal - Vectors.dot(above, above);
    if (!(pivot > floor)) {
      return false;
    }
    for (int slot : slots) {
      lines[slot][size] = above[slot];
    }
    lines[size] = new double[lines.length];
    lines[size][size] = Math.sqrt(pivot);
    indexOfSlot = Vectors.join(indexOfSlot, index);
    slots = Vectors.join(slots, size);
    indices = Vectors.join(indices, index);
    return true;
  }

  /** Closes the empty slots, and leaves some more free. */
  private void makeRoom() {
    double[][] closed = new double[slots.length + slots.length / 4 + 8][];
    for (int j = 0; j < slots.length; j++) {
      closed[j] =
          slots.length == indexOfSlot.length
              ? Arrays.copyOf(lines[j], closed.length)
              : gathered(lines[slots[j]], slots, j, closed.length);
    }
    lines = closed;
    indexOfSlot = indices;
    slots = Vectors.indices(indices.length);
  }

  /** By its position among the {@link #indices}. The later lines take up what its own held. */
  public void remove(int position) {
    int slot = slots[position];
    double[] line = lines[slot];
    Triangle.addOuter(lines, line, slot + 1, indexOfSlot.length);
    Arrays.fill(line, 0);
    findSlots();
  }

  /** Solves in its own indices of a vector for the whole matrix. The other entries are 0. */
  public double[] solveWithin(double[] b) {
    return Vectors.scatter(solve(Vectors.select(b, indices)), indices, b.length);
  }

  /** Returns the x with Ax = b, both in the order of {@link #indices}. */
  public double[] solve(double[] b) {
    double[] x = Vectors.scatter(b, slots, indexOfSlot.length);
    Triangle.forward(lines, x, 0, x.length);
    Triangle.backward(lines, x, x.length);
    return Vectors.select(x, slots);
  }
}

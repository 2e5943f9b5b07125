package org.survsel.core.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The Cholesky factor of some rows and columns of a matrix. An index joins or leaves in O(k^2),
 * where a new factor of k indices takes O(k^3).
 */
public final class SubsetCholesky {
  private final List<double[]> rows = new ArrayList<>();
  private int[] indices = new int[0];

  /** In the order in which they joined. The array is not changed afterwards. */
  public int[] indices() {
    return indices;
  }

  /**
   * Adds an index, given its column of the whole matrix but for the diagonal entry. Returns false,
   * and adds nothing, unless the pivot exceeds the floor.
   */
  public boolean add(int index, double[] column, double diagonal, double floor) {
    int size = indices.length;
    double[] row = Arrays.copyOf(Vectors.select(column, indices), size + 1);
    forward(row);
    double pivot = diagonal - Vectors.dot(row, row, size);
    if (!(pivot > floor)) {
      return false;
    }
    row[size] = Math.sqrt(pivot);
    rows.add(row);
    indices = Arrays.copyOf(indices, size + 1);
    indices[size] = index;
    return true;
  }

  /** Each later row then has one entry too many, which Givens rotations take out. */
  public void remove(int position) {
    rows.remove(position);
    int[] before = indices;
    indices = Vectors.select(before, Vectors.where(before.length, i -> i != position));
    double[] cos = new double[rows.size()];
    double[] sin = new double[rows.size()];
    for (int i = position; i < rows.size(); i++) {
      double[] row = rows.get(i);
      double carried = row[position];
      for (int k = position; k < i; k++) {
        double next = row[k + 1];
        row[k] = cos[k] * carried + sin[k] * next;
        carried = cos[k] * next - sin[k] * carried;
      }
      double last = row[i + 1];
      row[i] = Math.hypot(carried, last);
      cos[i] = carried / row[i];
      sin[i] = last / row[i];
    }
  }

  /** Returns the x with Ax = b, both in the order of {@link #indices}. */
  public double[] solve(double[] b) {
    double[] x = b.clone();
    forward(x);
    for (int i = x.length - 1; i >= 0; i--) {
      double[] row = rows.get(i);
      double value = x[i] / row[i];
      x[i] = value;
      for (int k = 0; k < i; k++) {
        x[k] -= value * row[k];
      }
    }
    return x;
  }

  private void forward(double[] x) {
    for (int i = 0; i < rows.size(); i++) {
      double[] row = rows.get(i);
      x[i] = (x[i] - Vectors.dot(row, x, i)) / row[i];
    }
  }
}

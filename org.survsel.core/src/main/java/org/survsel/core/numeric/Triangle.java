package org.survsel.core.numeric;

import java.util.Arrays;

/**
 * The upper factor U of a matrix U'U, as lines that are used from the diagonal on. Work on lines is
 * adding multiples of others, which HotSpot turns into vector instructions.
 */
final class Triangle {
  /** This many finished lines stay in the cache while they are taken from all later ones. */
  private static final int PANEL = 32;

  private Triangle() {}

  /**
   * Overwrites a symmetric matrix with its factor. A line whose pivot does not exceed its floor is
   * left out: it becomes 0, and the others are the factor of the matrix without it.
   */
  static void factor(double[][] lines, double[] floors, Workers workers) {
    int size = floors.length;
    for (int first = 0; first < size; first += PANEL) {
      int from = first;
      int to = Math.min(size, from + PANEL);
      for (int j = from; j < to; j++) {
        subtractLines(lines, j, from, j, size);
        double pivot = lines[j][j];
        scale(lines[j], j, size, pivot > floors[j] ? 1 / Math.sqrt(pivot) : 0);
      }
      workers.forEach(
          (size - to + PANEL - 1) / PANEL,
          (long) PANEL * PANEL * (size - to) / 16,
          task -> {
            for (int j = to + task * PANEL; j < Math.min(size, to + (task + 1) * PANEL); j++) {
              subtractLines(lines, j, from, to, size);
            }
          });
    }
  }

  private static void scale(double[] line, int from, int to, double factor) {
    if (factor == 0) {
      Arrays.fill(line, 0);
      return;
    }
    for (int k = from; k < to; k++) {
      line[k] *= factor;
    }
  }

  private static void subtractLines(double[][] lines, int j, int from, int to, int size) {
    int i = from;
    for (; i + 3 < to; i += 4) {
      subtractFour(
          lines[j],
          j,
          size,
          lines,
          i,
          lines[i][j],
          lines[i + 1][j],
          lines[i + 2][j],
          lines[i + 3][j]);
    }
    for (; i < to; i++) {
      subtract(lines[j], j, size, lines[i], lines[i][j]);
    }
  }

  private static void subtract(double[] target, int from, int to, double[] line, double factor) {
    for (int k = from; k < to; k++) {
      target[k] -= factor * line[k];
    }
  }

  private static void subtractFour(
      double[] target,
      int from,
      int to,
      double[][] lines,
      int i,
      double a,
      double b,
      double c,
      double d) {
    double[] r = lines[i];
    double[] s = lines[i + 1];
    double[] t = lines[i + 2];
    double[] u = lines[i + 3];
    for (int k = from; k < to; k++) {
      target[k] -= a * r[k] + b * s[k] + c * t[k] + d * u[k];
    }
  }

  /** Overwrites b with the x of U'x = b, from an entry before which b is 0. */
  static void forward(double[][] lines, double[] b, int from, int size) {
    int i = from;
    for (; i + 3 < size; i += 4) {
      for (int j = i; j < i + 4; j++) {
        settle(lines[j], b, j, i + 4);
      }
      subtractFour(b, i + 4, size, lines, i, b[i], b[i + 1], b[i + 2], b[i + 3]);
    }
    for (; i < size; i++) {
      settle(lines[i], b, i, size);
    }
  }

  private static void settle(double[] line, double[] b, int j, int to) {
    b[j] = line[j] == 0 ? 0 : b[j] / line[j];
    for (int k = j + 1; k < to; k++) {
      b[k] -= b[j] * line[k];
    }
  }

  /** Overwrites b with the x of Ux = b. */
  static void backward(double[][] lines, double[] b, int size) {
    int end = size;
    for (; end >= 4; end -= 4) {
      takeKnown(lines, b, end - 4, size);
      settleBack(lines, b, end - 4, end, end);
    }
    settleBack(lines, b, 0, end, size);
  }

  /** Four lines share each load of the entries that are solved. */
  private static void takeKnown(double[][] lines, double[] b, int i, int size) {
    double[] r = lines[i];
    double[] s = lines[i + 1];
    double[] t = lines[i + 2];
    double[] u = lines[i + 3];
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    for (int k = i + 4; k < size; k++) {
      first += r[k] * b[k];
      second += s[k] * b[k];
      third += t[k] * b[k];
      fourth += u[k] * b[k];
    }
    b[i] -= first;
    b[i + 1] -= second;
    b[i + 2] -= third;
    b[i + 3] -= fourth;
  }

  private static void settleBack(double[][] lines, double[] b, int from, int to, int known) {
    for (int j = to - 1; j >= from; j--) {
      double left = b[j];
      for (int k = j + 1; k < known; k++) {
        left -= lines[j][k] * b[k];
      }
      b[j] = lines[j][j] == 0 ? 0 : left / lines[j][j];
    }
  }

  /** Adds ww' to the matrix by Givens rotations, for a w that is 0 before {@code from}. */
  static void addOuter(double[][] lines, double[] w, int from, int size) {
    for (int j = from; j < size; j++) {
      double[] line = lines[j];
      if (line[j] != 0 && w[j] != 0) {
        double length = Math.sqrt(line[j] * line[j] + w[j] * w[j]);
        rotate(line, w, j, size, line[j] / length, w[j] / length);
      }
    }
  }

  private static void rotate(double[] x, double[] y, int from, int to, double cos, double sin) {
    for (int k = from; k < to; k++) {
      double a = x[k];
      double b = y[k];
      x[k] = cos * a + sin * b;
      y[k] = cos * b - sin * a;
    }
  }
}

package org.survsel.core.penalty;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.UnaryOperator;

/**
 * The last steps with the changes of the gradient that they caused. They correct an outdated
 * Hessian in the directions that matter, by the two loops of the limited-memory BFGS method.
 */
final class Secants {
  private static final int MEMORY = 8;

  /** The ridge part of the penalty adds its own change to that of the loss. */
  private record Pair(double[] step, double[] change) {
    double changeTimes(double[] x, int[] columns, double[] ridge) {
      double sum = 0;
      for (int j : columns) {
        sum += (change[j] + ridge[j] * step[j]) * x[j];
      }
      return sum;
    }

    /**
     * Takes from b the multiple of the change that leaves it orthogonal to the step, and returns
     * that.
     */
    double takeOut(double[] b, double curvature, int[] columns, double[] ridge) {
      double sum = 0;
      for (int j : columns) {
        sum += step[j] * b[j];
      }
      double multiple = sum / curvature;
      for (int j : columns) {
        b[j] -= multiple * (change[j] + ridge[j] * step[j]);
      }
      return multiple;
    }

    void addStep(double[] x, double factor, int[] columns) {
      for (int j : columns) {
        x[j] += factor * step[j];
      }
    }
  }

  private final Deque<Pair> newestFirst = new ArrayDeque<>();

  void add(double[] step, double[] change) {
    newestFirst.addFirst(new Pair(step, change));
    if (newestFirst.size() > MEMORY) {
      newestFirst.removeLast();
    }
  }

  void clear() {
    newestFirst.clear();
  }

  /** Improves on a rough inverse of the system in these columns. Overwrites {@code b}. */
  double[] solve(UnaryOperator<double[]> rough, int[] columns, double[] ridge, double[] b) {
    Pair[] pairs = newestFirst.toArray(new Pair[0]);
    double[] curvatures = new double[pairs.length];
    double[] multiples = new double[pairs.length];
    for (int k = 0; k < pairs.length; k++) {
      curvatures[k] = pairs[k].changeTimes(pairs[k].step(), columns, ridge);
      if (curvatures[k] > 0) {
        multiples[k] = pairs[k].takeOut(b, curvatures[k], columns, ridge);
      }
    }
    double[] x = rough.apply(b);
    for (int k = pairs.length - 1; k >= 0; k--) {
      if (curvatures[k] > 0) {
        pairs[k].addStep(
            x, multiples[k] - pairs[k].changeTimes(x, columns, ridge) / curvatures[k], columns);
      }
    }
    return x;
  }
}

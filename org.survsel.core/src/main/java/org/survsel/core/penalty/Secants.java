package org.survsel.core.penalty;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import org.survsel.core.numeric.Vectors;

/**
 * The last steps with the changes of the gradient that they caused. They correct an outdated
 * Hessian in the directions that matter, by the two loops of the limited-memory BFGS method.
 */
final class Secants {
  private static final int MEMORY = 8;

  private record Pair(double[] step, double[] change) {}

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

  /** Improves on a rough inverse. {@code active} is 1 in the system's columns, and else 0. */
  double[] solve(UnaryOperator<double[]> rough, double[] active, double[] ridge, double[] b) {
    List<Pair> pairs = new ArrayList<>();
    double[] curvatures = new double[MEMORY];
    double[] multiples = new double[MEMORY];
    double[] left = b.clone();
    for (Pair pair : newestFirst) {
      Pair part = within(pair, active, ridge);
      double curvature = Vectors.dot(part.step(), part.change());
      if (curvature > 0) {
        int k = pairs.size();
        pairs.add(part);
        curvatures[k] = curvature;
        multiples[k] = Vectors.dot(part.step(), left) / curvature;
        Vectors.addScaled(left, -multiples[k], part.change());
      }
    }
    double[] x = rough.apply(left);
    for (int k = pairs.size() - 1; k >= 0; k--) {
      Pair part = pairs.get(k);
      Vectors.addScaled(
          x, multiples[k] - Vectors.dot(part.change(), x) / curvatures[k], part.step());
    }
    return x;
  }

  private static Pair within(Pair pair, double[] active, double[] ridge) {
    double[] step = pair.step();
    double[] change = pair.change();
    double[] withRidge = new double[step.length];
    for (int j = 0; j < step.length; j++) {
      withRidge[j] = active[j] * (change[j] + ridge[j] * step[j]);
    }
    return new Pair(Vectors.product(active, step), withRidge);
  }
}

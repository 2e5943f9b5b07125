package org.survsel.core.numeric;

import java.util.Optional;
import java.util.function.Function;

/**
 * Levenberg's method, for a convex function that is all but linear at the start. That is so where
 * an offset decides nearly every risk set, and a Newton step then has no length to go by.
 */
public final class DampedNewton {
  private static final int MAX_STEPS = 500;
  private static final double LEVEL_GRADIENT = 1e-4;

  private DampedNewton() {}

  /**
   * Returns {@code direct} if that has come to level ground. Otherwise goes there from 0 on {@code
   * steering}, and minimizes {@code function} from that point.
   */
  public static <P extends Newton.Point> Optional<Newton.State<P>> rescue(
      Optional<Newton.State<P>> direct,
      Function<double[], P> function,
      Function<double[], P> steering,
      int size) {
    return direct
        .filter(state -> isLevel(state.point()))
        .or(() -> Newton.minimize(function, approach(steering, size)))
        .or(() -> direct);
  }

  private static boolean isLevel(Newton.Point point) {
    return Vectors.maxAbs(point.gradient()) < LEVEL_GRADIENT;
  }

  private static double[] approach(Function<double[], ? extends Newton.Point> function, int size) {
    double[] x = new double[size];
    Newton.Point point = function.apply(x);
    double damping = Vectors.maxAbs(point.gradient());
    for (int steps = 0; steps < MAX_STEPS && !isLevel(point); steps++) {
      double[] gradient = point.gradient();
      double[] step =
          Cholesky.of(Matrices.plusDiagonal(point.hessian(), Vectors.constant(size, damping)))
              .map(factor -> factor.solve(gradient))
              .orElse(new double[size]);
      double[] moved = Vectors.plus(x, -1, step);
      Newton.Point there = function.apply(moved);
      if (there.value() < point.value()) {
        x = moved;
        point = there;
        damping /= 3;
      } else {
        damping *= 4;
      }
    }
    return x;
  }
}

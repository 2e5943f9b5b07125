package org.survsel.core.numeric;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** BFGS updates of one Hessian, for functions whose Hessian costs as much as many gradients. */
public final class QuasiNewton {
  private static final int MAX_STEPS = 30;
  private static final double NEGLIGIBLE_STEP = 1e-10;

  /** From here on the Hessians that these steps save cost more than the steps that they add. */
  private static final int COSTLY_HESSIAN_TERMS = 12;

  /** A step, and the change of the gradient along it. */
  private record Secant(double[] step, double[] change, double curvature) {}

  private QuasiNewton() {}

  /**
   * The state at the minimum. Whatever is unusual gives {@code start} back, for Newton's method to
   * deal with.
   */
  public static <P extends Newton.Point> Newton.State<P> approach(
      Function<double[], P> function, Newton.State<P> start) {
    if (start.x().length < COSTLY_HESSIAN_TERMS) {
      return start;
    }
    List<Secant> secants = new ArrayList<>();
    double[] x = start.x();
    P point = start.point();
    double[] gradient = point.gradient();
    for (int steps = 0; steps < MAX_STEPS; steps++) {
      double[] step = Vectors.scaled(solve(start.factor(), secants, secants.size(), gradient), -1);
      if (Vectors.maxAbs(step) < NEGLIGIBLE_STEP) {
        return Newton.stateAt(x, point, point.hessian(), steps)
            .filter(Newton.State::converged)
            .orElse(start);
      }
      x = Vectors.plus(x, 1, step);
      P moved = function.apply(x);
      if (!(moved.value() <= point.value() + 1e-12 * Math.abs(point.value()))) {
        break;
      }
      double[] next = moved.gradient();
      double[] change = Vectors.plus(next, -1, gradient);
      secants.add(new Secant(step, change, Vectors.dot(step, change)));
      point = moved;
      gradient = next;
    }
    return start;
  }

  /** The updated inverse Hessian, after the first {@code count} secants, times a vector. */
  private static double[] solve(Cholesky first, List<Secant> secants, int count, double[] vector) {
    if (count == 0) {
      return first.solve(vector);
    }
    Secant last = secants.get(count - 1);
    double along = Vectors.dot(last.step(), vector) / last.curvature();
    double[] rest = solve(first, secants, count - 1, Vectors.plus(vector, -along, last.change()));
    return Vectors.plus(
        rest, along - Vectors.dot(last.change(), rest) / last.curvature(), last.step());
  }
}

package org.survsel.core.numeric;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Newton's method with step halving, for a convex function of standardized coefficients. */
public final class Newton {
  private static final int MAX_ITERATIONS = 200;
  private static final int MAX_HALVINGS = 40;
  private static final double NEGLIGIBLE_STEP = 1e-9;
  private static final double NEGLIGIBLE_GAIN = 1e-10;
  private static final double ROUNDING = 1e-12;

  private Newton() {}

  /** The function at one point. Derivatives are asked for only at points that are accepted. */
  public interface Point {
    double value();

    double[] gradient();

    double[][] hessian();
  }

  /**
   * Where the iteration stands.
   *
   * @param step the Newton step from x
   */
  public record State<P extends Point>(
      double[] x,
      P point,
      double[][] hessian,
      Cholesky factor,
      double[] step,
      double decrement,
      int iterations) {

    public boolean diverges(int j) {
      return keepsMoving(x[j], step[j]);
    }

    /** The coordinates that run off to infinity. */
    public int[] diverging() {
      return Vectors.where(x.length, this::diverges);
    }

    public boolean converged() {
      return IntStream.range(0, x.length).noneMatch(this::diverges);
    }
  }

  /** A point as a function of some of its coordinates. */
  public record Restricted<P extends Point>(P whole, int[] free) implements Point {
    @Override
    public double value() {
      return whole.value();
    }

    @Override
    public double[] gradient() {
      return Vectors.select(whole.gradient(), free);
    }

    @Override
    public double[][] hessian() {
      return Matrices.submatrix(whole.hessian(), free);
    }
  }

  /** Steps vanish at a minimum, but keep their length where the function levels off for ever. */
  public static boolean keepsMoving(double value, double step) {
    return Math.abs(step) > 1e-4 * Math.abs(value) + 1e-5;
  }

  /** Empty when the function is not strictly convex at the start. */
  public static <P extends Point> Optional<State<P>> minimize(
      Function<double[], P> function, double[] start) {
    P point = function.apply(start);
    if (!Double.isFinite(point.value())) {
      return Optional.empty();
    }
    return stateAt(start, point, point.hessian(), 0).map(first -> iterate(function, first));
  }

  /** Empty when the Hessian is not positive definite. */
  public static <P extends Point> Optional<State<P>> stateAt(
      double[] x, P point, double[][] hessian, int iterations) {
    return Cholesky.of(hessian)
        .map(
            factor -> {
              double[] descent = Vectors.scaled(point.gradient(), -1);
              double[] step = factor.solve(descent);
              return new State<>(
                  x, point, hessian, factor, step, Vectors.dot(descent, step), iterations);
            });
  }

  public static <P extends Point> State<P> iterate(Function<double[], P> function, State<P> first) {
    State<P> state = first;
    double previousLength = Double.POSITIVE_INFINITY;
    while (state.iterations() < MAX_ITERATIONS) {
      double length = Vectors.maxAbs(state.step());
      boolean levelledOff = state.decrement() < NEGLIGIBLE_GAIN && length > 0.9 * previousLength;
      Optional<State<P>> next =
          length < NEGLIGIBLE_STEP || levelledOff ? Optional.empty() : advance(function, state);
      if (next.isEmpty()) {
        break;
      }
      previousLength = length;
      state = next.get();
    }
    return state;
  }

  private static <P extends Point> Optional<State<P>> advance(
      Function<double[], P> function, State<P> state) {
    double ceiling = state.point().value() + ROUNDING * Math.abs(state.point().value());
    for (int halvings = 0; halvings < MAX_HALVINGS; halvings++) {
      double[] x = Vectors.plus(state.x(), Math.scalb(1.0, -halvings), state.step());
      P point = function.apply(x);
      if (point.value() <= ceiling) {
        Optional<State<P>> next = stateAt(x, point, point.hessian(), state.iterations() + 1);
        // A long step can land where the curvature has underflowed; a short one that does is the
        // end.
        if (next.isPresent() || state.decrement() < 1e-3) {
          return next;
        }
      }
    }
    return Optional.empty();
  }
}

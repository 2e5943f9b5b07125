package org.survsel.core.penalty;

import java.util.Optional;
import java.util.function.Function;
import org.survsel.core.numeric.DampedNewton;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.QuasiNewton;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/**
 * A loss as a function of the coefficients of some columns, for Newton's method.
 *
 * @param held a part of the linear predictor that does not move
 * @param ridge half of it times the squared coefficients is added
 */
public record LossFunction(
    Loss loss, double[][] columns, double[] held, double ridge, Workers workers)
    implements Function<double[], LossFunction.Point> {
  /** The function at some coefficients. */
  public record Point(LossFunction function, double[] beta, Loss.Point loss)
      implements Newton.Point {
    @Override
    public double value() {
      return loss.value() + function.ridge * Vectors.dot(beta, beta) / 2;
    }

    @Override
    public double[] gradient() {
      return Vectors.plus(
          Matrices.dots(function.columns, loss.gradient(), function.workers), function.ridge, beta);
    }

    @Override
    public double[][] hessian() {
      return Matrices.plusDiagonal(
          loss.hessian(function.columns, function.workers),
          Vectors.constant(beta.length, function.ridge));
    }
  }

  public LossFunction(Loss loss, double[][] columns, Workers workers) {
    this(loss, columns, new double[loss.rows()], 0, workers);
  }

  @Override
  public Point apply(double[] beta) {
    workers.checkCancelled();
    return new Point(this, beta, loss.at(Matrices.combine(held, columns, beta)));
  }

  /** From 0. Empty when the columns are collinear. */
  public Optional<Newton.State<Point>> minimum() {
    return rescued(Newton.minimize(this, new double[columns.length]));
  }

  /** The same, with fewer Hessians where the columns are many. */
  public Optional<Newton.State<Point>> minimumOfMany() {
    Point origin = apply(new double[columns.length]);
    return rescued(
        Newton.stateAt(origin.beta(), origin, origin.hessian(), 0)
            .map(start -> Newton.iterate(this, QuasiNewton.approach(this, start))));
  }

  private Optional<Newton.State<Point>> rescued(Optional<Newton.State<Point>> direct) {
    return loss.outcome().hasOffset()
        ? DampedNewton.rescue(direct, this, this, columns.length)
        : direct;
  }
}

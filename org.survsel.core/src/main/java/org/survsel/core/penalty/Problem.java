package org.survsel.core.penalty;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.survsel.core.numeric.DampedNewton;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.table.InputException;

/**
 * Minimize loss(X b) / n plus the cost of each block.
 *
 * @param columns of about unit variance
 * @param blocks in order, covering every column
 */
public record Problem(Loss loss, double[][] columns, List<Block> blocks) {

  /** Whether there are too few events for an unpenalized fit. */
  public boolean wide() {
    return columns.length >= loss.eventsSeen();
  }

  public Problem select(int[] rows) {
    return new Problem(loss.select(rows), Matrices.rows(columns, rows), blocks);
  }

  public double[] linearPredictor(Solution solution) {
    return Matrices.combine(
        new double[loss.rows()], Matrices.columns(columns, solution.columns()), solution.values());
  }

  int unpenalizedColumns() {
    return blocks.stream().filter(block -> !block.penalized()).mapToInt(Block::width).sum();
  }

  /** The unpenalized fit, where it exists and is finite. */
  Optional<Newton.State<Newton.Point>> unpenalizedFit(Workers workers) {
    if (wide()) {
      return Optional.empty();
    }
    return minimum(columns, new double[loss.rows()], workers).filter(Newton.State::converged);
  }

  /**
   * Minimizes the loss over some columns without a penalty, beside a part of the linear predictor
   * that is held. Empty when the columns are collinear.
   */
  public Optional<Newton.State<Newton.Point>> minimum(
      double[][] free, double[] held, Workers workers) {
    Function<double[], Newton.Point> function = beta -> pointAt(held, free, beta, workers);
    Optional<Newton.State<Newton.Point>> direct =
        Newton.minimize(function, new double[free.length]);
    return loss.outcome().hasOffset()
        ? DampedNewton.rescue(direct, function, function, free.length)
        : direct;
  }

  /** Of some columns alone, from a start that is near. */
  Optional<Newton.State<Newton.Point>> minimumFrom(
      double[] start, double[][] free, Workers workers) {
    double[] none = new double[loss.rows()];
    return Newton.minimize(beta -> pointAt(none, free, beta, workers), start);
  }

  /** The unpenalized fit, for a method that cannot do without. */
  Newton.State<Newton.Point> requireUnpenalizedFit(
      String method, String alternative, Workers workers) {
    return unpenalizedFit(workers)
        .orElseThrow(
            () ->
                new InputException(
                    method
                        + " starts from the unpenalized fit, which does not exist on these rows or"
                        + " on a part drawn from them: there are too few events for the terms, or a"
                        + " coefficient is infinite. Use "
                        + alternative
                        + "."));
  }

  double lossAt(double[] beta) {
    return loss.at(Matrices.combine(new double[loss.rows()], columns, beta)).value();
  }

  double[][] perRow(double[][] hessian) {
    return Arrays.stream(hessian)
        .map(column -> Vectors.scaled(column, 1 / loss.size()))
        .toArray(double[][]::new);
  }

  private Newton.Point pointAt(double[] held, double[][] free, double[] beta, Workers workers) {
    workers.checkCancelled();
    Loss.Point point = loss.at(Matrices.combine(held, free, beta));
    return new Newton.Point() {
      @Override
      public double value() {
        return point.value();
      }

      @Override
      public double[] gradient() {
        return Matrices.dots(free, point.gradient(), workers);
      }

      @Override
      public double[][] hessian() {
        return point.hessian(free, workers);
      }
    };
  }
}

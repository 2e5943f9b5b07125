package org.survsel.core.penalty;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.RowSubset;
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

  /** The gradient and the Hessian of the loss over n grow with this. */
  double eventRate() {
    return Math.min(1, loss.events() / loss.size());
  }

  public Problem select(RowSubset subset) {
    return new Problem(loss.select(subset), Matrices.rows(columns, subset.rows()), blocks);
  }

  public double[] linearPredictor(Solution solution) {
    return Matrices.combine(
        new double[loss.rows()], Matrices.columns(columns, solution.columns()), solution.values());
  }

  int unpenalizedColumns() {
    return blocks.stream().filter(block -> !block.penalized()).mapToInt(Block::width).sum();
  }

  /** The unpenalized fit, where it exists and is finite. */
  Optional<Newton.State<LossFunction.Point>> unpenalizedFit(Workers workers) {
    if (wide()) {
      return Optional.empty();
    }
    return new LossFunction(loss, columns, workers).minimum().filter(Newton.State::converged);
  }

  /** The unpenalized fit, for a method that cannot do without. */
  Newton.State<LossFunction.Point> requireUnpenalizedFit(
      String method, String alternative, Workers workers) {
    return unpenalizedFit(workers)
        .orElseThrow(
            () ->
                new InputException(
                    method
                        + " starts from the unpenalized fit, which does not exist on these rows or"
                        + " on a part drawn from them: there are too few events for the terms, or a"
                        + " coefficient is infinite.",
                    "Use " + alternative + "."));
  }

  double lossAt(double[] beta) {
    return loss.at(Matrices.combine(new double[loss.rows()], columns, beta)).value();
  }

  double[][] perRow(double[][] hessian) {
    return Arrays.stream(hessian)
        .map(column -> Vectors.scaled(column, 1 / loss.size()))
        .toArray(double[][]::new);
  }
}

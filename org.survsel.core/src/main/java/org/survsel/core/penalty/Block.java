package org.survsel.core.penalty;

import java.util.List;
import java.util.stream.IntStream;
import org.survsel.core.numeric.Vectors;

/**
 * The columns [from, to), which enter or leave a model together. With coefficients of Euclidean
 * norm t, the block costs p(unit * t) at weight * lambda.
 *
 * @param weight 0 for an unpenalized block
 * @param unit converts a standardized coefficient to the scale that is penalized
 */
public record Block(int from, int to, double weight, double unit) {
  public int width() {
    return to - from;
  }

  public boolean penalized() {
    return weight > 0;
  }

  static int[] columnsOf(List<Block> blocks) {
    return blocks.stream().flatMapToInt(block -> IntStream.range(block.from, block.to)).toArray();
  }

  Block movedTo(int start) {
    return new Block(start, start + width(), weight, unit);
  }

  double norm(double[] x) {
    return Vectors.norm(x, from, to);
  }

  double cost(Penalty penalty, double lambda, double norm) {
    return penalized()
        ? penalty.value(unit * norm, weight * lambda) + ridge(penalty, lambda) * norm * norm / 2
        : 0;
  }

  double slope(Penalty penalty, double lambda, double norm) {
    return penalized() ? unit * penalty.slope(unit * norm, weight * lambda) : 0;
  }

  double ridge(Penalty penalty, double lambda) {
    return penalized() ? unit * unit * penalty.ridge(lambda) : 0;
  }

  /** The distance of the gradient from the optimality conditions. */
  double violation(Penalty penalty, double lambda, double[] beta, double[] gradient) {
    double norm = norm(beta);
    if (norm == 0) {
      return Math.max(0, norm(gradient) - slope(penalty, lambda, 0));
    }
    double pull = slope(penalty, lambda, norm) / norm + ridge(penalty, lambda);
    double largest = 0;
    for (int j = from; j < to; j++) {
      largest = Math.max(largest, Math.abs(gradient[j] + pull * beta[j]));
    }
    return largest;
  }
}

package org.survsel.core.penalty;

import java.util.List;
import org.survsel.core.numeric.Vectors;

/**
 * The nonzero coefficients at one lambda.
 *
 * @param shrinkage for each, the diagonal of Fan and Li's local quadratic approximation, p'(t) / t,
 *     with the ridge part
 * @param ridge the ridge part alone
 * @param fraction Zou's s; NaN for other methods
 * @param exact whether it is a minimum of the loss itself, and not of an approximation
 */
public record Solution(
    double lambda,
    int[] columns,
    double[] values,
    double[] shrinkage,
    double[] ridge,
    double loss,
    double fraction,
    boolean exact) {
  /** With other values for the same columns, of which those that are 0 leave. */
  public Solution with(double[] otherValues, double otherLoss) {
    int[] kept = Vectors.where(columns.length, k -> otherValues[k] != 0);
    return new Solution(
        lambda,
        Vectors.select(columns, kept),
        Vectors.select(otherValues, kept),
        Vectors.select(shrinkage, kept),
        Vectors.select(ridge, kept),
        otherLoss,
        fraction,
        exact);
  }

  static Solution of(
      List<Block> blocks,
      Penalty penalty,
      double lambda,
      double[] beta,
      double loss,
      double fraction,
      boolean exact) {
    int[] columns = Vectors.where(beta.length, j -> beta[j] != 0);
    double[] shrinkage = new double[columns.length];
    double[] ridge = new double[columns.length];
    int next = 0;
    for (Block block : blocks) {
      for (; next < columns.length && columns[next] < block.to(); next++) {
        double norm = block.norm(beta);
        ridge[next] = block.ridge(penalty, lambda);
        shrinkage[next] = block.slope(penalty, lambda, norm) / norm + ridge[next];
      }
    }
    return new Solution(
        lambda, columns, Vectors.select(beta, columns), shrinkage, ridge, loss, fraction, exact);
  }
}

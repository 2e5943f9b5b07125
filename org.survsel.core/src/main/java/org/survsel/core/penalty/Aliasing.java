package org.survsel.core.penalty;

import java.util.Random;
import org.survsel.core.coding.Design;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Outcome;

/**
 * Finds the terms whose effect the data cannot tell apart from the others. That is a matter of the
 * risk sets alone, so it is judged without the offset, which can hide all information at the start.
 */
public final class Aliasing {
  /** A standardized term has information of about 1 per event; below this share it has none. */
  private static final double NO_INFORMATION = 1e-12;

  private static final double SAME_VALUE = 1e-10;

  private Aliasing() {}

  /** The positions of the columns that can be estimated under a loss. */
  public static int[] estimable(Loss loss, double[][] columns, Workers workers) {
    return estimable(loss.atEqualRisks().hessian(columns, workers), loss.outcome(), workers);
  }

  /** The same from an information matrix that no offset has entered. */
  public static int[] estimable(double[][] information, Outcome outcome, Workers workers) {
    double floor = NO_INFORMATION * outcome.eventWeight();
    return Cholesky.independentColumns(
        information, Vectors.of(information.length, j -> floor), workers);
  }

  public static int[] notConstant(Design design) {
    return Vectors.where(design.terms().size(), j -> !design.scalings().get(j).constant());
  }

  /**
   * Drops each standardized column that repeats an earlier one, up to sign, without a p-by-p
   * matrix: equal columns are neighbours when sorted by their product with a fixed vector.
   */
  public static int[] withoutDuplicates(double[][] columns, Workers workers) {
    int n = columns.length == 0 ? 0 : columns[0].length;
    Random random = new Random(1);
    double[] dots = Matrices.dots(columns, Vectors.of(n, i -> random.nextGaussian()), workers);
    int[] order = IndexSort.order(Vectors.of(dots.length, j -> Math.abs(dots[j])));
    boolean[] repeated = new boolean[columns.length];
    int original = 0;
    for (int k = 0; k < order.length; k++) {
      int j = order[k];
      if (k > 0
          && Vectors.maxAbs(
                  Vectors.plus(
                      columns[j], -Math.signum(dots[j] * dots[original]), columns[original]))
              < SAME_VALUE) {
        repeated[Math.max(j, original)] = true;
        original = Math.min(j, original);
      } else {
        original = j;
      }
    }
    return Vectors.where(columns.length, j -> !repeated[j]);
  }
}

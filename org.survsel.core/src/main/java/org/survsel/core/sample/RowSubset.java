package org.survsel.core.sample;

import org.jspecify.annotations.Nullable;
import org.survsel.core.numeric.Vectors;

/**
 * Some rows of an outcome. Of a row that stands for many subjects, only some may belong to it.
 *
 * @param shares for each of the rows, the factor on its weight; null where all are whole
 */
public record RowSubset(int[] rows, double @Nullable [] shares) {
  public static RowSubset of(int[] rows) {
    return new RowSubset(rows, null);
  }

  /** The rows whose share is not 0. */
  public static RowSubset ofShares(double[] shares) {
    int[] rows = Vectors.where(shares.length, i -> shares[i] > 0);
    return new RowSubset(rows, Vectors.select(shares, rows));
  }

  /** Of the row at this position among them. */
  public double share(int position) {
    return shares == null ? 1 : shares[position];
  }
}

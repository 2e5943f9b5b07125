package org.survsel.core.model;

import java.util.Arrays;
import org.survsel.core.table.InputException;

/**
 * The covariance of some of the estimates.
 *
 * @param terms their positions among the coefficients
 */
public record Covariance(int[] terms, double[][] values) {
  public static final Covariance NONE = new Covariance(new int[0], new double[0][]);

  public Covariance {
    if (values.length != terms.length
        || Arrays.stream(values).anyMatch(row -> row.length != terms.length)) {
      throw new InputException("The covariance matrix does not match its terms.");
    }
  }
}

package org.survsel.core.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.survsel.core.formula.Term;
import org.survsel.core.message.Require;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.table.InputException;

/**
 * What a model keeps of its imputations: how much they mattered, and how to fill a new row.
 *
 * @param count the completed tables; 1 if no value was missing
 * @param missingInformation for each coefficient; NaN where it has no standard error
 * @param parts those of the selected terms
 * @param correlation of the parts; empty where they are too many for the rows
 */
public record Imputation(
    int count,
    double[] missingInformation,
    List<Term.Part> parts,
    double[] means,
    double[] spreads,
    double[][] correlation) {
  /** Keeps parts that others explain entirely from making the correlation singular. */
  private static final double RIDGE = 1e-6;

  public Imputation {
    parts = List.copyOf(parts);
    int size = parts.size();
    Require.that(
        means.length == size
            && spreads.length == size
            && (correlation.length == 0 || correlation.length == size)
            && Arrays.stream(correlation).allMatch(row -> row.length == size),
        "The imputer does not match the terms.");
  }

  /** The inverse of the correlation; empty if that is. */
  public double[][] precision() {
    return Cholesky.of(
            Matrices.plusDiagonal(correlation, Vectors.constant(correlation.length, RIDGE)))
        .orElseThrow(
            () -> new InputException("The imputer's correlations are not those of any data."))
        .inverse(Workers.serial());
  }

  /**
   * Replaces each NaN among a row's parts by its mean given the others, as for normal variables.
   */
  Consumer<double[]> filler() {
    int size = parts.size();
    double[][] precision = precision();
    return values -> {
      int[] missing = Vectors.where(size, k -> Double.isNaN(values[k]));
      double[] known =
          Vectors.of(size, k -> Double.isNaN(values[k]) ? 0 : (values[k] - means[k]) / spreads[k]);
      double[] pull =
          precision.length == 0
              ? new double[missing.length]
              : Cholesky.of(Matrices.submatrix(precision, missing))
                  .orElseThrow()
                  .solve(
                      Vectors.of(missing.length, k -> Vectors.dot(precision[missing[k]], known)));
      for (int k = 0; k < missing.length; k++) {
        double value = means[missing[k]] - spreads[missing[k]] * pull[k];
        values[missing[k]] =
            parts.get(missing[k]).level() == null ? value : Math.max(0, Math.min(1, value));
      }
    };
  }
}

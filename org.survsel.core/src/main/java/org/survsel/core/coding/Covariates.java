package org.survsel.core.coding;

import java.util.Arrays;
import java.util.Map;
import org.survsel.core.cells.Factor;
import org.survsel.core.cells.Subtables;
import org.survsel.core.cells.TextColumns;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.MissingCodes;
import org.survsel.core.message.Warnings;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;

/** A covariate as the columns of a regression that needs no names. */
public final class Covariates {
  private Covariates() {}

  /** A column whose values only name groups: they stay distinct, and known codes are missing. */
  public static Column labels(Column column) {
    return TextColumns.asLabels(
        TextColumns.withoutCodes(column, MissingCodes.NONE.of(column.name())));
  }

  /**
   * Its numbers, or an indicator for each level but the commonest, rarest first. The rows must have
   * a value.
   */
  public static double[][] columns(Column column, Formula formula, int[] rows) {
    Covariate covariate = Covariate.of(column, formula, rows, Map.of(), new Warnings());
    Factor factor = covariate.factor();
    if (factor == null) {
      return new double[][] {Subtables.numbers(column, rows)};
    }
    int[] counts = factor.counts(i -> true);
    return Arrays.stream(IndexSort.order(Vectors.of(counts.length, level -> counts[level])))
        .limit(Math.max(1, counts.length - 1))
        .mapToObj(level -> Vectors.of(rows.length, i -> factor.codes()[i] == level ? 1 : 0))
        .toArray(double[][]::new);
  }
}

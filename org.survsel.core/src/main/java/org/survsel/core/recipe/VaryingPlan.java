package org.survsel.core.recipe;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.survsel.core.message.Require;

/**
 * The coefficients that vary with the exposure, which is the smooth column of the roles.
 *
 * @param bandwidth in the exposure's unit; empty to choose it
 * @param basisSize empty to choose it
 * @param lambdas of the functions' penalty; empty for a grid
 */
public record VaryingPlan(
    List<String> columns, OptionalDouble bandwidth, OptionalInt basisSize, double[] lambdas) {
  private static final int MAX_COLUMNS = 50;

  public VaryingPlan {
    columns = checked(columns);
    lambdas = SelectionPlan.falling(lambdas);
    basisSize.ifPresent(NumericOption.FUNCTION_BASIS_SIZE::checked);

    Require.that(
        bandwidth.stream().allMatch(width -> width > 0 && Double.isFinite(width)),
        "The bandwidth must be a positive number.");
  }

  /** The different columns, unless they are too many. */
  public static List<String> checked(List<String> columns) {
    Require.that(columns.size() <= MAX_COLUMNS, "At most " + MAX_COLUMNS + " columns can vary.");
    return columns.stream().distinct().toList();
  }

  boolean empty() {
    return columns.isEmpty() && bandwidth.isEmpty() && basisSize.isEmpty() && lambdas.length == 0;
  }
}

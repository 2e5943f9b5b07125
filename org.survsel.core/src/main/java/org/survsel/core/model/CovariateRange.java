package org.survsel.core.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.survsel.core.coding.Scaling;
import org.survsel.core.numeric.Vectors;

/**
 * Where a numeric covariate's training values lie. All are rounded, and the ends outward. With
 * {@code twoValues} no row lies between the ends.
 */
public record CovariateRange(
    String column,
    double min,
    double lowerQuartile,
    double upperQuartile,
    double max,
    boolean twoValues) {
  private static final int MOST_SORTED = 1000;

  /** From standardized values in an order that their content decides. */
  public static CovariateRange of(String column, double[] standardized, Scaling scaling) {
    int[] some = Vectors.evenlySpaced(standardized.length, MOST_SORTED);
    DoubleUnaryOperator raw = value -> scaling.mean() + scaling.scale() * value;
    double[] sorted = Vectors.of(some.length, k -> raw.applyAsDouble(standardized[some[k]]));
    Arrays.sort(sorted);
    double least = standardized[0];
    double most = least;
    for (double value : standardized) {
      least = value < least ? value : least;
      most = value > most ? value : most;
    }
    boolean twoValues = true;
    for (int i = 0; i < standardized.length && twoValues; i++) {
      twoValues = standardized[i] == least || standardized[i] == most;
    }
    double min = raw.applyAsDouble(least);
    double max = raw.applyAsDouble(most);
    double lower = Vectors.quantile(sorted, 0.25);
    double upper = Vectors.quantile(sorted, 0.75);
    double middle = upper - lower > 1e-9 * (max - min) ? upper - lower : max - min;
    return new CovariateRange(
        column,
        rounded(min + 1e-9 * (max - min), max - min, RoundingMode.FLOOR),
        rounded(lower, middle, RoundingMode.HALF_UP),
        rounded(upper, middle, RoundingMode.HALF_UP),
        rounded(max - 1e-9 * (max - min), max - min, RoundingMode.CEILING),
        twoValues);
  }

  /** To the second digit of a width. */
  public static double rounded(double value, double width, RoundingMode mode) {
    return width > 0 && Double.isFinite(width + value)
        ? BigDecimal.valueOf(value)
            .setScale(1 - (int) Math.floor(Math.log10(width) + 1e-9), mode)
            .doubleValue()
        : value;
  }

  /**
   * Beyond an end by half the range, or below a quarter of a positive minimum, as a wrong unit puts
   * it.
   */
  public boolean isFarFrom(double value) {
    double reach = (max - min) / 2;
    return value > max + reach || value < min - reach || (min > 0 && value < min / 4);
  }
}

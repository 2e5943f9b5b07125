package org.survsel.core.effects;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.survsel.core.cells.Factor;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Variable;
import org.survsel.core.message.Require;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Groups;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Column;

/**
 * Each subject's first row, which holds the covariates that were known at entry.
 *
 * @param rows positions in the sample, ascending
 */
record Subjects(Sample sample, Formula formula, int[] rows) {
  static Subjects of(Sample sample, Formula formula) {
    Outcome outcome = sample.outcome();
    Groups subjects = outcome.study().subjects();
    int[] first = new int[subjects.count()];
    Arrays.fill(first, -1);
    for (int i = 0; i < outcome.rows(); i++) {
      int known = first[subjects.of(i)];
      first[subjects.of(i)] = known < 0 || outcome.stop()[i] < outcome.stop()[known] ? i : known;
    }
    Arrays.sort(first);
    return new Subjects(sample, formula, first);
  }

  /** A count stands for so many subjects. */
  double[] weights() {
    return Vectors.select(sample.outcome().weight(), rows);
  }

  double[] numbers(String column) {
    return Vectors.select(sample.numbers(column), rows);
  }

  boolean isCategorical(String column) {
    return formula.isCategorical(column, sample.table().column(column).type());
  }

  /** For each subject, the position of its value among these; -1 for none. */
  int[] codes(String column, List<CovariateValue> values) {
    Column cells = sample.table().column(column);
    Map<String, Integer> positions = new HashMap<>();
    values.forEach(value -> positions.put(value.text(), positions.size()));
    return Arrays.stream(rows)
        .map(i -> positions.getOrDefault(cells.text(sample.rows()[i]), -1))
        .toArray();
  }

  /**
   * The levels of a category, the reference first, or the two values of a flag. Empty for any other
   * number.
   */
  List<CovariateValue> levels(String column) {
    Column cells = sample.table().column(column);
    if (!isCategorical(column)) {
      double[] two =
          Arrays.stream(numbers(column))
              .filter(x -> !Double.isNaN(x))
              .distinct()
              .limit(3)
              .sorted()
              .toArray();
      return two.length > 2 ? List.of() : Arrays.stream(two).mapToObj(CovariateValue::of).toList();
    }
    int[] present = Arrays.stream(sample.rows()).filter(row -> !cells.isMissing(row)).toArray();
    Require.that(present.length > 0, Wording.column(column, "has no values."));
    Variable variable = Factor.of(cells, present).variable();
    return Stream.concat(Stream.of(formula.referenceOf(variable)), variable.levels().stream())
        .distinct()
        .map(CovariateValue::ofLevel)
        .toList();
  }

  /**
   * What a column is compared at, the reference first: its levels, its quartiles or, if those tie,
   * its extremes.
   */
  List<CovariateValue> compared(String column) {
    List<CovariateValue> levels = levels(column);
    if (!levels.isEmpty()) {
      return levels;
    }
    double[] at = quantiles(numbers(column), weights(), 0.25, 0.75, 0, 1);
    return at[0] < at[1]
        ? List.of(CovariateValue.of(at[0]), CovariateValue.of(at[1]))
        : List.of(CovariateValue.of(at[2]), CovariateValue.of(at[3]));
  }

  /** Where a column is held while another moves: its reference level, or its median. */
  CovariateValue typical(String column) {
    List<CovariateValue> levels = levels(column);
    return levels.isEmpty()
        ? CovariateValue.of(quantiles(numbers(column), weights(), 0.5)[0])
        : levels.get(0);
  }

  /**
   * R's default quantiles, with a weight as so many rows. Missing values and weights of 0 do not
   * count.
   */
  static double[] quantiles(double[] x, double[] weight, double... shares) {
    int[] present = Vectors.where(x.length, i -> !Double.isNaN(x[i]) && weight[i] > 0);
    int[] order = Vectors.select(present, IndexSort.order(Vectors.select(x, present)));
    double[] upTo = Vectors.runningSums(Vectors.select(weight, order));
    DoubleUnaryOperator at =
        rank -> x[order[Math.min(order.length - 1, Vectors.countAtMost(upTo, rank + 1e-9))]];
    return Arrays.stream(shares)
        .map(
            share -> {
              if (order.length == 0) {
                return Double.NaN;
              }
              double rank = share * Math.max(0, upTo[upTo.length - 1] - 1);
              double low = at.applyAsDouble(Math.floor(rank));
              return low + (rank - Math.floor(rank)) * (at.applyAsDouble(Math.ceil(rank)) - low);
            })
        .toArray();
  }
}

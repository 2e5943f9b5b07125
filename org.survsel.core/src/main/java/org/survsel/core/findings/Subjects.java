package org.survsel.core.findings;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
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
public record Subjects(Sample sample, Formula formula, int[] rows) {
  public static Subjects of(Sample sample, Formula formula) {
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
  public double[] weights() {
    return Vectors.select(sample.outcome().weight(), rows);
  }

  public double[] numbers(String column) {
    return Vectors.select(sample.numbers(column), rows);
  }

  public boolean isCategorical(String column) {
    return formula.isCategorical(column, sample.table().column(column).type());
  }

  /** For each subject, the position of its value among these; -1 for none. */
  public int[] codes(String column, List<CovariateValue> values) {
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
  public List<CovariateValue> levels(String column) {
    Column cells = sample.table().column(column);
    if (!isCategorical(column)) {
      return flagValues(numbers(column));
    }
    int[] present = Arrays.stream(sample.rows()).filter(row -> !cells.isMissing(row)).toArray();
    Require.that(present.length > 0, Wording.column(column, "has no values."));
    return levels(Factor.of(cells, present).variable());
  }

  List<CovariateValue> levels(Variable variable) {
    return Stream.concat(Stream.of(formula.referenceOf(variable)), variable.levels().stream())
        .distinct()
        .map(CovariateValue::ofLevel)
        .toList();
  }

  /** Ascending; empty if there are more than two. */
  static List<CovariateValue> flagValues(double[] x) {
    double first = Double.NaN;
    double second = Double.NaN;
    for (double value : x) {
      if (Double.isNaN(value) || value == first || value == second) {
        continue;
      }
      if (!Double.isNaN(second)) {
        return List.of();
      }
      second = first;
      first = value;
    }
    return DoubleStream.of(first, second)
        .filter(value -> !Double.isNaN(value))
        .sorted()
        .mapToObj(CovariateValue::of)
        .toList();
  }

  /**
   * What a column is compared at, the reference first: its levels, its quartiles or, if those tie,
   * its extremes.
   */
  public List<CovariateValue> compared(String column) {
    List<CovariateValue> levels = levels(column);
    if (!levels.isEmpty()) {
      return levels;
    }
    return quartiles(quantiles(numbers(column), weights(), 0.25, 0.75, 0, 1));
  }

  /** From the two quartiles and the two extremes. */
  static List<CovariateValue> quartiles(double... at) {
    return at[0] < at[1]
        ? List.of(CovariateValue.of(at[0]), CovariateValue.of(at[1]))
        : List.of(CovariateValue.of(at[2]), CovariateValue.of(at[3]));
  }

  /**
   * R's default quantiles, with a weight as so many rows. Missing values and weights of 0 do not
   * count.
   */
  public static double[] quantiles(double[] x, double[] weight, double... shares) {
    int[] present = Vectors.where(x.length, i -> !Double.isNaN(x[i]) && weight[i] > 0);
    if (present.length > 0 && Arrays.stream(present).allMatch(i -> weight[i] == 1)) {
      // Selection takes linear time, where weights need a sort.
      Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
      percentile.setData(Vectors.select(x, present));
      return Arrays.stream(shares)
          .map(share -> percentile.evaluate(Math.max(Double.MIN_NORMAL, 100 * share)))
          .toArray();
    }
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

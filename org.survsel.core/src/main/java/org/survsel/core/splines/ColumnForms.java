package org.survsel.core.splines;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Shape;
import org.survsel.core.formula.Term;
import org.survsel.core.message.Require;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Eigen;
import org.survsel.core.numeric.Gram;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.table.Setting;

/**
 * The forms that a numeric column offers, which depend on its values alone.
 *
 * @param log null unless the column is skewed, and its logarithm less so and no line
 * @param bends of the natural spline, which is one of the logarithm if that is offered. On the rows
 *     they are uncorrelated with each other and with the line, and ordered by roughness (Demmler
 *     and Reinsch).
 */
public record ColumnForms(Term.Part line, Term.@Nullable Part log, List<Term.Part> bends) {
  private static final int FEWEST_FOR_LOG = 10;
  private static final int FEWEST_FOR_CURVE = 5;
  private static final MathContext TWO_DIGITS = new MathContext(2, RoundingMode.HALF_UP);
  private static final double LEAST_REMAINDER = 1e-10;

  /**
   * The logarithm of a column that lies far from 0, as a year does, has at least this correlation
   * with it. It fits as the line does, but has an absurd coefficient.
   */
  private static final double ALL_BUT_A_LINE = 0.999;

  /** The values that a column has, ascending, with weights that add to 1. */
  private record Values(double[] x, double[] weight) {
    static Values of(double[] all, double[] weights) {
      int[] present = Vectors.where(all.length, i -> !Double.isNaN(all[i]));
      int[] order = Vectors.select(present, IndexSort.order(Vectors.select(all, present)));
      double[] weight = Vectors.select(weights, order);
      return new Values(
          Vectors.select(all, order), Vectors.scaled(weight, 1 / Vectors.sum(weight)));
    }

    /** The position at which each different value first stands. */
    private int[] firsts() {
      return Vectors.where(x.length, i -> i == 0 || x[i] > x[i - 1]);
    }

    int distinct() {
      return firsts().length;
    }

    Values eachOnce() {
      double[] different = Vectors.select(x, firsts());
      return Values.of(different, Vectors.constant(different.length, 1));
    }

    /** Of several values that are equally common, the lowest goes. */
    Values withoutCommonest() {
      double commonest = x[0];
      double most = 0;
      double share = 0;
      for (int i = 0; i < x.length; i++) {
        share = i > 0 && x[i] == x[i - 1] ? share + weight[i] : weight[i];
        if (share > most + 1e-9) {
          commonest = x[i];
          most = share;
        }
      }
      double shared = commonest;
      return Values.of(Vectors.of(x.length, i -> x[i] == shared ? Double.NaN : x[i]), weight);
    }

    double[] distinctQuantiles(double[] shares) {
      return Arrays.stream(quantiles(shares)).distinct().toArray();
    }

    double[] centred(double[] y) {
      double mean = Vectors.dot(y, weight);
      return Vectors.of(y.length, i -> y[i] - mean);
    }

    double skewness(DoubleUnaryOperator function) {
      double[] y = centred(Vectors.of(x.length, i -> function.applyAsDouble(x[i])));
      double[] squares = Vectors.product(Vectors.product(y, y), weight);
      return Vectors.dot(squares, y) / Math.pow(Vectors.sum(squares), 1.5);
    }

    /** Of the values with a function of them. */
    double correlation(DoubleUnaryOperator function) {
      double[] own = centred(x);
      double[] y = centred(Vectors.of(x.length, i -> function.applyAsDouble(x[i])));
      double[] weighted = Vectors.product(own, weight);
      return Vectors.dot(weighted, y)
          / Math.sqrt(Vectors.dot(weighted, own) * Vectors.dot(Vectors.product(y, weight), y));
    }

    double[] quantiles(double[] shares) {
      double[] below = Vectors.runningSums(weight);
      return Arrays.stream(shares)
          .map(share -> x[Math.min(x.length - 1, Vectors.countAtMost(below, share - 1e-9))])
          .toArray();
    }
  }

  /**
   * Missing values are NaN. With {@code logged} the user has asked for the logarithm, which is then
   * offered whatever the values, and has no floor.
   */
  public static ColumnForms of(
      String column, double[] all, double[] weights, int knots, boolean logged) {
    Values values = Values.of(all, weights);
    int distinct = values.distinct();
    Shape.Log log = null;
    if (logged) {
      Require.that(
          distinct > 0 && values.x()[0] >= 0 && values.x()[values.x().length - 1] > 0,
          Wording.column(column, "has no logarithm, since its values are negative or all 0.")
              .mendedBy("Give it a curve instead.", Setting.SPLINE));
      log = logarithm(values.x(), false);
    } else if (distinct >= FEWEST_FOR_LOG && values.x()[0] >= 0) {
      log = offeredLogarithm(values);
    }
    return new ColumnForms(
        new Term.Part(column, null),
        log == null ? null : new Term.Part(column, null, new Shape(log, 0, List.of(), List.of())),
        distinct < FEWEST_FOR_CURVE
            ? List.of()
            : bends(values, log, knots(values, knots)).stream()
                .map(shape -> new Term.Part(column, null, shape))
                .toList());
  }

  /** The lower quartile, the median and the upper quartile. */
  public static double[] quartiles(double[] all, double[] weights) {
    return Values.of(all, weights).quantiles(new double[] {0.25, 0.5, 0.75});
  }

  /** The line, or the logarithm where it is offered, and the bends. */
  public List<Term.Part> widest() {
    return Stream.concat(Stream.of(log == null ? line : log), bends.stream()).toList();
  }

  private static Shape.@Nullable Log offeredLogarithm(Values values) {
    double skewness = values.skewness(x -> x);
    if (!(skewness > 1)) {
      return null;
    }
    Shape.Log log = logarithm(values.x(), true);
    return Math.abs(values.skewness(log::at)) < skewness
            && values.correlation(log::at) < ALL_BUT_A_LINE
        ? log
        : null;
  }

  private static Shape.Log logarithm(double[] sorted, boolean floored) {
    return sorted[0] > 0
        ? new Shape.Log(
            0,
            BigDecimal.valueOf(sorted[0])
                .round(new MathContext(2, RoundingMode.FLOOR))
                .doubleValue(),
            floored)
        : new Shape.Log(
            BigDecimal.valueOf(sorted[Vectors.countAtMost(sorted, 0)])
                .round(TWO_DIGITS)
                .doubleValue(),
            0,
            floored);
  }

  /**
   * Harrell's quantiles. Where so many rows share a value that some of these coincide, they are
   * taken of the other rows or, failing that too, of the different values.
   */
  private static double[] places(Values values, int count) {
    double outer = count == 3 ? 0.1 : 0.05;
    double[] shares = Vectors.grid(outer, 1 - outer, count);
    double[] places = values.distinctQuantiles(shares);
    if (places.length < count) {
      for (Values fewer : List.of(values.withoutCommonest(), values.eachOnce())) {
        double[] others = fewer.distinctQuantiles(shares);
        places = others.length > places.length ? others : places;
      }
    }
    return places;
  }

  private static double[] knots(Values values, int count) {
    double[] places = places(values, count);
    return places.length < 3
        ? new double[0]
        : Vectors.of(places.length, k -> knot(values, places, k));
  }

  /**
   * A place, rounded to the second digit of its distance from the next, and moved off any value
   * that a row has.
   */
  private static double knot(Values values, double[] places, int k) {
    double gap =
        Math.min(
            k == 0 ? Double.MAX_VALUE : places[k] - places[k - 1],
            k == places.length - 1 ? Double.MAX_VALUE : places[k + 1] - places[k]);
    int decimals = 1 - (int) Math.floor(Math.log10(gap) + 1e-9);
    BigDecimal knot = BigDecimal.valueOf(places[k]).setScale(decimals, RoundingMode.HALF_UP);
    // Upwards, and onto the lowest value if rounding fell below it, so that a logarithm exists.
    knot = knot.max(BigDecimal.valueOf(values.x()[0]).setScale(decimals, RoundingMode.CEILING));
    for (int finer = decimals + 1;
        finer < decimals + 8 && Arrays.binarySearch(values.x(), knot.doubleValue()) >= 0;
        finer++) {
      knot = knot.add(BigDecimal.valueOf(5, finer));
    }
    return knot.doubleValue();
  }

  private static List<Shape> bends(Values values, Shape.@Nullable Log log, double[] places) {
    List<Double> knots =
        Arrays.stream(places).map(x -> log == null ? x : log.at(x)).distinct().boxed().toList();
    if (knots.size() < 3) {
      return List.of();
    }
    int size = knots.size() - 1;
    Workers workers = Workers.serial();
    BiFunction<Integer, double[], Shape> shape =
        (order, weights) -> new Shape(log, order, knots, Arrays.stream(weights).boxed().toList());
    Shape line = shape.apply(1, Vectors.of(size, k -> k == 0 ? 1 : 0));
    double[] z =
        line.positions(
            log == null ? values.x() : Vectors.of(values.x().length, i -> log.at(values.x()[i])));
    double[][] columns =
        IntStream.range(0, size)
            .mapToObj(j -> shape.apply(1, Vectors.of(size, k -> k == j ? 1 : 0)))
            .map(each -> values.centred(each.ofPositions(z)))
            .toArray(double[][]::new);
    double[][] gram = Gram.of(columns, values.weight(), workers);
    int[] kept =
        Cholesky.independentColumns(
            gram, Vectors.of(size, j -> LEAST_REMAINDER * gram[j][j]), workers);
    if (kept.length < 2 || kept[0] != 0) {
      return List.of();
    }
    // The whitening is triangular, so all its columns but the first are what the line leaves.
    double[][] bends =
        Arrays.stream(Cholesky.of(Matrices.submatrix(gram, kept)).orElseThrow().whitening())
            .skip(1)
            .map(each -> Vectors.scatter(each, kept, size))
            .toArray(double[][]::new);
    double[][] smoothestLast =
        Eigen.of(roughness(Arrays.stream(bends).map(each -> shape.apply(1, each)).toList()))
            .vectors();
    return IntStream.rangeClosed(1, bends.length)
        .mapToObj(
            order -> {
              double[] weights =
                  Matrices.combine(new double[size], bends, smoothestLast[bends.length - order]);
              return shape.apply(order, Vectors.scaled(weights, weights[kept[1]] < 0 ? -1 : 1));
            })
        .toList();
  }

  /**
   * The integrals of the products of second derivatives. These are lines between the knots, so
   * Simpson's rule is exact.
   */
  private static double[][] roughness(List<Shape> shapes) {
    Shape first = shapes.get(0);
    double[] at = first.knots().stream().mapToDouble(first::position).toArray();
    int points = 3 * (at.length - 1);
    double[][] second =
        shapes.stream()
            .map(
                each ->
                    Vectors.of(
                        points,
                        p ->
                            each.derivative(
                                at[p / 3] + p % 3 * (at[p / 3 + 1] - at[p / 3]) / 2, 2)))
            .toArray(double[][]::new);
    return Gram.of(
        second,
        Vectors.of(points, p -> (p % 3 == 1 ? 4 : 1) * (at[p / 3 + 1] - at[p / 3]) / 6),
        Workers.serial());
  }
}

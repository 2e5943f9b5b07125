package org.survsel.validation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.InputException;

/** The figures of a simulation's replicates, with their Monte Carlo errors. */
record Replicates(List<double[]> rows) {
  /** A normal sample's median absolute deviation is this many standard deviations. */
  private static final double MAD_PER_SD = 0.6745;

  /** Replicate r draws from the same seed in every call, so methods meet the same data. */
  static Replicates run(int count, Function<Random, double[]> replicate) {
    List<double[]> rows =
        Arrays.stream(new SplittableRandom(1).longs(count).toArray())
            .parallel()
            .mapToObj(
                seed -> {
                  try {
                    return Optional.of(replicate.apply(new Random(seed)));
                  } catch (InputException e) {
                    return Optional.<double[]>empty();
                  }
                })
            .flatMap(Optional::stream)
            .toList();
    if (rows.size() < count) {
      Markdown.row(
          "(" + (count - rows.size()) + " of " + count + " fits for the next row were refused)");
    }
    return new Replicates(rows);
  }

  static double[] join(double[]... parts) {
    return Stream.of(parts).flatMapToDouble(Arrays::stream).toArray();
  }

  static double flag(boolean condition) {
    return condition ? 1 : 0;
  }

  double[] sorted(int figure) {
    return rows.stream().mapToDouble(row -> row[figure]).sorted().toArray();
  }

  double average(int figure) {
    return Vectors.sum(sorted(figure)) / rows.size();
  }

  /** The means of some figures that are shares, whose errors follow from the count. */
  String shares(int... figures) {
    return Arrays.stream(figures)
        .mapToObj(figure -> Markdown.number(average(figure), 3))
        .collect(Collectors.joining(", "));
  }

  String mean(int figure, int decimals) {
    double mean = average(figure);
    double squares =
        Arrays.stream(sorted(figure)).map(value -> (value - mean) * (value - mean)).sum();
    return withError(mean, Math.sqrt(squares) / rows.size(), decimals);
  }

  /** The error is half the distance between the order statistics one standard error away. */
  String median(int figure, int decimals) {
    double[] values = sorted(figure);
    double reach = 0.5 / Math.sqrt(values.length);
    return withError(
        quantile(values, 0.5),
        (quantile(values, 0.5 + reach) - quantile(values, 0.5 - reach)) / 2,
        decimals);
  }

  /** The papers' SD of an estimate, and the median of its standard errors. */
  String spreadAndError(int estimate, int error) {
    double[] values = sorted(estimate);
    double median = quantile(values, 0.5);
    double spread =
        quantile(
                Arrays.stream(values).map(value -> Math.abs(value - median)).sorted().toArray(),
                0.5)
            / MAD_PER_SD;
    return Markdown.number(spread, 3) + ", " + Markdown.number(quantile(sorted(error), 0.5), 3);
  }

  private static double quantile(double[] sorted, double share) {
    double position = share * (sorted.length - 1);
    return (sorted[(int) Math.floor(position)] + sorted[(int) Math.ceil(position)]) / 2;
  }

  private static String withError(double value, double error, int decimals) {
    return Markdown.number(value, decimals) + " ± " + Markdown.number(error, decimals);
  }
}

package org.survsel.core.inference;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.survsel.core.model.Baseline;
import org.survsel.core.model.CurveValue;
import org.survsel.core.model.FitStatistics;
import org.survsel.core.numeric.Distributions;
import org.survsel.core.numeric.Vectors;

/**
 * One value for each imputation of a table: a single one, unless missing values were filled in
 * several times. Whoever takes a figure from here gets it pooled, and need not know which it is.
 */
public record Imputations<T>(List<T> all) {
  /** An estimate with its confidence limits. */
  public record Band(double estimate, double lower, double upper) {}

  public T first() {
    return all.get(0);
  }

  public int count() {
    return all.size();
  }

  public <U> Imputations<U> map(Function<T, U> change) {
    return new Imputations<>(all.stream().map(change).toList());
  }

  public double mean(ToDoubleFunction<T> value) {
    return all.stream().mapToDouble(value).average().orElseThrow();
  }

  public double[] means(Function<T, double[]> values) {
    return Vectors.mean(map(values).all);
  }

  /** One imputation's values after another's, as the rows of their stack are. */
  public double[] joined(Function<T, double[]> values) {
    return all.stream().map(values).flatMapToDouble(Arrays::stream).toArray();
  }

  /**
   * What the differences between the imputations add to the variance of their mean, by Rubin's
   * rule.
   */
  public double between(ToDoubleFunction<T> value) {
    double mean = mean(value);
    return count() == 1
        ? 0
        : mean(each -> Math.pow(value.applyAsDouble(each) - mean, 2))
            * (count() + 1)
            / (count() - 1);
  }

  /** Each side is widened on its own, so that limits from a profile likelihood stay lopsided. */
  public Band band(Function<T, Band> band, double level) {
    Imputations<Band> bands = map(band);
    if (count() == 1) {
      return bands.first();
    }
    double estimate = bands.mean(Band::estimate);
    double further =
        Math.pow(Distributions.criticalValue(level, count() - 1.0), 2)
            * bands.between(Band::estimate);
    return new Band(
        estimate,
        estimate - Math.sqrt(further + bands.mean(each -> Math.pow(each.estimate - each.lower, 2))),
        estimate
            + Math.sqrt(further + bands.mean(each -> Math.pow(each.upper - each.estimate, 2))));
  }

  /** All imputations must have the same grid. */
  public List<CurveValue> curve(Function<T, List<CurveValue>> values, double level) {
    return byPosition(
        values,
        points -> {
          Band band =
              points.band(each -> new Band(each.estimate(), each.lower(), each.upper()), level);
          CurveValue at = points.first();
          return new CurveValue(at.term(), at.x(), at.x2(), band.estimate, band.lower, band.upper);
        });
  }

  /** Pools the first items of each imputation's list, then the second, and so on. */
  public <U, R> List<R> byPosition(Function<T, List<U>> items, Function<Imputations<U>, R> pool) {
    Imputations<List<U>> lists = map(items);
    return IntStream.range(0, lists.first().size())
        .mapToObj(k -> pool.apply(lists.map(list -> list.get(k))))
        .toList();
  }

  /**
   * On the log scale. With the mean coefficients, a prediction is then the mean of the imputations'
   * on that scale.
   */
  public List<Baseline> baselines(Function<T, List<Baseline>> byStratum) {
    return byPosition(
        byStratum,
        stratum ->
            count() == 1
                ? stratum.first()
                : new Baseline(
                    stratum.first().times(),
                    stratum.means(Baseline::logCumulativeHazard),
                    stratum.first().endOfFollowUp(),
                    null));
  }

  public FitStatistics statistics(Function<T, FitStatistics> statistics) {
    return FitStatistics.mean(map(statistics).all);
  }
}

package org.survsel.core.metrics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.survsel.core.inference.RobustVariance;
import org.survsel.core.model.Contrast;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Groups;

/**
 * A score of one model less that of another, on the same rows.
 *
 * @param time NaN for Harrell's C
 * @param threshold NaN but for the net benefit
 */
public record Comparison(
    String metric, double time, double threshold, double difference, double stdError) {
  private static final String NET_BENEFIT = "net_benefit";

  public Contrast contrast() {
    return Contrast.of(difference, stdError, 0.95);
  }

  /**
   * Rows are ranked within their fold and, if the models share them, within their strata. A row
   * that either model cannot predict is set aside.
   */
  public static List<Comparison> of(
      ObservedOutcomes observed,
      List<Predictions> two,
      int[] fold,
      boolean sameStrata,
      double[] times,
      double[] thresholds,
      Workers workers) {
    if (observed.outcome().hasIntervals()) {
      Pair pair = Pair.of(observed, two, fold, Predictions::logLikelihood);
      return List.of(
          pair.difference(
              Metric.LOG_LIKELIHOOD.key(),
              Double.NaN,
              pair.observed().rows() > 0,
              each -> each.meanLogLikelihood(pair.observed().outcome())));
    }
    List<Comparison> all = new ArrayList<>();
    int last = times.length - 1;
    BiFunction<Predictions, Integer, double[]> order =
        sameStrata ? Predictions::orderWithinStrata : Predictions::order;
    Pair whole = Pair.of(observed, two, fold, each -> order.apply(each, last));
    all.add(
        whole.difference(
            Metric.HARRELL_C.key(),
            Double.NaN,
            whole.observed().rows() > 0,
            each ->
                whole.concordance(
                    order.apply(each, last), sameStrata, Double.POSITIVE_INFINITY, workers)));
    for (int t = 0; t <= last; t++) {
      int at = t;
      double time = times[t];
      Pair pair = Pair.of(observed, two, fold, each -> each.hazards()[at]);
      boolean known = pair.observed().covers(time) && observed.fromTheOrigin();
      Supplier<Accuracy> accuracy =
          () -> new Accuracy(pair.observed(), new Censoring(pair.observed()), time, true);
      all.add(
          pair.difference(
              Metric.UNO_C.key(),
              time,
              known,
              each -> pair.concordance(order.apply(each, at), sameStrata, time, workers)));
      all.add(
          pair.difference(
              Metric.AUC.key(),
              time,
              known,
              each -> accuracy.get().auc(new Ranks(each.order(at)), Groups.of(pair.fold()))));
      all.add(
          pair.difference(
              Metric.BRIER.key(), time, known, each -> accuracy.get().brier(each.risks(at))));
      all.addAll(
          known
              ? pair.benefits(accuracy.get(), at, time, thresholds, workers)
              : Arrays.stream(thresholds)
                  .mapToObj(
                      threshold ->
                          new Comparison(NET_BENEFIT, time, threshold, Double.NaN, Double.NaN))
                  .toList());
    }
    return all;
  }

  /** Over the repeats of a cross-validation. */
  public static List<Comparison> mean(List<List<Comparison>> repeats) {
    return IntStream.range(0, repeats.get(0).size())
        .mapToObj(
            k -> {
              Comparison first = repeats.get(0).get(k);
              ToDoubleFunction<ToDoubleFunction<Comparison>> mean =
                  part ->
                      repeats.stream()
                          .map(each -> each.get(k))
                          .mapToDouble(part)
                          .filter(Double::isFinite)
                          .average()
                          .orElse(Double.NaN);
              return new Comparison(
                  first.metric,
                  first.time,
                  first.threshold,
                  mean.applyAsDouble(Comparison::difference),
                  mean.applyAsDouble(Comparison::stdError));
            })
        .toList();
  }

  /** The rows for which both models have a value. */
  private record Pair(ObservedOutcomes observed, List<Predictions> two, int[] fold) {
    static Pair of(
        ObservedOutcomes observed,
        List<Predictions> two,
        int[] fold,
        Function<Predictions, double[]> value) {
      double[] first = value.apply(two.get(0));
      double[] second = value.apply(two.get(1));
      int[] rows =
          Vectors.where(fold.length, i -> !Double.isNaN(first[i]) && !Double.isNaN(second[i]));
      return new Pair(
          observed.select(rows),
          two.stream().map(each -> each.select(rows)).toList(),
          Vectors.select(fold, rows));
    }

    Comparison difference(
        String metric, double time, boolean known, Function<Predictions, Statistic> score) {
      if (!known) {
        return new Comparison(metric, time, Double.NaN, Double.NaN, Double.NaN);
      }
      Statistic first = score.apply(two.get(0));
      Statistic second = score.apply(two.get(1));
      return new Comparison(
          metric, time, Double.NaN, first.value() - second.value(), error(first, second));
    }

    private double error(Statistic first, Statistic second) {
      return RobustVariance.standardError(
          Vectors.plus(first.influence(), -1, second.influence()), observed.outcome());
    }

    Statistic concordance(double[] order, boolean inStrata, double horizon, Workers workers) {
      return PairCounts.of(
          observed,
          new Ranks(order),
          inStrata ? Scoring.withinStrata(observed, fold) : Groups.of(fold),
          Double.isInfinite(horizon)
              ? Vectors.constant(order.length, 1)
              : new Censoring(observed).factorsByStratum(),
          horizon,
          true,
          workers);
    }

    /** The values are those of the decision curves, and the errors those of their weighted form. */
    List<Comparison> benefits(
        Accuracy accuracy, int t, double time, double[] thresholds, Workers workers) {
      List<double[]> risks = two.stream().map(each -> each.risks(t)).toList();
      List<List<CalibrationSummary.NetBenefit>> curves =
          risks.stream()
              .map(risk -> CalibrationSummary.netBenefit(observed, risk, time, thresholds, workers))
              .toList();
      return workers.map(
          thresholds.length,
          k ->
              new Comparison(
                  NET_BENEFIT,
                  time,
                  thresholds[k],
                  curves.get(0).get(k).model() - curves.get(1).get(k).model(),
                  error(
                      accuracy.netBenefit(risks.get(0), thresholds[k]),
                      accuracy.netBenefit(risks.get(1), thresholds[k]))));
    }
  }
}

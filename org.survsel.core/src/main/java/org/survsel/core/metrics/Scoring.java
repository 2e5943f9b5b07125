package org.survsel.core.metrics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.survsel.core.model.SurvivalCurve;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Groups;
import org.survsel.core.sample.Outcome;

/**
 * Computes the scores of forecasts for some rows. Every forecast gets the same list of metrics and
 * times. A row without a prediction at a time is set aside there.
 */
public final class Scoring {
  private static final List<Metric> OF_RISKS =
      List.of(
          Metric.AUC,
          Metric.BRIER,
          Metric.NULL_BRIER,
          Metric.SCALED_BRIER,
          Metric.OBSERVED_EXPECTED,
          Metric.CALIBRATION_SLOPE,
          Metric.ICI);

  private final ObservedOutcomes observed;
  private final double[] times;
  private final boolean errors;
  private final Workers workers;
  private final Censoring censoring;
  private final double[] unoFactors;

  /** Without {@code errors} scores have no limits, and take less time. */
  public Scoring(ObservedOutcomes observed, double[] times, boolean errors, Workers workers) {
    this.observed = observed;
    this.times = times;
    this.errors = errors;
    this.workers = workers;
    censoring = new Censoring(observed);
    unoFactors = censoring.factorsByStratum();
  }

  public List<Score> of(Predictions forecast) {
    return of(forecast, new int[observed.rows()]);
  }

  /** Rows are ranked only against those of their {@code fold}, whose model is theirs. */
  public List<Score> of(Predictions forecast, int[] fold) {
    return of(forecast, fold, new ConcurrentHashMap<>());
  }

  /**
   * Puts the smooth calibration of each time that has one into {@code smooths}, from any thread.
   */
  List<Score> of(
      Predictions forecast, int[] fold, Map<Double, CalibrationRegression.Smooth> smooths) {
    int[] known = forecast.known();
    if (known.length < fold.length && known.length > 0) {
      return on(known).of(forecast.select(known), Vectors.select(fold, known), smooths);
    }
    if (observed.outcome().hasIntervals()) {
      return List.of(
          forecast
              .meanLogLikelihood(observed.outcome())
              .score(Metric.LOG_LIKELIHOOD, Double.NaN, observed.outcome()));
    }
    Ranks ranks = new Ranks(forecast.score());
    // The concordances are one task, and the risks of each time another.
    List<List<Score>> found =
        workers.map(
            1 + times.length,
            task ->
                task == 0
                    ? concordances(forecast, ranks, fold)
                    : ofKnownRisks(forecast, ranks, task - 1, fold, smooths));
    List<Score> scores = new ArrayList<>(List.of(found.get(0).get(0)));
    for (int t = 0; t < times.length; t++) {
      double time = times[t];
      scores.add(found.get(0).get(1 + t));
      Map<Metric, Score> byMetric =
          found.get(1 + t).stream().collect(Collectors.toMap(Score::metric, score -> score));
      OF_RISKS.forEach(
          metric -> scores.add(byMetric.getOrDefault(metric, Score.unknown(metric, time))));
    }
    return scores;
  }

  /** Harrell's, and then Uno's at each time. */
  private List<Score> concordances(Predictions forecast, Ranks ranks, int[] fold) {
    int[] known = IntStream.range(0, times.length).map(t -> forecast.knownAt(t).length).toArray();
    int last =
        IntStream.range(0, times.length).filter(t -> known[t] == fold.length).max().orElse(0);
    Groups comparable = withinStrata(observed, fold);
    List<Score> scores = new ArrayList<>();
    scores.add(
        concordance(
            Metric.HARRELL_C, Double.NaN, ranks.of(forecast.orderWithinStrata(last)), comparable));
    for (int t = 0; t < times.length; t++) {
      scores.add(
          known[t] > 0 && observed.covers(times[t]) && observed.fromTheOrigin()
              ? concordance(
                  Metric.UNO_C, times[t], ranks.of(forecast.orderWithinStrata(t)), comparable)
              : Score.unknown(Metric.UNO_C, times[t]));
    }
    return scores;
  }

  private List<Score> ofKnownRisks(
      Predictions forecast,
      Ranks ranks,
      int t,
      int[] fold,
      Map<Double, CalibrationRegression.Smooth> smooths) {
    int[] rows = forecast.knownAt(t);
    if (rows.length == fold.length) {
      return ofRisks(forecast, ranks, t, fold, smooths);
    }
    return rows.length == 0
        ? List.of()
        : on(rows).ofRisks(forecast.select(rows), ranks, t, Vectors.select(fold, rows), smooths);
  }

  /** Of these rows, with the curve that each is predicted to follow. */
  Score integratedBrier(int[] rows, List<SurvivalCurve> curves, double horizon) {
    Scoring scoring = rows.length == observed.rows() ? this : on(rows);
    return IntegratedBrier.of(scoring.observed, scoring.censoring, curves, horizon, workers);
  }

  private Scoring on(int[] rows) {
    return new Scoring(observed.select(rows), times, errors, workers);
  }

  static Groups withinStrata(ObservedOutcomes observed, int[] fold) {
    int folds = Vectors.max(fold) + 1;
    int[] stratum = observed.outcome().stratum();
    return folds == 1
        ? Groups.of(stratum)
        : Groups.of(
            IndexSort.denseRanks(
                Vectors.of(fold.length, i -> (double) stratum[i] * folds + fold[i])));
  }

  /** Harrell's has no time, and no weights for censoring. */
  private Score concordance(Metric metric, double time, Ranks ranks, Groups comparable) {
    double[] order = ranks.score();
    int[] rows = Vectors.where(order.length, i -> !Double.isNaN(order[i]));
    if (rows.length < order.length) {
      return rows.length == 0
          ? Score.unknown(metric, time)
          : on(rows)
              .concordance(
                  metric, time, new Ranks(Vectors.select(order, rows)), comparable.select(rows));
    }
    boolean uno = metric == Metric.UNO_C;
    return PairCounts.of(
            observed,
            ranks,
            comparable,
            uno ? unoFactors : Vectors.constant(order.length, 1),
            uno ? time : Double.POSITIVE_INFINITY,
            errors,
            workers)
        .score(metric, time, observed.outcome());
  }

  private List<Score> ofRisks(
      Predictions forecast,
      Ranks ranks,
      int t,
      int[] fold,
      Map<Double, CalibrationRegression.Smooth> smooths) {
    double time = times[t];
    List<Score> scores = new ArrayList<>();
    if (!observed.covers(time)) {
      return scores;
    }
    CalibrationRegression recalibration =
        recalibration(observed, forecast.hazards()[t], time, errors, workers);
    scores.add(recalibration.slope(withinStrata(observed, fold)));
    if (!observed.parts()) {
      recalibration
          .smooth()
          .ifPresent(
              smooth -> {
                scores.add(smooth.ici());
                smooths.put(time, smooth);
              });
    }
    if (observed.fromTheOrigin()) {
      Outcome outcome = observed.outcome();
      Accuracy accuracy = new Accuracy(observed, censoring, time, errors);
      double[] risk = forecast.risks(t);
      Statistic brier = accuracy.brier(risk);
      Statistic share = accuracy.observedRisk();
      Statistic empty =
          share.combined(
              share, share.value() * (1 - share.value()), 1 - share.value(), -share.value());
      double ratio = brier.value() / empty.value();
      scores.add(
          accuracy
              .auc(ranks.of(forecast.order(t)), Groups.of(fold))
              .score(Metric.AUC, time, outcome));
      scores.add(brier.score(Metric.BRIER, time, outcome));
      scores.add(empty.score(Metric.NULL_BRIER, time, outcome));
      if (empty.value() > 0) {
        scores.add(
            brier
                .combined(empty, 1 - ratio, -1 / empty.value(), ratio / empty.value())
                .score(Metric.SCALED_BRIER, time, outcome));
        scores.add(accuracy.observedOverExpected(risk));
      }
    }
    return scores;
  }

  static CalibrationRegression recalibration(
      ObservedOutcomes observed, double[] hazards, double time, boolean errors, Workers workers) {
    return observed.hasCompeting()
        ? new PseudoRecalibration(observed, hazards, time, errors)
        : new CoxRecalibration(observed, hazards, time, errors, workers);
  }
}

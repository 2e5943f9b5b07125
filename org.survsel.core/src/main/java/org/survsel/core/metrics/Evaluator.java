package org.survsel.core.metrics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.survsel.core.design.Outcome;
import org.survsel.core.design.Roles;
import org.survsel.core.design.Wording;
import org.survsel.core.likelihood.Concordance;
import org.survsel.core.likelihood.KaplanMeier;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.SurvivalCurve;
import org.survsel.core.numeric.Distributions;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Table;

/**
 * Scores a model on rows with known outcomes.
 *
 * @param roles the outcome columns of the scored table
 * @param times ascending; empty for the quartiles of the model's event times
 */
public record Evaluator(
    FittedModel model, Roles roles, double[] times, int riskGroups, int calibrationGroups) {
  private static final int INTEGRATION_STEPS = 100;

  public Evaluation evaluate(
      Table table, List<String> earlierWarnings, Workers workers, Progress progress) {
    List<String> warnings = new ArrayList<>(earlierWarnings);
    progress.report(0, "Predicting");
    ScoredRows rows = ScoredRows.of(model, roles, table, warnings, workers);
    Outcome outcome = rows.outcome();
    double[] linearPredictor = rows.each(SurvivalCurve::linearPredictor);
    double[] horizons = times.length > 0 ? times : quartiles(rows.endOfPredictions());
    Accuracy accuracy = new Accuracy(outcome);
    DoublePredicate covered = time -> accuracy.covers(time) && time <= rows.endOfPredictions();
    List<String> late =
        Arrays.stream(horizons).filter(covered.negate()).mapToObj(Cells::format).toList();
    if (!late.isEmpty()) {
      warnings.add(
          "Follow-up in the model or in the table ends too early to score at time "
              + Wording.list(late)
              + ".");
    }
    warnOfLaterStarts(rows, warnings);
    double[] unoWeights = accuracy.unoWeights();
    KaplanMeier overall = KaplanMeier.ofEvents(outcome, outcome.weight());
    List<Evaluation.AtTime> atTimes = new ArrayList<>();
    List<Evaluation.Calibration> calibration = new ArrayList<>();
    for (double time : horizons) {
      progress.report((1.0 + atTimes.size()) / (horizons.length + 2), "Scoring");
      if (covered.test(time) && rows.parts().isEmpty()) {
        calibration.addAll(calibration(rows, time));
      }
      double unknown = Double.NaN;
      atTimes.add(
          !covered.test(time) || outcome.start() != null
              ? new Evaluation.AtTime(time, unknown, unknown, unknown, unknown, unknown)
              : new Evaluation.AtTime(
                  time,
                  Concordance.weighted(
                      outcome,
                      linearPredictor,
                      i -> outcome.stop()[i] <= time ? unoWeights[i] : 0,
                      workers),
                  accuracy.auc(time, ranking(rows, time)),
                  accuracy.brier(time, rows.risks(time)),
                  overall.at(time) * (1 - overall.at(time)),
                  integratedBrier(rows, accuracy, time, workers)));
    }
    double lastTime = Math.min(rows.endOfPredictions(), horizons[horizons.length - 1]);
    RiskGroups groups = RiskGroups.of(outcome, ranking(rows, lastTime), riskGroups);
    List<Evaluation.Group> curves =
        IntStream.range(0, groups.count())
            .mapToObj(
                g ->
                    new Evaluation.Group(
                        g + 1, groups.rows(g), KaplanMeier.ofEvents(outcome, groups.weights(g))))
            .toList();
    return new Evaluation(
        outcome.study().subjects().count(),
        table.rowCount() - rows.rowsDropped(),
        outcome.eventRows(),
        rows.rowsDropped(),
        rows.events(),
        Concordance.harrell(outcome, linearPredictor, workers),
        atTimes,
        calibration,
        curves,
        groups.logRank(workers),
        warnings);
  }

  private static void warnOfLaterStarts(ScoredRows rows, List<String> warnings) {
    if (rows.outcome().start() != null) {
      warnings.add(
          "Censoring weights need rows that are followed from time 0. With a start column, Uno's"
              + " concordance, AUC and Brier scores are missing.");
    }
    rows.parts()
        .ifPresent(
            parts ->
                warnings.add(
                    parts.description()
                        + ", so they are parts of subjects. There is no calibration: a prediction"
                        + " holds a row's covariates fixed from time 0, and no subject was"
                        + " followed in that way."));
  }

  private double[] quartiles(double end) {
    double[] eventTimes =
        model.baselines().stream()
            .flatMapToDouble(baseline -> Arrays.stream(baseline.times()))
            .sorted()
            .toArray();
    return IntStream.rangeClosed(1, 3)
        .mapToDouble(q -> Math.min(end, eventTimes[(int) ((eventTimes.length - 1L) * q / 4)]))
        .distinct()
        .toArray();
  }

  /**
   * Linear predictors of different strata, or of known and new clusters, cannot be compared;
   * cumulative hazards can.
   */
  private double[] ranking(ScoredRows rows, double time) {
    boolean comparable =
        model.baselines().size() == 1
            && model.hazard().match(proportional -> true, frailty -> false, additive -> true);
    return rows.each(
        comparable ? SurvivalCurve::linearPredictor : curve -> curve.cumulativeHazard(time));
  }

  /** The mean of the Brier scores at the left ends of equal steps from 0 to the horizon. */
  private static double integratedBrier(
      ScoredRows rows, Accuracy accuracy, double horizon, Workers workers) {
    return workers
        .map(
            INTEGRATION_STEPS,
            step -> {
              double time = horizon * step / INTEGRATION_STEPS;
              return accuracy.brier(time, rows.risks(time));
            })
        .stream()
        .mapToDouble(Double::doubleValue)
        .average()
        .orElseThrow();
  }

  private List<Evaluation.Calibration> calibration(ScoredRows rows, double time) {
    RiskGroups groups = RiskGroups.of(rows.outcome(), ranking(rows, time), calibrationGroups);
    double[] risks = rows.risks(time);
    double z = Distributions.normalCriticalValue(0.95);
    return IntStream.range(0, groups.count())
        .mapToObj(
            g -> {
              double[] weights = groups.weights(g);
              KaplanMeier curve = KaplanMeier.ofEvents(rows.outcome(), weights);
              // A curve that has reached 0 stays there; any other is unknown past its last row.
              double known = time <= curve.endOfFollowUp() || curve.at(time) == 0 ? 1 : Double.NaN;
              return new Evaluation.Calibration(
                  time,
                  g + 1,
                  groups.rows(g),
                  1 - Vectors.dot(risks, weights) / Vectors.sum(weights),
                  known * curve.at(time),
                  known * curve.limit(time, -z),
                  known * curve.limit(time, z));
            })
        .toList();
  }
}

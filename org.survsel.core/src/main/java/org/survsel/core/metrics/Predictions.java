package org.survsel.core.metrics;

import java.util.Arrays;
import org.survsel.core.message.Require;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Ranking;
import org.survsel.core.model.RowPredictor;
import org.survsel.core.model.SurvivalCurve;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Table;

/**
 * What a model predicts for some rows.
 *
 * @param score the linear predictor, negated where that lengthens time; NaN for a row without a
 *     prediction
 * @param hazards for each time, -log(1 - risk); NaN where the model does not reach it
 * @param logLikelihood of each row's interval, where events have no exact times; may be empty
 *     otherwise
 */
public record Predictions(
    double[] score, double[][] hazards, Ranking ranking, double[] logLikelihood) {
  public Predictions(double[] score, double[][] hazards, Ranking ranking) {
    this(score, hazards, ranking, new double[0]);
  }

  /**
   * Of some rows of a sample. With {@code marginal} a frailty model takes every cluster for a new
   * one.
   */
  public static Predictions of(
      FittedModel model,
      Sample sample,
      int[] rows,
      double[] times,
      boolean marginal,
      Workers workers) {
    Table table = sample.table();
    RowPredictor predictor = new RowPredictor(model, table.schema(), marginal);
    Predictions forecast = unknown(rows.length, times.length, model.ranking());
    workers.forEach(
        rows.length,
        100L * (model.selected().size() + times.length),
        i ->
            predictor
                .predict(table.row(sample.rows()[rows[i]]), 0)
                .curve()
                .ifPresent(curve -> forecast.set(i, curve, times, sample.outcome(), rows[i])));
    return forecast;
  }

  public static Predictions unknown(int rows, int times, Ranking ranking) {
    double[][] hazards = new double[times][];
    Arrays.setAll(hazards, t -> Vectors.constant(rows, Double.NaN));
    return new Predictions(
        Vectors.constant(rows, Double.NaN), hazards, ranking, Vectors.constant(rows, Double.NaN));
  }

  /** {@code position} is the row's in the outcome. */
  void set(int row, SurvivalCurve curve, double[] times, Outcome outcome, int position) {
    score[row] = curve.riskScore();
    if (outcome.hasIntervals()) {
      logLikelihood[row] = logLikelihood(curve, outcome, position);
    }
    for (int t = 0; t < times.length; t++) {
      hazards[t][row] = curve.hazardOfRisk(times[t]);
    }
  }

  /** Copies the other's rows to these places. */
  public void set(int[] rows, Predictions other) {
    for (int i = 0; i < rows.length; i++) {
      score[rows[i]] = other.score[i];
      logLikelihood[rows[i]] = other.logLikelihood[i];
      for (int t = 0; t < hazards.length; t++) {
        hazards[t][rows[i]] = other.hazards[t][i];
      }
    }
  }

  public Predictions select(int[] rows) {
    return new Predictions(
        Vectors.select(score, rows),
        Matrices.rows(hazards, rows),
        ranking,
        logLikelihood.length == 0 ? logLikelihood : Vectors.select(logLikelihood, rows));
  }

  /** The rows that have a prediction. */
  public int[] known() {
    return Vectors.where(score.length, i -> !Double.isNaN(score[i]));
  }

  int[] knownAt(int t) {
    return Vectors.where(score.length, i -> !Double.isNaN(hazards[t][i]));
  }

  public double[] risks(int t) {
    return Vectors.of(score.length, i -> -Math.expm1(-hazards[t][i]));
  }

  /** What orders the risks of any two rows at a time. */
  double[] order(int t) {
    return ranking == Ranking.EVERYWHERE ? score : hazards[t];
  }

  /** The same for two rows of a stratum. */
  double[] orderWithinStrata(int t) {
    return ranking == Ranking.NOWHERE ? hazards[t] : score;
  }

  private static double logLikelihood(SurvivalCurve curve, Outcome outcome, int row) {
    Require.that(
        Double.isInfinite(curve.reach()),
        "Events without exact times can be scored only for a parametric model.");

    double[] start = outcome.start();
    double stop = outcome.stop()[row];
    double entered = start == null ? 0 : curve.cumulativeHazard(start[row]);
    if (outcome.event()[row] && outcome.freeUntil(row) == stop) {
      return entered + curve.logDensity(stop);
    }
    double survived = curve.cumulativeHazard(outcome.freeUntil(row));
    return entered
        - survived
        + (outcome.event()[row]
            ? Math.log(-Math.expm1(survived - curve.cumulativeHazard(stop)))
            : 0);
  }

  /** The mean log likelihood of a subject. */
  Statistic meanLogLikelihood(Outcome outcome) {
    double[] standing = outcome.standing();
    double total = Vectors.sum(standing);
    double mean = Vectors.dot(outcome.weight(), logLikelihood) / total;
    return new Statistic(
        mean,
        Vectors.of(
            score.length,
            i -> (outcome.weight()[i] * logLikelihood[i] - standing[i] * mean) / total));
  }
}

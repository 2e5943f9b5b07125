package org.survsel.core.metrics;

import java.util.Arrays;
import org.survsel.core.model.CauseSpecificHazard;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.FrailtyHazard;
import org.survsel.core.model.RowPredictor;
import org.survsel.core.model.SurvivalCurve;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.table.Table;

/**
 * What a model predicts for some rows.
 *
 * @param score the linear predictor; NaN for a row without a prediction
 * @param hazards for each time, -log(1 - risk); NaN where the model does not reach it
 */
public record Forecast(double[] score, double[][] hazards, Ranking ranking) {
  /** Where the score orders the risks at every time. */
  public enum Ranking {
    EVERYWHERE,
    WITHIN_STRATA,
    NOWHERE
  }

  /** Linear predictors of different strata, or of known and new clusters, cannot be compared. */
  public static Ranking rankingOf(FittedModel model) {
    if (model.hazard() instanceof CauseSpecificHazard || model.changesWithTime()) {
      return Ranking.NOWHERE;
    }
    boolean comparable =
        model.baselines().size() == 1 && !(model.hazard() instanceof FrailtyHazard);
    return comparable ? Ranking.EVERYWHERE : Ranking.WITHIN_STRATA;
  }

  /**
   * Of some rows of a table. With {@code marginal} a frailty model takes every cluster for a new
   * one.
   */
  public static Forecast of(
      FittedModel model,
      Table table,
      int[] rows,
      double[] times,
      boolean marginal,
      Workers workers) {
    RowPredictor predictor = new RowPredictor(model, table.schema(), marginal);
    Forecast forecast = unknown(rows.length, times.length, rankingOf(model));
    workers.forEach(
        rows.length,
        100L * (model.selected().size() + times.length),
        i ->
            predictor
                .predict(table.row(rows[i]), 0)
                .curve()
                .ifPresent(curve -> forecast.set(i, curve, times)));
    return forecast;
  }

  public static Forecast unknown(int rows, int times, Ranking ranking) {
    double[][] hazards = new double[times][];
    Arrays.setAll(hazards, t -> Vectors.constant(rows, Double.NaN));
    return new Forecast(Vectors.constant(rows, Double.NaN), hazards, ranking);
  }

  void set(int row, SurvivalCurve curve, double[] times) {
    score[row] = curve.linearPredictor();
    for (int t = 0; t < times.length; t++) {
      hazards[t][row] = curve.hazardOfRisk(times[t]);
    }
  }

  /** Copies the other's rows to these places. */
  public void set(int[] rows, Forecast other) {
    for (int i = 0; i < rows.length; i++) {
      score[rows[i]] = other.score[i];
      for (int t = 0; t < hazards.length; t++) {
        hazards[t][rows[i]] = other.hazards[t][i];
      }
    }
  }

  public Forecast select(int[] rows) {
    return new Forecast(Vectors.select(score, rows), Matrices.rows(hazards, rows), ranking);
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
}

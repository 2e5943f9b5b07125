package org.survsel.core.metrics;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Gram;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Groups;

/**
 * With competing events: by regressions of pseudo-values on the predicted risk, as van Geloven and
 * others (2022) recommend. A row's pseudo-value is the observed risk plus its influence on that.
 */
record PseudoRecalibration(ObservedOutcomes observed, double[] hazards, double time, boolean errors)
    implements CalibrationRegression {
  /** Neighbours are within this share of the rows, on either side. */
  private static final double BANDWIDTH = 0.05;

  private static final int MOST_STEPS = 100;

  private double[] pseudoValues() {
    double[] weight = observed.outcome().weight();
    Statistic risk = new Accuracy(observed, new Censoring(observed), time, true).observedRisk();
    double total = Vectors.sum(weight);
    return Vectors.of(weight.length, i -> risk.value() + total * risk.influence()[i] / weight[i]);
  }

  /** Least squares with the complementary log-log link, by Gauss and Newton's steps. */
  @Override
  public Score slope(Groups comparable) {
    Score unknown = Score.unknown(Metric.CALIBRATION_SLOPE, time);
    if (!observed.fromTheOrigin()) {
      return unknown;
    }
    double[] y = pseudoValues();
    double[] weight = observed.outcome().weight();
    double[][] design = {Vectors.constant(y.length, 1), CalibrationRegression.logHazards(hazards)};
    double[] beta = {0, 1};
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      double[] hazard = Arrays.stream(Matrices.times(design, beta)).map(Math::exp).toArray();
      double[] gain = Vectors.of(y.length, i -> hazard[i] * Math.exp(-hazard[i]));
      double[] score =
          Vectors.of(y.length, i -> weight[i] * gain[i] * (y[i] + Math.expm1(-hazard[i])));
      double[][] information =
          Gram.of(
              design, Vectors.of(y.length, i -> weight[i] * gain[i] * gain[i]), Workers.serial());
      Optional<Cholesky> factor =
          Cholesky.of(information)
              .filter(
                  found ->
                      found.logDeterminant()
                          > Math.log(1e-10 * information[0][0] * information[1][1]));
      if (factor.isEmpty()) {
        break;
      }
      double[] step =
          factor.get().solve(new double[] {Vectors.sum(score), Vectors.dot(score, design[1])});
      Vectors.addScaled(beta, Math.min(1, 1 / Vectors.maxAbs(step)), step);
      if (Vectors.maxAbs(step) < 1e-9) {
        double[] influence =
            Vectors.product(score, Matrices.times(design, factor.get().solve(new double[] {0, 1})));
        return new Statistic(beta[1], errors ? influence : new double[0])
            .score(Metric.CALIBRATION_SLOPE, time, observed.outcome());
      }
    }
    return unknown;
  }

  /** The mean pseudo-value of the nearest neighbours by rank, as in prodlim::meanNeighbors. */
  @Override
  public Optional<Smooth> smooth() {
    if (!observed.fromTheOrigin()) {
      return Optional.empty();
    }
    double[] y = pseudoValues();
    double[] risk = Vectors.of(y.length, i -> -Math.expm1(-hazards[i]));
    double[] share =
        Vectors.scaled(observed.outcome().weight(), 1 / Vectors.sum(observed.outcome().weight()));
    Neighbours near = Neighbours.of(risk, y, share);
    DoubleUnaryOperator curve = near::mean;
    double[] gap = Vectors.of(y.length, i -> curve.applyAsDouble(risk[i]) - risk[i]);
    Statistic ici =
        new Statistic(
            Vectors.dot(share, Vectors.of(y.length, i -> Math.abs(gap[i]))),
            Vectors.of(
                errors ? y.length : 0,
                i -> share[i] * Math.signum(gap[i]) * (y[i] - risk[i] - gap[i])));
    return Optional.of(
        new Smooth(
            curve,
            predicted -> band(near, y, share, predicted),
            ici.score(Metric.ICI, time, observed.outcome())));
  }

  /** Each point is a mean, on which only its neighbours have an influence. */
  private double[][] band(Neighbours near, double[] y, double[] share, double[] predicted) {
    double[][] limits = new double[2][predicted.length];
    for (int k = 0; k < predicted.length; k++) {
      double mean = near.mean(predicted[k]);
      int from = near.end(predicted[k], -1);
      int to = near.end(predicted[k], 1);
      double[] influence = new double[y.length];
      for (int at = from; at < to; at++) {
        int i = near.order()[at];
        influence[i] = share[i] * (y[i] - mean) / (near.shares()[to] - near.shares()[from]);
      }
      double error =
          new Statistic(mean, influence).score(Metric.ICI, time, observed.outcome()).stdError();
      limits[0][k] = Math.max(0, mean - Score.Z * error);
      limits[1][k] = Math.min(1, mean + Score.Z * error);
    }
    return limits;
  }

  /**
   * The rows in the order of their risks, with running sums of their shares and of those times
   * their pseudo-values.
   */
  private record Neighbours(
      int[] order, double[] sorted, double[] ranks, double[] shares, double[] sums) {
    static Neighbours of(double[] risk, double[] y, double[] share) {
      int[] order = IndexSort.order(risk);
      double[] sorted = Vectors.select(risk, order);
      double[] shares = new double[y.length + 1];
      double[] sums = new double[y.length + 1];
      for (int k = 0; k < y.length; k++) {
        shares[k + 1] = shares[k] + share[order[k]];
        sums[k + 1] = sums[k] + share[order[k]] * y[order[k]];
      }
      return new Neighbours(
          order,
          sorted,
          Vectors.of(y.length, k -> shares[Vectors.countAtMost(sorted, sorted[k])]),
          shares,
          sums);
    }

    /** Where the neighbours of a risk end, below it for a side of -1 and above it for 1. */
    int end(double risk, int side) {
      double rank = shares[Vectors.countAtMost(sorted, Math.max(risk, sorted[0]))];
      return Vectors.countAtMost(ranks, rank + side * (BANDWIDTH + 1e-9));
    }

    double mean(double risk) {
      int from = end(risk, -1);
      int to = end(risk, 1);
      return (sums[to] - sums[from]) / (shares[to] - shares[from]);
    }
  }
}

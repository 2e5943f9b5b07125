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
    DoubleUnaryOperator curve = neighbourMeans(risk, y, share);
    double[] gap = Vectors.of(y.length, i -> curve.applyAsDouble(risk[i]) - risk[i]);
    Statistic ici =
        new Statistic(
            Vectors.dot(share, Vectors.of(y.length, i -> Math.abs(gap[i]))),
            Vectors.of(
                errors ? y.length : 0,
                i -> share[i] * Math.signum(gap[i]) * (y[i] - risk[i] - gap[i])));
    return Optional.of(new Smooth(curve, ici.score(Metric.ICI, time, observed.outcome())));
  }

  private static DoubleUnaryOperator neighbourMeans(double[] risk, double[] y, double[] share) {
    int[] order = IndexSort.order(risk);
    double[] sorted = Vectors.select(risk, order);
    double[] shares = new double[y.length + 1];
    double[] sums = new double[y.length + 1];
    for (int k = 0; k < y.length; k++) {
      shares[k + 1] = shares[k] + share[order[k]];
      sums[k + 1] = sums[k] + share[order[k]] * y[order[k]];
    }
    DoubleUnaryOperator rankOf = at -> shares[Vectors.countAtMost(sorted, at)];
    double[] ranks = Arrays.stream(sorted).map(rankOf).toArray();
    double reach = BANDWIDTH + 1e-9;
    return at -> {
      double rank = rankOf.applyAsDouble(Math.max(at, sorted[0]));
      int from = Vectors.countAtMost(ranks, rank - reach);
      int to = Vectors.countAtMost(ranks, rank + reach);
      return (sums[to] - sums[from]) / (shares[to] - shares[from]);
    };
  }
}

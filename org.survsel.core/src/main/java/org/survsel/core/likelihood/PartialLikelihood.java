package org.survsel.core.likelihood;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.survsel.core.design.Outcome;
import org.survsel.core.numeric.Gram;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/**
 * Cox's partial likelihood at one linear predictor, with its derivatives, each in O(n) per column.
 *
 * <p>At an event time let S be the risk of the risk set, E that of its d events, and w their mean
 * weight. Efron's step j = 0, ..., d - 1 has the denominator S * rho, where rho = 1 - f * E / S and
 * f = j / d. Breslow has one step, with f = 0 and the whole weight. The mean of a column at a step
 * is (a - f * b) / rho, where a and b are its risk-weighted sums over the risk set and over the
 * events, divided by S. So all sums over steps reduce to five numbers per event time.
 */
public final class PartialLikelihood {
  /** Below this a sum of risks has lost digits to underflow. */
  private static final double SMALLEST_RISK = 1e-280;

  final RiskSets sets;
  final RiskSums sums;
  final double[] risk;
  final double[] shift;

  /** S. */
  final double[] total;

  /** The sums of w / rho and of w / rho^2. */
  final double[] s0;

  final double[] c0;

  /** For each shared time, the sums of w f / rho, of w f / rho^2 and of w f^2 / rho^2. */
  final double[] s1;

  final double[] c1;
  final double[] c2;

  private final double logLikelihood;
  private final double[] expected;

  PartialLikelihood(RiskSets sets, double[] eta, RiskSets.Risks risks) {
    this.sets = sets;
    this.sums = risks.sums();
    this.risk = risks.risk();
    this.shift = risks.shift();
    this.total = sums.overRows(risk);
    double[] weight = sets.outcome().weight();
    s0 = new double[sets.times()];
    double sum = 0;
    for (int k = 0; k < s0.length; k++) {
      s0[k] = sets.eventWeight(k);
      double term = total[k] < SMALLEST_RISK ? Double.NaN : -s0[k] * Math.log(total[k]);
      for (int i = sets.firstEvent(k); i < sets.endOfEvents(k); i++) {
        term += weight[i] * (eta[i] - shift[k]);
      }
      sum += term;
    }
    int shared = sets.sharedTimes().length;
    c0 = shared == 0 ? s0 : s0.clone();
    s1 = new double[shared];
    c1 = new double[shared];
    c2 = new double[shared];
    for (int t = 0; t < shared; t++) {
      sum += addEfronSteps(t);
    }
    logLikelihood = sum;
    expected = expectedEvents(k -> 1);
  }

  /** Fills in the sums of one shared time, and returns what it adds to Breslow's likelihood. */
  private double addEfronSteps(int t) {
    int k = sets.sharedTimes()[t];
    int steps = sets.steps(k);
    double share = eventShare(k, i -> 1);
    double w = sets.eventWeight(k) / steps;
    double gain = 0;
    s0[k] = 0;
    c0[k] = 0;
    for (int step = 0; step < steps; step++) {
      double f = (double) step / steps;
      double rho = 1 - f * share;
      gain -= w * Math.log(rho);
      s0[k] += w / rho;
      s1[t] += w * f / rho;
      c0[k] += w / (rho * rho);
      c1[t] += w * f / (rho * rho);
      c2[t] += w * f * f / (rho * rho);
    }
    return gain;
  }

  public RiskSets riskSets() {
    return sets;
  }

  /** NaN when the risks are beyond the range of a double. */
  public double logLikelihood() {
    return logLikelihood;
  }

  /** Each row's weight times its expected number of events. The array is shared. */
  public double[] expected() {
    return expected;
  }

  /** The derivative of the log likelihood by each row's linear predictor. */
  public double[] rowScores() {
    Outcome outcome = sets.outcome();
    double[] scores = new double[expected.length];
    for (int i = 0; i < scores.length; i++) {
      scores[i] = (outcome.event()[i] ? outcome.weight()[i] : 0) - expected[i];
    }
    return scores;
  }

  /** The negative Hessian with respect to the linear predictor, times a vector. */
  public double[] curvatureTimes(double[] x) {
    double[] a = riskSetMeans(x);
    double[] b = eventMeans(x);
    int[] shared = sets.sharedTimes();
    double[] all = Vectors.of(a.length, k -> c0[k] * a[k]);
    double[] relief = new double[shared.length];
    for (int t = 0; t < shared.length; t++) {
      all[shared[t]] -= c1[t] * b[t];
      relief[t] = c1[t] * a[shared[t]] - c2[t] * b[t];
    }
    double[] product = spread(all, relief);
    for (int i = 0; i < x.length; i++) {
      product[i] = expected[i] * x[i] - product[i];
    }
    return product;
  }

  /** The observed information of the coefficients of these columns. */
  public double[][] information(double[][] columns, Workers workers) {
    return information(columns, expected, k -> 1, workers);
  }

  /** The information with each event time's contribution multiplied by a weight. */
  public double[][] information(
      double[][] columns, IntToDoubleFunction timeWeight, Workers workers) {
    return information(columns, expectedEvents(timeWeight), timeWeight, workers);
  }

  /**
   * X'DX less the Gram matrix of the means. Over the steps of a time that Gram matrix is c0 aa' -
   * c1 (ab' + ba') + c2 bb', and completing the square leaves two rows.
   */
  private double[][] information(
      double[][] columns, double[] diagonal, IntToDoubleFunction timeWeight, Workers workers) {
    int times = sets.times();
    int[] shared = sets.sharedTimes();
    double[] weights =
        Arrays.copyOf(
            Vectors.of(times, k -> timeWeight.applyAsDouble(k) * c0[k]), times + shared.length);
    for (int t = 0; t < shared.length; t++) {
      weights[times + t] =
          timeWeight.applyAsDouble(shared[t]) * (c2[t] - c1[t] * c1[t] / c0[shared[t]]);
    }
    double[][] means = new double[columns.length][];
    workers.forEach(
        columns.length,
        4L * risk.length,
        j -> {
          double[] a = riskSetMeans(columns[j]);
          double[] b = eventMeans(columns[j]);
          means[j] = shared.length == 0 ? a : Arrays.copyOf(a, weights.length);
          for (int t = 0; t < shared.length; t++) {
            means[j][shared[t]] -= c1[t] / c0[shared[t]] * b[t];
            means[j][times + t] = b[t];
          }
        });
    double[][] information = Gram.of(columns, diagonal, workers);
    double[][] correction = Gram.of(means, weights, workers);
    for (int j = 0; j < columns.length; j++) {
      Vectors.addScaled(information[j], -1, correction[j]);
    }
    return information;
  }

  private double[] expectedEvents(IntToDoubleFunction timeWeight) {
    int[] shared = sets.sharedTimes();
    return spread(
        Vectors.of(s0.length, k -> timeWeight.applyAsDouble(k) * s0[k]),
        Vectors.of(shared.length, t -> timeWeight.applyAsDouble(shared[t]) * s1[t]));
  }

  /**
   * Gives each row its share, risk / S, of an amount at every time when it is at risk. The events
   * of a shared time leave the risk set step by step, and so get their share of {@code relief}
   * less. Overwrites {@code perTime}.
   */
  double[] spread(double[] perTime, double[] relief) {
    for (int k = 0; k < perTime.length; k++) {
      perTime[k] /= total[k];
    }
    double[] perRow = sums.overTimes(perTime);
    int[] shared = sets.sharedTimes();
    for (int t = 0; t < shared.length; t++) {
      for (int i = sets.firstEvent(shared[t]); i < sets.endOfEvents(shared[t]); i++) {
        perRow[i] -= relief[t] / total[shared[t]];
      }
    }
    for (int i = 0; i < perRow.length; i++) {
      perRow[i] *= risk[i];
    }
    return perRow;
  }

  /** The a of each event time. */
  double[] riskSetMeans(double[] x) {
    double[] weighted = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      weighted[i] = risk[i] * x[i];
    }
    double[] means = sums.overRows(weighted);
    for (int k = 0; k < means.length; k++) {
      means[k] /= total[k];
    }
    return means;
  }

  /** The b of each shared time. */
  double[] eventMeans(double[] x) {
    int[] shared = sets.sharedTimes();
    return Vectors.of(shared.length, t -> eventShare(shared[t], i -> x[i]));
  }

  double eventShare(int k, IntToDoubleFunction value) {
    double sum = 0;
    for (int i = sets.firstEvent(k); i < sets.endOfEvents(k); i++) {
      sum += risk[i] * value.applyAsDouble(i);
    }
    return sum / total[k];
  }

  /** (u a - v b) / divisor at the shared times, and a at the others, where u equals the divisor. */
  double[] blendedMeans(double[] x, double[] u, double[] v, IntToDoubleFunction divisor) {
    double[] means = riskSetMeans(x);
    double[] b = eventMeans(x);
    int[] shared = sets.sharedTimes();
    for (int t = 0; t < shared.length; t++) {
      int k = shared[t];
      means[k] = (u[k] * means[k] - v[t] * b[t]) / divisor.applyAsDouble(k);
    }
    return means;
  }
}

package org.survsel.core.likelihood;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.survsel.core.numeric.Buffers;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Outcome;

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

  final RiskSets sets;
  final RiskSums sums;
  final List<ScaledRiskBlock> stretches;

  /** Weight times exp(linear predictor), in the unit of the row's stretch. */
  final double[] risk;

  /** S. */
  final double[] total;

  /** The sums of w / rho and of w / rho^2. */
  final double[] s0;

  final double[] c0;

  /** For each shared time, the sums of w f / rho, of w f / rho^2 and of w f^2 / rho^2. */
  final double[] s1;

  final double[] c1;
  final double[] c2;

  /** For each shared time, E / S. */
  final double[] tiedShare;

  private final double logLikelihood;
  private final double[] expected;

  PartialLikelihood(
      RiskSets sets,
      double[] eta,
      List<ScaledRiskBlock> stretches,
      Function<double[], RiskSums> ofRisks) {
    this(sets, eta, stretches, ofRisks, Buffers.NONE);
  }

  PartialLikelihood(
      RiskSets sets,
      double[] eta,
      List<ScaledRiskBlock> stretches,
      Function<double[], RiskSums> ofRisks,
      Buffers buffers) {
    this.sets = sets;
    this.stretches = stretches;
    risk = ScaledRiskBlock.risks(stretches, sets, eta, buffers);
    sums = ofRisks.apply(risk);
    total = sums.totals(buffers);
    double sum = 0;
    for (ScaledRiskBlock stretch : stretches) {
      sum += breslow(stretch, eta);
    }
    int shared = sets.sharedTimes().length;
    s0 = shared == 0 ? sets.eventWeights() : buffers.copyOf(sets.eventWeights());
    c0 = shared == 0 ? s0 : buffers.copyOf(s0);
    tiedShare = new double[shared];
    s1 = new double[shared];
    c1 = new double[shared];
    c2 = new double[shared];
    for (int t = 0; t < shared; t++) {
      sum += addEfronSteps(t);
    }
    logLikelihood = sum;
    expected = spread(buffers.copyOf(s0), s1, buffers);
  }

  /** A stretch's part in Breslow's log likelihood. */
  private double breslow(ScaledRiskBlock stretch, double[] eta) {
    double[] weight = sets.outcome().weight();
    double sum = 0;
    for (int k = stretch.firstTime(); k < stretch.endOfTimes(); k++) {
      double term = total[k] > 0 ? -sets.eventWeight(k) * Math.log(total[k]) : Double.NaN;
      for (int i = sets.firstEvent(k); i < sets.endOfEvents(k); i++) {
        term += weight[i] * (eta[i] - stretch.shift());
      }
      sum += term;
    }
    return sum;
  }

  /** Fills in the sums of one shared time, and returns what it adds to Breslow's likelihood. */
  private double addEfronSteps(int t) {
    int k = sets.sharedTimes()[t];
    int steps = sets.steps(k);
    double share = eventShare(k, i -> 1);
    tiedShare[t] = share;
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

  /** NaN when the linear predictor is not finite. */
  public double logLikelihood() {
    return logLikelihood;
  }

  /** Each row's weight times its expected number of events. The array is shared. */
  public double[] expected() {
    return expected;
  }

  /** The derivative of the log likelihood by each row's linear predictor. */
  public double[] rowScores() {
    return rowScores(1, Buffers.NONE);
  }

  /** The same times a factor. */
  public double[] rowScores(double factor, Buffers buffers) {
    double[] weight = sets.outcome().weight();
    double[] scores = buffers.copyOf(expected);
    Vectors.scale(scores, -factor);
    // By event times, since a test of each row would be mispredicted again and again.
    for (int k = 0; k < total.length; k++) {
      for (int i = sets.firstEvent(k); i < sets.endOfEvents(k); i++) {
        scores[i] += factor * weight[i];
      }
    }
    return scores;
  }

  /** The negative Hessian with respect to the linear predictor, times a vector. */
  public double[] curvatureTimes(double[] x) {
    return curvatureTimes(x, c0, k -> 1, expected);
  }

  /** The same with each event time's contribution multiplied by a weight. */
  double[] curvatureTimes(double[] x, double[] timeWeight) {
    return curvatureTimes(
        x, Vectors.product(c0, timeWeight), k -> timeWeight[k], expectedEvents(timeWeight));
  }

  private double[] curvatureTimes(
      double[] x, double[] weightedC0, IntToDoubleFunction timeWeight, double[] expectedEvents) {
    double[] a = riskSetMeans(x);
    double[] b = eventMeans(x);
    int[] shared = sets.sharedTimes();
    double[] all = Vectors.product(weightedC0, a);
    double[] relief = new double[shared.length];
    for (int t = 0; t < shared.length; t++) {
      double weight = timeWeight.applyAsDouble(shared[t]);
      all[shared[t]] -= weight * c1[t] * b[t];
      relief[t] = weight * (c1[t] * a[shared[t]] - c2[t] * b[t]);
    }
    double[] product = spread(all, relief);
    for (int i = 0; i < x.length; i++) {
      product[i] = expectedEvents[i] * x[i] - product[i];
    }
    return product;
  }

  /** The observed information of the coefficients of these columns. */
  public double[][] information(double[][] columns, Workers workers) {
    return Information.of(this, columns, expected, k -> 1, workers);
  }

  /** The information with each event time's contribution multiplied by a weight. */
  public double[][] information(double[][] columns, double[] timeWeight, Workers workers) {
    return Information.of(this, columns, expectedEvents(timeWeight), k -> timeWeight[k], workers);
  }

  /** The score with each event time's contribution multiplied by a weight. */
  public double[] score(double[][] columns, double[] timeWeight, Workers workers) {
    Outcome outcome = sets.outcome();
    double[] scores = expectedEvents(timeWeight);
    for (int i = 0; i < scores.length; i++) {
      scores[i] =
          (outcome.event()[i] ? outcome.weight()[i] * timeWeight[sets.lastTime(i)] : 0) - scores[i];
    }
    return Matrices.dots(columns, scores, workers);
  }

  private double[] expectedEvents(double[] timeWeight) {
    return spread(
        Vectors.product(timeWeight, s0),
        Vectors.product(Vectors.select(timeWeight, sets.sharedTimes()), s1));
  }

  /**
   * Gives each row its share, risk / S, of an amount at every time when it is at risk. The events
   * of a shared time leave the risk set step by step, and so get their share of {@code relief}
   * less. Overwrites {@code perTime}.
   */
  double[] spread(double[] perTime, double[] relief) {
    return spread(perTime, relief, Buffers.NONE);
  }

  private double[] spread(double[] perTime, double[] relief, Buffers buffers) {
    for (int k = 0; k < perTime.length; k++) {
      perTime[k] /= total[k];
    }
    double[] perRow = sums.overTimes(perTime, buffers);
    int[] shared = sets.sharedTimes();
    for (int t = 0; t < shared.length; t++) {
      for (int i = sets.firstEvent(shared[t]); i < sets.endOfEvents(shared[t]); i++) {
        perRow[i] -= relief[t] / total[shared[t]] * risk[i];
      }
    }
    return perRow;
  }

  /** The a of each event time. */
  double[] riskSetMeans(double[] x) {
    double[] means = sums.overRows(x);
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

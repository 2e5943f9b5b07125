package org.survsel.core.metrics;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.survsel.core.numeric.Vectors;

/**
 * The scores by their definitions, pair by pair, as functions of the rows' weights. Their standard
 * errors then follow from numerical derivatives.
 *
 * @param cause 0 for a censored row, 1 for the event and 2 for a competing one
 */
record NaiveScores(double[] time, double[] cause, double[] weight) {
  /** Kaplan and Meier's chance to be uncensored after each whole time. Events leave first. */
  private double[] uncensored(double[] w) {
    double[] chance = new double[(int) Vectors.maxAbs(time) + 1];
    chance[0] = 1;
    for (int t = 1; t < chance.length; t++) {
      double censored = 0;
      double later = 0;
      for (int i = 0; i < w.length; i++) {
        censored += time[i] == t && cause[i] == 0 ? w[i] : 0;
        later += time[i] > t ? w[i] : 0;
      }
      chance[t] = chance[t - 1] * (censored == 0 ? 1 : later / (later + censored));
    }
    return chance;
  }

  private boolean isCase(int i, double horizon) {
    return cause[i] == 1 && time[i] <= horizon;
  }

  private double[] inverseWeights(double[] w, double[] uncensored, double horizon) {
    return Vectors.of(
        w.length,
        i -> {
          if (time[i] > horizon) {
            return w[i] / uncensored[(int) horizon];
          }
          return cause[i] == 0 ? 0 : w[i] / uncensored[(int) time[i] - 1];
        });
  }

  private double mean(double[] w, double[] uncensored, double horizon, IntToDoubleFunction value) {
    return Vectors.dot(inverseWeights(w, uncensored, horizon), Vectors.of(w.length, value))
        / Vectors.sum(w);
  }

  double observedRisk(double[] w, double horizon) {
    return mean(w, uncensored(w), horizon, i -> isCase(i, horizon) ? 1 : 0);
  }

  double brier(double[] w, double[] risk, double horizon) {
    return integratedBrier(w, new double[][] {risk}, new double[] {horizon});
  }

  double nullBrier(double[] w, double horizon) {
    return brier(w, Vectors.constant(w.length, observedRisk(w, horizon)), horizon);
  }

  double integratedBrier(double[] w, double[][] risks, double[] steps) {
    double[] uncensored = uncensored(w);
    double sum = 0;
    for (int k : Vectors.indices(steps.length)) {
      sum +=
          mean(
              w,
              uncensored,
              steps[k],
              i -> Math.pow((isCase(i, steps[k]) ? 1 : 0) - risks[k][i], 2));
    }
    return sum / steps.length;
  }

  double weightedNetBenefit(double[] w, double[] risk, double horizon, double threshold) {
    double harm = threshold / (1 - threshold);
    return mean(
        w, uncensored(w), horizon, i -> risk[i] > threshold ? (isCase(i, horizon) ? 1 : -harm) : 0);
  }

  /** Vickers's, from the observed risk among the treated. */
  double netBenefit(double[] risk, double horizon, double threshold) {
    double[] treated = Vectors.of(risk.length, i -> risk[i] > threshold ? weight[i] : 0);
    double observed = incidence(treated, horizon);
    return Vectors.sum(treated)
        / Vectors.sum(weight)
        * (observed - (1 - observed) * threshold / (1 - threshold));
  }

  /** Aalen and Johansen's. */
  double incidence(double[] w, double horizon) {
    double free = 1;
    double risk = 0;
    for (int t = 1; t <= horizon; t++) {
      double atRisk = 0;
      double[] ending = new double[3];
      for (int i = 0; i < w.length; i++) {
        atRisk += time[i] >= t ? w[i] : 0;
        ending[(int) cause[i]] += time[i] == t ? w[i] : 0;
      }
      if (atRisk > 0) {
        risk += free * ending[1] / atRisk;
        free *= 1 - (ending[1] + ending[2]) / atRisk;
      }
    }
    return risk;
  }

  /** The weighted share of the pairs in which the first row has the higher risk, ties half. */
  private static double concordant(double[] risk, BiFunction<Integer, Integer, Double> pair) {
    double right = 0;
    double all = 0;
    for (int i = 0; i < risk.length; i++) {
      for (int j = 0; j < risk.length; j++) {
        double weight = pair.apply(i, j);
        right += weight * (1 + Math.signum(risk[i] - risk[j])) / 2;
        all += weight;
      }
    }
    return right / all;
  }

  double auc(double[] w, double[] risk, double horizon) {
    double[] v = inverseWeights(w, uncensored(w), horizon);
    return concordant(risk, (i, j) -> isCase(i, horizon) && !isCase(j, horizon) ? v[i] * v[j] : 0);
  }

  double harrell(double[] w, double[] risk, double[] stratum) {
    return concordance(w, risk, stratum, Vectors.constant(w.length, 1), Double.POSITIVE_INFINITY);
  }

  /** As in R's survival, the weights for censoring are those of the stratum and count as known. */
  double uno(double[] w, double[] risk, double[] stratum, double horizon) {
    Map<Double, double[]> uncensored = new HashMap<>();
    for (double each : stratum) {
      uncensored.computeIfAbsent(
          each, own -> uncensored(Vectors.of(w.length, i -> stratum[i] == own ? weight[i] : 0)));
    }
    return concordance(
        w,
        risk,
        stratum,
        Vectors.of(w.length, i -> 1 / uncensored.get(stratum[i])[(int) time[i] - 1]),
        horizon);
  }

  /** After Wolbers, a row with an earlier competing event is compared too. */
  private double concordance(
      double[] w, double[] risk, double[] stratum, double[] factor, double horizon) {
    return concordant(
        risk,
        (i, j) -> {
          if (!isCase(i, horizon) || stratum[i] != stratum[j]) {
            return 0.0;
          }
          boolean later = time[j] > time[i] || (time[j] == time[i] && cause[j] != 1);
          return w[i] * w[j] * factor[i] * (later ? factor[i] : (cause[j] == 2 ? factor[j] : 0));
        });
  }

  /** Each row's weight times the derivative by it. */
  double[] influence(ToDoubleFunction<double[]> score) {
    double step = 1e-5;
    return Vectors.of(
        weight.length,
        i -> {
          double[] own = Vectors.of(weight.length, k -> k == i ? weight[i] : 0);
          return (score.applyAsDouble(Vectors.plus(weight, step, own))
                  - score.applyAsDouble(Vectors.plus(weight, -step, own)))
              / (2 * step);
        });
  }
}

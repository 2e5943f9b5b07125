package org.survsel.core.likelihood;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.survsel.core.numeric.Buffers;

/**
 * Consecutive rows of one stratum, with their event times, whose risks have one unit. Units keep
 * the risks within the range of a double.
 *
 * @param shift the logarithm of the unit
 */
record ScaledRiskBlock(int from, int to, int firstTime, int endOfTimes, double shift) {
  /** A unit is kept while risks stay below exp of this, far from overflow. */
  private static final double HEADROOM = 100;

  /** Risks that span at most exp of this fit one unit, and so do their reciprocals. */
  private static final double WIDEST_SPAN = 500;

  /** Each row's weight times exp(linear predictor), in the unit of its stretch. */
  static double[] risks(
      List<ScaledRiskBlock> stretches, RiskSets sets, double[] eta, Buffers buffers) {
    double[] risk = buffers.zeros(eta.length);
    stretches.forEach(stretch -> stretch.fill(risk, sets, eta));
    return risk;
  }

  private void fill(double[] risk, RiskSets sets, double[] eta) {
    double[] weight = sets.outcome().weight();
    for (int i = from; i < to; i++) {
      risk[i] = sets.lastTime(i) < 0 ? 0 : weight[i] * Math.exp(eta[i] - shift);
    }
  }

  /** Latest first. Going back in time risk sets only grow, so the unit need only rise. */
  static List<ScaledRiskBlock> ofNested(RiskSets sets, double[] eta) {
    List<ScaledRiskBlock> stretches = new ArrayList<>();
    for (int s = sets.strata() - 1; s >= 0; s--) {
      int firstTime = sets.firstTimeOf(s);
      int endOfTimes = sets.firstTimeOf(s + 1);
      if (firstTime == endOfTimes) {
        continue;
      }
      int from = sets.firstEvent(firstTime);
      int to = sets.firstRowOf(s + 1);
      double shift = eta[to - 1];
      for (int i = to - 2; i >= from; i--) {
        if (eta[i] > shift + HEADROOM) {
          int later = sets.lastTime(i) + 1;
          if (later < endOfTimes) {
            stretches.add(
                new ScaledRiskBlock(sets.firstEvent(later), to, later, endOfTimes, shift));
            to = sets.firstEvent(later);
            endOfTimes = later;
          }
          shift = eta[i];
        }
      }
      stretches.add(new ScaledRiskBlock(from, to, firstTime, endOfTimes, shift));
    }
    return stretches;
  }

  /**
   * For rows with a start, whose risk sets also shrink: one unit for each stratum. Empty if that is
   * too few.
   */
  static Optional<List<ScaledRiskBlock>> ofStrata(RiskSets sets, double[] eta) {
    List<ScaledRiskBlock> stretches = new ArrayList<>();
    for (int s = sets.strata() - 1; s >= 0; s--) {
      int from = sets.firstRowOf(s);
      int to = sets.firstRowOf(s + 1);
      double largest = Double.NEGATIVE_INFINITY;
      double smallest = Double.POSITIVE_INFINITY;
      for (int i = from; i < to; i++) {
        if (sets.lastTime(i) >= 0) {
          largest = eta[i] > largest ? eta[i] : largest;
          smallest = eta[i] < smallest ? eta[i] : smallest;
        }
      }
      if (largest - smallest > WIDEST_SPAN) {
        return Optional.empty();
      }
      stretches.add(
          new ScaledRiskBlock(
              from, to, sets.firstTimeOf(s), sets.firstTimeOf(s + 1), largest - HEADROOM));
    }
    return Optional.of(stretches);
  }

  /** Latest first, from the logarithm of each event time's own unit. */
  static List<ScaledRiskBlock> ofTimes(RiskSets sets, IntToDoubleFunction shift) {
    List<ScaledRiskBlock> stretches = new ArrayList<>();
    for (int s = sets.strata() - 1; s >= 0; s--) {
      int to = sets.firstRowOf(s + 1);
      int end = sets.firstTimeOf(s + 1);
      for (int k = end - 1; k >= sets.firstTimeOf(s); k--) {
        if (k == sets.firstTimeOf(s) || shift.applyAsDouble(k - 1) != shift.applyAsDouble(k)) {
          stretches.add(
              new ScaledRiskBlock(sets.firstEvent(k), to, k, end, shift.applyAsDouble(k)));
          to = sets.firstEvent(k);
          end = k;
        }
      }
    }
    return stretches;
  }
}

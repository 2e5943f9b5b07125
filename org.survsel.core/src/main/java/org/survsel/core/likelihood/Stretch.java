package org.survsel.core.likelihood;

import java.util.ArrayList;
import java.util.List;

/**
 * Consecutive rows of one stratum, with their event times, whose risks have one unit. Units keep
 * the risks within the range of a double.
 *
 * @param shift the logarithm of the unit
 */
record Stretch(int from, int to, int firstTime, int endOfTimes, double shift) {
  /** A unit is kept while risks stay below exp of this, far from overflow. */
  private static final double HEADROOM = 100;

  /** Latest first. Going back in time risk sets only grow, so the unit need only rise. */
  static List<Stretch> ofNested(RiskSets sets, double[] eta) {
    List<Stretch> stretches = new ArrayList<>();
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
            stretches.add(new Stretch(sets.firstEvent(later), to, later, endOfTimes, shift));
            to = sets.firstEvent(later);
            endOfTimes = later;
          }
          shift = eta[i];
        }
      }
      stretches.add(new Stretch(from, to, firstTime, endOfTimes, shift));
    }
    return stretches;
  }

  /** For rows with a start, whose risk sets also shrink: one unit for each stratum. */
  static List<Stretch> ofStrata(RiskSets sets, double[] eta) {
    List<Stretch> stretches = new ArrayList<>();
    for (int s = sets.strata() - 1; s >= 0; s--) {
      int from = sets.firstRowOf(s);
      int to = sets.firstRowOf(s + 1);
      double largest = Double.NEGATIVE_INFINITY;
      for (int i = from; i < to; i++) {
        if (sets.lastTime(i) >= 0 && eta[i] > largest) {
          largest = eta[i];
        }
      }
      stretches.add(
          new Stretch(from, to, sets.firstTimeOf(s), sets.firstTimeOf(s + 1), largest - HEADROOM));
    }
    return stretches;
  }
}

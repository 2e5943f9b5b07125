package org.survsel.core.model;

import java.util.ArrayList;
import java.util.List;
import org.survsel.core.numeric.Vectors;

/**
 * The area under exp(-(H(t) - H(s)) * r) without a pass over all event times for each row. Steps
 * whose H lie within 5% of each other form a band, summed by a Taylor series about its centre.
 */
final class CurveArea {
  private static final double BAND_WIDTH = 0.05;

  /** The series runs only where its argument is at most 1, so it is exact to 1 / 16!. */
  private static final int TERMS = 16;

  /** A cumulative hazard above this leaves no survival that a double could add to the area. */
  private static final double EXTINCT = 40;

  /** Steps [from, to), with the sums of length * (H / centre - 1)^m / m!. */
  private record Band(int from, int to, double logCentre, double[] moments) {}

  private final double[] times;
  private final double[] logHazard;
  private final List<Band> bands = new ArrayList<>();

  /** Step k holds from times[k] to times[k + 1]. */
  CurveArea(Baseline baseline) {
    times = baseline.times();
    logHazard = baseline.logCumulativeHazard();
    int from = 0;
    while (from < times.length - 1) {
      int to =
          Math.min(times.length - 1, Vectors.countAtMost(logHazard, logHazard[from] + BAND_WIDTH));
      double logCentre = logHazard[from] + BAND_WIDTH / 2;
      double[] moments = new double[TERMS];
      for (int k = from; k < to; k++) {
        double distance = Math.expm1(logHazard[k] - logCentre);
        double term = times[k + 1] - times[k];
        for (int m = 0; m < TERMS; m++) {
          moments[m] += term;
          term *= distance / (m + 1);
        }
      }
      bands.add(new Band(from, to, logCentre, moments));
      from = to;
    }
  }

  /** The area from {@code begin} to {@code end} of a curve that is 1 up to {@code begin}. */
  double between(double begin, double end, ProportionalCurve curve) {
    int first = Vectors.countAtMost(times, begin);
    int last = Vectors.countAtMost(times, end) - 1;
    if (last < first) {
      return end - begin;
    }
    double area =
        times[first] - begin + (end - times[last]) * Math.exp(-curve.hazardOf(logHazard[last]));
    for (Band band : bands) {
      int from = Math.max(band.from(), first);
      int to = Math.min(band.to(), last);
      if (band.from() >= last || (from < to && curve.hazardOf(logHazard[from]) > EXTINCT)) {
        break;
      }
      area += from < to ? areaOf(band, from, to, curve) : 0;
    }
    return area;
  }

  private double areaOf(Band band, int from, int to, ProportionalCurve curve) {
    double centre = Math.exp(band.logCentre() + curve.linearPredictor());
    double sum = 0;
    if (from == band.from() && to == band.to() && to - from > 2 && centre * BAND_WIDTH / 2 <= 1) {
      for (int m = TERMS - 1; m >= 0; m--) {
        sum = band.moments()[m] - centre * sum;
      }
      return sum * Math.exp(-curve.hazardOf(band.logCentre()));
    }
    for (int k = from; k < to; k++) {
      sum += (times[k + 1] - times[k]) * Math.exp(-curve.hazardOf(logHazard[k]));
    }
    return sum;
  }
}

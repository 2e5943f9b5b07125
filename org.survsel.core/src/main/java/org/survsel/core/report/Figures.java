package org.survsel.core.report;

import java.util.Locale;
import org.survsel.core.message.Wording;

/** Numbers as a reader wants them. The tables keep full precision. */
final class Figures {
  private Figures() {}

  static String number(double value) {
    return Double.isNaN(value) ? "" : Wording.rounded(value);
  }

  static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? String.format(Locale.ROOT, "%." + decimals + "f", value)
        : number(value);
  }

  static String pValue(double p) {
    return p < 1e-4 ? "<0.0001" : fixed(p, 4);
  }

  static String ratio(double logRatio) {
    return ratio(logRatio, Double.NaN, Double.NaN);
  }

  /** With the decimals that its interval needs, so that a ratio and its limits have the same. */
  static String ratio(double logRatio, double lower, double upper) {
    if (Math.abs(logRatio) > 9) {
      return Double.isInfinite(logRatio)
          ? number(Math.exp(logRatio))
          : "exp(" + number(logRatio) + ")";
    }
    // Enough decimals to show the interval's width or else the distance from 1, and the first
    // digits of a small ratio.
    double distance =
        Math.abs(upper - lower) < 18
            ? Math.min(Math.exp(upper) - Math.exp(lower), Math.exp(lower))
            : Math.min(Math.abs(Math.expm1(logRatio)), Math.exp(logRatio));
    return fixed(
        Math.exp(logRatio),
        distance > 0 ? (int) Math.max(2, Math.min(6, 1 - Math.floor(Math.log10(distance)))) : 2);
  }

  static String percent(double share) {
    return Double.isNaN(share) ? "" : number(100 * share) + "%";
  }
}

package org.survsel.core.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import org.survsel.core.findings.ColumnFinding;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Contrast;

/** Numbers as a reader wants them. The tables keep full precision. */
public final class Digits {
  static final double SIGNIFICANT = ColumnFinding.SIGNIFICANT;

  private Digits() {}

  static String number(double value) {
    return Double.isNaN(value) ? "" : Wording.rounded(value);
  }

  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? String.format(Locale.ROOT, "%." + decimals + "f", value)
        : number(value);
  }

  /** Two digits, and more wherever those would hide the side of 0.05. */
  static String pValue(double p) {
    if (p < SIGNIFICANT && p >= 0.0495) {
      return fixed(Math.floor(p * 1e4) / 1e4, 4);
    }
    return p < 1e-4 ? "<0.0001" : fixed(p, p < 0.00995 ? 4 : (p < 0.0995 ? 3 : 2));
  }

  /** Down to the second digit of its error or its interval's width; three digits without one. */
  static String earned(double value, double uncertainty) {
    return earned(value, uncertainty, 0);
  }

  /** The same with at least so many decimals. */
  static String earned(double value, double uncertainty, int fewestDecimals) {
    double scale =
        uncertainty > 0 && Double.isFinite(uncertainty) ? uncertainty : Math.abs(value) / 10;
    if (!(scale > 1e-10 && scale < 1e9) || !Double.isFinite(value)) {
      return number(value);
    }
    return BigDecimal.valueOf(value)
        .setScale(
            Math.max(fewestDecimals, 1 - (int) Math.floor(Math.log10(scale))), RoundingMode.HALF_UP)
        .toPlainString();
  }

  /** One of a contrast's three numbers, as a ratio or as it is. */
  static String effect(double value, Contrast of, boolean ratio) {
    return ratio ? ratio(value, of.lower(), of.upper()) : earned(value, of.upper() - of.lower());
  }

  static String interval(Contrast value, boolean ratio) {
    return Double.isNaN(value.lower())
        ? ""
        : effect(value.lower(), value, ratio) + " to " + effect(value.upper(), value, ratio);
  }

  /** Such as 1.34 (0.89 to 2.02). */
  static String withInterval(Contrast value, boolean ratio) {
    return effect(value.estimate(), value, ratio)
        + (Double.isNaN(value.lower()) ? "" : " (" + interval(value, ratio) + ")");
  }

  static String pStatement(double p) {
    return Double.isNaN(p) ? "no p-value" : (p < 1e-4 ? "p < 0.0001" : "p = " + pValue(p));
  }

  /** In whole percent. */
  static String share(double share) {
    return Double.isNaN(share) ? "" : fixed(100 * share, 0) + "%";
  }

  /** With the decimals that its interval needs, so that a ratio and its limits have the same. */
  private static String ratio(double logRatio, double lower, double upper) {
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
    int decimals =
        distance > 0 ? (int) Math.max(2, Math.min(6, 1 - Math.floor(Math.log10(distance)))) : 2;
    // A limit that rounds to 1 would hide on which side of it the interval lies.
    double nearest = Math.min(Math.abs(Math.expm1(lower)), Math.abs(Math.expm1(upper)));
    for (int more = 0; more < 2 && nearest < 0.5 * Math.pow(10, -decimals); more++) {
      decimals++;
    }
    return fixed(Math.exp(logRatio), decimals);
  }

  public static String percent(double share) {
    return Double.isNaN(share) ? "" : number(100 * share) + "%";
  }
}

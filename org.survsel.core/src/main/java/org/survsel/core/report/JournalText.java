package org.survsel.core.report;

import org.survsel.core.effects.Characteristic;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Contrast;
import org.survsel.core.table.Cells;

/** Cells as a journal prints them. */
public final class JournalText {
  private JournalText() {}

  /** With the decimals that show two digits of the interval's width. */
  static String interval(Contrast contrast, double factor) {
    Contrast scaled = contrast.times(factor);
    double width = scaled.upper() - scaled.lower();
    if (!(width > 0)) {
      return Digits.number(scaled.estimate());
    }
    int decimals = factor == 1 ? (width < 10 ? 2 : 0) : 1;
    return Digits.earned(scaled.estimate(), width, decimals)
        + " ("
        + Digits.earned(scaled.lower(), width, decimals)
        + " to "
        + Digits.earned(scaled.upper(), width, decimals)
        + ")";
  }

  /** A count with its share, or a median with its quartiles. */
  public static String of(Characteristic each) {
    double[] quartiles = each.quartiles();
    if (!each.level().isEmpty()) {
      return Cells.format(each.n())
          + (Double.isNaN(each.share()) ? "" : " (" + Digits.fixed(100 * each.share(), 1) + "%)");
    }
    return each.n() == 0
        ? ""
        : Wording.rounded(quartiles[1], quartiles[2] - quartiles[0])
            + " ("
            + Wording.apart(quartiles[0], " to ", quartiles[2])
            + ")";
  }
}

package org.survsel.core.inference;

import java.util.Comparator;
import java.util.Map;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.table.Setting;

/** White, Royston and Wood's rule: as many imputations as the percentage of missing information. */
public final class ImputationsNeeded {
  /** Up to this percentage, chance in the imputations hardly moves an interval. */
  private static final int MUCH = 30;

  private ImputationsNeeded() {}

  /** From the fraction of missing information of each term in the model. A run warns once. */
  public static void check(Map<String, Double> fractions, int count, Warnings warnings) {
    String most =
        fractions.keySet().stream()
            .filter(term -> fractions.getOrDefault(term, 0.0) > 0)
            .sorted()
            .max(Comparator.comparing(fractions::get))
            .orElse("");
    long percent = Math.round(100 * fractions.getOrDefault(most, 0.0));
    if (percent > Math.max(MUCH, count)
        && warnings.all().stream()
            .noneMatch(other -> other.settings().contains(Setting.IMPUTATIONS))) {
      warnings.add(
          "Missing values cause "
              + percent
              + "% of the variance of "
              + Wording.quote(most)
              + ", so with "
              + count
              + " imputations another seed may give other results.",
          "Use at least " + (percent + 9) / 10 * 10 + " imputations.",
          Setting.IMPUTATIONS);
    }
  }
}

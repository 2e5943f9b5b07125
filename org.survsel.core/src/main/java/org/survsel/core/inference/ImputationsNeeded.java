package org.survsel.core.inference;

import java.util.Map;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.table.Setting;

/** White, Royston and Wood's rule: as many imputations as the percentage of missing information. */
public final class ImputationsNeeded {
  /** Below this share, chance in the imputations hardly moves an interval. */
  private static final double MUCH = 0.3;

  private ImputationsNeeded() {}

  /** From the fraction of missing information of each term in the model. A run warns once. */
  public static void check(Map<String, Double> fractions, int count, Warnings warnings) {
    fractions.entrySet().stream()
        .filter(each -> each.getValue() > Math.max(MUCH, count / 100.0))
        .max(Map.Entry.<String, Double>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .filter(
            most ->
                warnings.all().stream()
                    .noneMatch(other -> other.settings().contains(Setting.IMPUTATIONS)))
        .ifPresent(
            most ->
                warnings.add(
                    "Missing values cause "
                        + Math.round(100 * most.getValue())
                        + "% of the variance of "
                        + Wording.quote(most.getKey())
                        + ", so with "
                        + count
                        + " imputations another seed may give other results.",
                    "Use at least " + 10 * (int) Math.ceil(10 * most.getValue()) + " imputations.",
                    Setting.IMPUTATIONS));
  }
}

package org.survsel.core.words;

import java.util.List;

/**
 * The texts that mean a missing value, which reading and SQL share. They are not exported, so that
 * they can grow.
 */
public final class MissingWords {
  /** In square brackets and any case these are missing values, as is "not" and a further word. */
  public static final List<String> BRACKETED =
      List.of(
          "no data",
          "no_data",
          "na",
          "n/a",
          "unknown",
          "unavailable",
          "missing",
          "pending",
          "discrepancy",
          "completed",
          "redacted");

  /** What stands for a missing value among numbers, in lower case. */
  public static final List<String> AMONG_NUMBERS =
      List.of(
          "", ".", "-", "--", "\u2013", "\u2014", "?", "na", "n.a.", "n/a", "#n/a", "<na>", "nan",
          "null", "\\n", "none", "missing", "#div/0!", "#value!", "#num!", "#null!");

  private MissingWords() {}
}

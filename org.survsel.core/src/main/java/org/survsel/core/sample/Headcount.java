package org.survsel.core.sample;

import java.util.Arrays;
import java.util.Locale;
import org.survsel.core.numeric.Vectors;

/** The subjects and events that a reader is told of. A row with a count stands for so many. */
public record Headcount(long subjects, long events) {
  public static Headcount of(Outcome outcome) {
    int copies = outcome.study().copies();
    boolean counts =
        !outcome.study().sampled()
            && Arrays.stream(outcome.weight()).allMatch(w -> isWhole(w * copies));
    return counts
        ? new Headcount(
            Math.round(Vectors.sum(outcome.standing())), Math.round(outcome.eventWeight()))
        : new Headcount(outcome.study().subjects().count(), outcome.eventRows());
  }

  /** Apart from rounding. */
  public static boolean isWhole(double weight) {
    return Math.abs(weight - Math.rint(weight)) <= 1e-12 * weight;
  }

  /** Such as "1,379 subjects with 9 events". */
  public String text() {
    return counted(subjects, "subject") + " with " + counted(events, "event");
  }

  private static String counted(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? noun : noun + "s");
  }
}

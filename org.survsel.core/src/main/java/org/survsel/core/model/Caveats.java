package org.survsel.core.model;

import java.util.Map;
import java.util.TreeMap;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;

/** Counts the caveats of many predictions, for one warning each. */
public final class Caveats {
  private final Map<String, Long> counts = new TreeMap<>();

  public void add(Prognosis prognosis) {
    if (prognosis.filled() > 0) {
      counts.merge("missing values that the model has filled in", 1L, Long::sum);
    }
    if (!prognosis.caveat().isEmpty()) {
      counts.merge(prognosis.caveat(), 1L, Long::sum);
    }
  }

  public void warn(Warnings warnings) {
    counts.forEach(
        (caveat, rows) ->
            warnings.add(
                Wording.count(rows, "row") + (rows == 1 ? " has " : " have ") + caveat + "."));
  }
}

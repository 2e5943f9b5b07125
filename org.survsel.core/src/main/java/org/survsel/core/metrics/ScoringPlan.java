package org.survsel.core.metrics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.message.Require;
import org.survsel.core.model.FittedModel;

/**
 * What is scored.
 *
 * @param times ascending; empty for the quartiles of the model's event times
 * @param by the column of the subgroups or sites; null for none
 */
public record ScoringPlan(
    double[] times,
    double[] thresholds,
    int riskGroups,
    int calibrationGroups,
    @Nullable String by) {
  public ScoringPlan {
    Require.that(
        Arrays.stream(thresholds).allMatch(threshold -> threshold > 0 && threshold < 1),
        "A threshold is a risk, and must lie between 0 and 1, as 0.2 does.");
    thresholds =
        thresholds.length == 0
            ? CalibrationSummary.usualThresholds()
            : Arrays.stream(thresholds).distinct().sorted().toArray();
  }

  /** No default lies beyond {@code end}. */
  public double[] timesFor(FittedModel model, double end) {
    if (times.length > 0) {
      return times;
    }
    double[] eventTimes = model.eventTimes();
    return IntStream.rangeClosed(1, 3)
        .mapToDouble(q -> Math.min(end, eventTimes[(int) ((eventTimes.length - 1L) * q / 4)]))
        .distinct()
        .toArray();
  }
}

package org.survsel.core.effects;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.survsel.core.message.Require;
import org.survsel.core.recipe.Reporting;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Setting;

/**
 * The options of the Survival Effects.
 *
 * @param times empty for the median event time
 * @param by the columns whose values are subgroups
 * @param steps by column, the rise that its ratios are for
 * @param from the adjusted risks are of those who have reached this time
 */
public record EffectsPlan(
    @Nullable String exposure,
    double[] times,
    List<String> by,
    Map<String, Double> steps,
    double from,
    int resamples,
    long seed) {
  private static final int FEWEST_RESAMPLES = 20;

  public EffectsPlan {
    by = by.stream().distinct().toList();
    steps = Reporting.USUAL.with(steps).steps();
    Require.that(
        exposure != null || (by.isEmpty() && times.length == 0),
        "Subgroups and times belong to an exposure.",
        "Name it.",
        Setting.EXPOSURE);
    Require.that(
        exposure == null || !by.contains(exposure),
        "The exposure cannot define its own subgroups.",
        "Choose other columns.",
        Setting.BY);

    Require.that(
        from >= 0 && Arrays.stream(times).allMatch(time -> time > from),
        "Each time must lie after "
            + Cells.format(Math.max(0, from))
            + ", from which the risks count.",
        "Give later times.",
        Setting.TIMES);
    Require.that(
        resamples >= FEWEST_RESAMPLES,
        "The intervals need at least " + FEWEST_RESAMPLES + " resamples.");
  }
}

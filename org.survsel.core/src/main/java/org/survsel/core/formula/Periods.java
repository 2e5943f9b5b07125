package org.survsel.core.formula;

import java.util.List;
import org.survsel.core.message.Require;
import org.survsel.core.table.Setting;

/**
 * The covariates that get a coefficient for each period of follow-up.
 *
 * @param breaks ascending; empty for thirds of the events
 */
public record Periods(List<String> columns, List<Double> breaks) {
  public static final Periods NONE = new Periods(List.of(), List.of());

  private static final int MOST_BREAKS = 50;

  public Periods {
    columns = columns.stream().distinct().toList();
    breaks = breaks.stream().distinct().sorted().toList();
    Require.that(
        !columns.isEmpty() || breaks.isEmpty(),
        "Breaks need a covariate whose effect changes with time.",
        "Name one.",
        Setting.TIME_VARYING);
    Require.that(
        breaks.size() <= MOST_BREAKS
            && breaks.stream().allMatch(time -> time > 0 && Double.isFinite(time)),
        "The breaks must be at most " + MOST_BREAKS + " times above 0.");
  }
}

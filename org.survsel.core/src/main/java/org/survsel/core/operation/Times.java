package org.survsel.core.operation;

import java.util.Arrays;
import org.survsel.core.message.Require;
import org.survsel.core.table.Cells;

/** The times at which a model is asked for something. */
final class Times {
  private static final int MAX_TIMES = 1000;

  private Times() {}

  /** The distinct times, in the order given. */
  static double[] checked(double[] times) {
    Require.that(times.length <= MAX_TIMES, "At most " + MAX_TIMES + " times can be asked for.");
    for (double time : times) {
      Require.that(
          time >= 0 && Double.isFinite(time),
          "The time " + Cells.format(time) + " is not a finite number of at least 0.");
    }
    return Arrays.stream(times).map(time -> time + 0.0).distinct().toArray();
  }
}

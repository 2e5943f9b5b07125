package org.survsel.core.operation;

import java.util.Arrays;
import org.survsel.core.design.CellChecks;
import org.survsel.core.design.Formula;
import org.survsel.core.table.Cells;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Table;

/** Checks of options that several operations share. */
final class Checks {
  private static final int MAX_TIMES = 1000;

  private Checks() {}

  static void require(boolean condition, String message) {
    if (!condition) {
      throw new InputException(message);
    }
  }

  /** A stray word is named before the check of types can blame its whole column. */
  static void beforeRun(Learner learner, Formula formula, Table table) {
    CellChecks.requireNoWords(table, formula.roles().numericColumns());
    learner.check(table.schema());
  }

  static double level(double level) {
    require(level > 0 && level < 1, "The confidence level must lie between 0 and 1, as 0.95 does.");
    return level;
  }

  /** The distinct times, in the order given. */
  static double[] times(double[] times) {
    require(times.length <= MAX_TIMES, "At most " + MAX_TIMES + " times can be asked for.");
    for (double time : times) {
      require(
          time >= 0 && Double.isFinite(time),
          "The time " + Cells.format(time) + " is not a finite number of at least 0.");
    }
    return Arrays.stream(times).map(time -> time + 0.0).distinct().toArray();
  }
}

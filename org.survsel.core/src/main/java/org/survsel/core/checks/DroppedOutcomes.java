package org.survsel.core.checks;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.survsel.core.formula.Roles;
import org.survsel.core.message.Warnings;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.EventCoding;
import org.survsel.core.table.Column;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Message;
import org.survsel.core.table.Setting;
import org.survsel.core.table.Table;

/** Checks that dropping incomplete rows does not pick rows by their outcome. */
public final class DroppedOutcomes {
  /** A share is far larger by this much, or by a third of it and a factor of three. */
  private static final double LARGE_DIFFERENCE = 0.24;

  private static final double BEYOND_CHANCE = 3;

  private record Loss(long all, long dropped) {
    static Loss of(IntPredicate kind, boolean[] dropped) {
      int[] rows = Vectors.where(dropped.length, kind);
      return new Loss(rows.length, Arrays.stream(rows).filter(row -> dropped[row]).count());
    }

    double share() {
      return dropped / (double) all;
    }
  }

  private DroppedOutcomes() {}

  /** {@code cause} lists the missing cells by column. */
  public static void check(
      Table table, Roles roles, boolean[] dropped, String cause, Warnings warnings) {
    Column status = table.column(roles.event());
    Loss events = Loss.of(EventCoding.eventRows(status, roles.recording()), dropped);
    IntPredicate isCensored = EventCoding.censoredRows(status, roles.recording());
    Loss censored = Loss.of(isCensored, dropped);
    if (events.all() == 0 || censored.all() == 0) {
      return;
    }
    boolean timeless =
        IntStream.range(0, dropped.length)
            .filter(isCensored)
            .allMatch(table.column(roles.time())::isMissing);

    if (events.share() == 1 || censored.share() == 1) {
      Message message =
          Message.of(
              "Dropping the rows with missing values would remove every "
                  + (events.share() == 1
                      ? "event"
                      : "censored row, and leave a model of the events alone")
                  + ". Missing cells by column: "
                  + cause
                  + ".");
      throw new InputException(
          timeless
              ? message.mendedBy(
                  "No censored row has a time. If another column holds their last contact, name it"
                      + " as the censoring time; if their end date is empty, give the study's end.",
                  Setting.CENSOR_TIME,
                  Setting.STUDY_END)
              : message.mendedBy("Leave out the columns that depend on the outcome."));
    }
    if (differ(events, censored)) {
      warnings.grave(
          "Missing values removed "
              + Math.round(100 * events.share())
              + "% of the events but "
              + Math.round(100 * censored.share())
              + "% of the censored rows.",
          "The rows that remain may give biased risks.");
    }
  }

  private static boolean differ(Loss a, Loss b) {
    double difference = Math.abs(a.share() - b.share());
    double pooled = (a.dropped() + b.dropped()) / (double) (a.all() + b.all());
    double error = Math.sqrt(pooled * (1 - pooled) * (1.0 / a.all() + 1.0 / b.all()));
    boolean tripled = difference >= 2 * Math.min(a.share(), b.share());
    return difference >= LARGE_DIFFERENCE / (tripled ? 3 : 1)
        && difference >= BEYOND_CHANCE * error;
  }
}

package org.survsel.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.survsel.core.operation.DateOrder;
import org.survsel.core.operation.EmptyEvent;
import org.survsel.core.operation.OutcomeCoding;
import org.survsel.core.operation.TimeUnit;
import picocli.CommandLine.Option;

/** The options of how the time and event columns are read. */
final class OutcomeFlags {
  @Option(
      names = "--event-value",
      paramLabel = "VALUE",
      order = 12,
      description = "A value that marks an event. Repeatable. Only 0/1 and true/false need none.")
  private List<String> eventValues = new ArrayList<>();

  @Option(
      names = "--competing-value",
      paramLabel = "VALUE",
      order = 12,
      description = "A value that marks an event that rules out the other. Repeatable.")
  private List<String> competingValues = new ArrayList<>();

  @Option(
      names = "--censored-value",
      paramLabel = "VALUE",
      order = 80,
      description = "A value that marks a censored row. Repeatable. Any other is then missing.")
  private List<String> censoredValues = new ArrayList<>();

  @Option(
      names = "--censor-time",
      paramLabel = "COLUMN",
      order = 81,
      description = "The time of rows without an event, if it has a column of its own.")
  private @Nullable String censorTime;

  @Option(
      names = "--origin",
      paramLabel = "COLUMN",
      order = 82,
      description =
          "The date from which time counts. --time is then the date on which follow-up ended.")
  private @Nullable String origin;

  @Option(
      names = "--study-end",
      paramLabel = "DATE",
      order = 83,
      description = "The end date of censored rows that have none.")
  private @Nullable String studyEnd;

  @Option(
      names = "--time-unit",
      paramLabel = "UNIT",
      order = 84,
      description =
          "days, months or years. Reports name it, and times from dates are counted in it: by"
              + " default in days.")
  private @Nullable TimeUnit unit;

  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      order = 85,
      description = "dmy or mdy, for dates such as 03/04/2020. Default: as the dates show.")
  private DateOrder order = DateOrder.AUTO;

  @Option(
      names = "--empty-event",
      paramLabel = "MEANING",
      order = 80,
      description = "censored or missing: what an empty cell of the event column stands for.")
  private @Nullable EmptyEvent empty;

  @Option(
      names = "--time-upper",
      paramLabel = "COLUMN",
      order = 12,
      description =
          "In place of --event: the event lies after --time and by this time. Empty if censored.")
  private @Nullable String upperTime;

  OutcomeCoding coding() {
    return OutcomeCoding.builder()
        .upperTime(upperTime)
        .emptyEvent(empty)
        .eventValues(eventValues)
        .censoredValues(censoredValues)
        .competingValues(competingValues)
        .censorTime(censorTime)
        .origin(origin)
        .studyEnd(studyEnd)
        .timeUnit(unit)
        .dateOrder(order)
        .build();
  }
}

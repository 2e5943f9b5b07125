package org.survsel.core.design;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a table records its outcome and its missing values.
 *
 * @param eventValues empty for 1 or true
 * @param censoredValues empty if every other value is censored
 * @param censorTime the column with the time of rows without an event
 * @param dating null if the time column holds lengths of time
 */
public record Recording(
    List<String> eventValues,
    List<String> censoredValues,
    @Nullable String censorTime,
    @Nullable Dating dating,
    MissingCodes missingCodes) {
  public static final Recording PLAIN =
      new Recording(List.of(), List.of(), null, null, MissingCodes.NONE);

  public Recording {
    eventValues = eventValues.stream().distinct().toList();
    censoredValues = censoredValues.stream().distinct().toList();
  }

  public Recording withEventValues(List<String> values) {
    return new Recording(values, censoredValues, censorTime, dating, missingCodes);
  }

  /** With the other's values of the event column. */
  public Recording withValuesOf(Recording other) {
    return new Recording(other.eventValues, other.censoredValues, censorTime, dating, missingCodes);
  }

  public Recording withTimes(@Nullable String otherCensorTime, @Nullable Dating otherDating) {
    return new Recording(eventValues, censoredValues, otherCensorTime, otherDating, missingCodes);
  }

  public Recording with(MissingCodes codes) {
    return new Recording(eventValues, censoredValues, censorTime, dating, codes);
  }

  /** The columns that go into the time. */
  List<String> columns() {
    return Stream.of(censorTime, dating == null ? null : dating.origin())
        .filter(Objects::nonNull)
        .toList();
  }
}

package org.survsel.core.formula;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a table records its outcome and its missing values.
 *
 * @param eventValues empty for 1 or true
 * @param censoredValues empty if every other value is censored
 * @param competingValues each is a cause of its own; null if the table is to show them
 * @param censorTime the column with the time of rows without an event
 * @param dating null if the time column holds lengths of time
 */
public record Recording(
    List<String> eventValues,
    List<String> censoredValues,
    @Nullable List<String> competingValues,
    @Nullable String censorTime,
    @Nullable Dating dating,
    MissingCodes missingCodes) {
  public static final Recording PLAIN =
      new Recording(List.of(), List.of(), List.of(), null, null, MissingCodes.NONE);

  public Recording {
    eventValues = eventValues.stream().distinct().toList();
    censoredValues = censoredValues.stream().distinct().toList();
    competingValues = competingValues == null ? null : competingValues.stream().distinct().toList();
  }

  public boolean competes() {
    return competingValues == null || !competingValues.isEmpty();
  }

  /** Those that are known so far. */
  public List<String> causes() {
    return Objects.requireNonNullElse(competingValues, List.of());
  }

  public Recording withCompeting(@Nullable List<String> values) {
    return new Recording(eventValues, censoredValues, values, censorTime, dating, missingCodes);
  }

  public Recording withEventValues(List<String> values) {
    return new Recording(values, censoredValues, competingValues, censorTime, dating, missingCodes);
  }

  /** With the other's values of the event column. */
  public Recording withValuesOf(Recording other) {
    return new Recording(
        other.eventValues,
        other.censoredValues,
        other.competingValues,
        censorTime,
        dating,
        missingCodes);
  }

  public Recording withTimes(@Nullable String otherCensorTime, @Nullable Dating otherDating) {
    return new Recording(
        eventValues, censoredValues, competingValues, otherCensorTime, otherDating, missingCodes);
  }

  public Recording with(MissingCodes codes) {
    return new Recording(eventValues, censoredValues, competingValues, censorTime, dating, codes);
  }

  /** The columns that go into the time. */
  boolean hasColumn(String column) {
    return column.equals(censorTime) || (dating != null && column.equals(dating.origin()));
  }

  public List<String> columns() {
    return Stream.of(censorTime, dating == null ? null : dating.origin())
        .filter(Objects::nonNull)
        .toList();
  }
}

package org.survsel.core.formula;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Dating.Unit;

/**
 * How a table records its outcome and its missing values, and what its readers call its columns.
 *
 * @param eventValues empty for 1 or true
 * @param censoredValues empty if every other value is censored
 * @param competingValues each is a cause of its own; null if the table is to show them
 * @param censorTime the column with the time of rows without an event
 * @param dating null if the time column holds lengths of time
 * @param empty null if the user has not said
 * @param unit what the lengths in the time column count, for labels alone; null if that is not
 *     known
 * @param upperTime the column of the times by which events had happened; null if times are exact
 */
public record Recording(
    List<String> eventValues,
    List<String> censoredValues,
    @Nullable List<String> competingValues,
    @Nullable String censorTime,
    @Nullable Dating dating,
    MissingCodes missingCodes,
    @Nullable Empty empty,
    @Nullable Unit unit,
    @Nullable String upperTime,
    Labels labels) {
  /** What an empty cell of the event column stands for. */
  public enum Empty {
    CENSORED,
    MISSING
  }

  public static final Recording PLAIN =
      new Recording(
          List.of(),
          List.of(),
          List.of(),
          null,
          null,
          MissingCodes.NONE,
          null,
          null,
          null,
          Labels.NONE);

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
    return new Recording(
        eventValues,
        censoredValues,
        values,
        censorTime,
        dating,
        missingCodes,
        empty,
        unit,
        upperTime,
        labels);
  }

  public Recording withEventValues(List<String> values) {
    return new Recording(
        values,
        censoredValues,
        competingValues,
        censorTime,
        dating,
        missingCodes,
        empty,
        unit,
        upperTime,
        labels);
  }

  /** With the other's values of the event column. */
  public Recording withValuesOf(Recording other) {
    return new Recording(
        other.eventValues,
        other.censoredValues,
        other.competingValues,
        censorTime,
        dating,
        missingCodes,
        other.empty,
        unit,
        upperTime,
        labels);
  }

  public Recording withTimes(
      @Nullable String otherCensorTime,
      @Nullable String otherUpperTime,
      @Nullable Dating otherDating) {
    return new Recording(
        eventValues,
        censoredValues,
        competingValues,
        otherCensorTime,
        otherDating,
        missingCodes,
        empty,
        unit,
        otherUpperTime,
        labels);
  }

  public Recording with(MissingCodes codes) {
    return new Recording(
        eventValues,
        censoredValues,
        competingValues,
        censorTime,
        dating,
        codes,
        empty,
        unit,
        upperTime,
        labels);
  }

  /** The columns that go into the time. */
  boolean hasColumn(String column) {
    return column.equals(censorTime)
        || column.equals(upperTime)
        || (dating != null && column.equals(dating.origin()));
  }

  public List<String> columns() {
    return Stream.of(censorTime, upperTime, dating == null ? null : dating.origin())
        .filter(Objects::nonNull)
        .toList();
  }

  public Recording with(@Nullable Empty meaning) {
    return new Recording(
        eventValues,
        censoredValues,
        competingValues,
        censorTime,
        dating,
        missingCodes,
        meaning,
        unit,
        upperTime,
        labels);
  }

  public Recording withCensored(String value) {
    return new Recording(
        eventValues,
        List.of(value),
        competingValues,
        censorTime,
        dating,
        missingCodes,
        empty,
        unit,
        upperTime,
        labels);
  }

  /**
   * Whether a row without an event can have a time, though its cell of the time column is empty.
   */
  public boolean hasOtherEnd() {
    return censorTime != null || (dating != null && dating.studyEnd() != null);
  }

  /** Of the times, from dates or not; null if it is not known. */
  public @Nullable Unit timeUnit() {
    return dating == null ? unit : dating.unit();
  }

  public Recording with(Labels others) {
    return new Recording(
        eventValues,
        censoredValues,
        competingValues,
        censorTime,
        dating,
        missingCodes,
        empty,
        unit,
        upperTime,
        others);
  }
}

package org.survsel.core.design;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.InputException;

/**
 * Which values of the event column mark an event.
 *
 * @param description the counts of the event values and of all others, for the user to check
 */
public record EventCoding(List<String> values, String description) {
  private static final Pattern CENSORING_FLAG =
      Pattern.compile("(?i)(.*[^a-z]|is)?(cnsr|cens|censor(ed|ing|ship)?)([^a-z].*|flag|fl)?");
  private static final Pattern UNKNOWN =
      Pattern.compile(
          "unk(nown)?|not_?(reported|known|stated|available|recorded|specified|documented)"
              + "|unspecified|undetermined|nodata|n/?a|null|missing|[?.-]*|9{1,4}|-9+");
  private static final List<Set<String>> SYNONYMS =
      List.of(
          Set.of("dead", "died", "death", "deceased", "expired"), Set.of("yes", "y", "true", "1"));

  private static Set<String> names(ColumnType type, List<String> values) {
    return values.stream()
        .map(value -> Variable.levelName(type, value))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private static Set<String> eventNames(ColumnType type, Recording recording) {
    return names(type, recording.eventValues().isEmpty() ? List.of("1") : recording.eventValues());
  }

  static IntPredicate eventRows(Column status, Recording recording) {
    Set<String> events = eventNames(status.type(), recording);
    return row -> events.contains(status.text(row));
  }

  static IntPredicate censoredRows(Column status, Recording recording) {
    return eventRows(status, recording).negate().and(row -> !status.isMissing(row));
  }

  /** Where the censored values are listed, a value that is neither is missing. */
  static Column withoutUnlisted(Column status, Recording recording, List<String> warnings) {
    if (recording.censoredValues().isEmpty()) {
      return status;
    }
    Set<String> listed = names(status.type(), recording.censoredValues());
    for (String value : eventNames(status.type(), recording)) {
      Require.that(
          listed.add(value),
          Wording.quote(value) + " cannot mark both an event and a censored row.");
    }
    IntPredicate kept = row -> listed.contains(status.text(row));
    List<String> others =
        IntStream.range(0, status.size())
            .filter(kept.negate())
            .mapToObj(status::text)
            .filter(Objects::nonNull)
            .distinct()
            .sorted()
            .toList();
    if (others.isEmpty()) {
      return status;
    }
    Set<String> censored = names(status.type(), recording.censoredValues());
    Require.that(
        IntStream.range(0, status.size()).anyMatch(row -> censored.contains(status.text(row))),
        "No row has the censored value "
            + Wording.names(censored)
            + " in column "
            + Wording.quote(status.name())
            + ". Beside the events it holds "
            + Wording.names(others)
            + ".");
    warnings.add(
        "In column "
            + Wording.quote(status.name())
            + ", a value that marks neither an event nor a censored row is missing: "
            + Wording.names(others)
            + ".");
    return status.type() == ColumnType.TEXT
        ? Column.ofTexts(
            status.name(),
            IntStream.range(0, status.size())
                .mapToObj(row -> kept.test(row) ? status.text(row) : null)
                .toArray(String[]::new))
        : Column.of(
            status.name(),
            status.type(),
            Vectors.of(status.size(), row -> kept.test(row) ? status.number(row) : Double.NaN));
  }

  /** Only 0/1 and boolean columns have a default: any other guess could reverse every result. */
  static EventCoding of(Factor column, Recording recording, List<String> warnings) {
    Variable variable = column.variable();
    String name = Wording.quote(variable.column());
    int[] counts = column.counts(i -> true);
    Function<Predicate<String>, String> counted =
        wanted ->
            Wording.list(
                IntStream.range(0, counts.length)
                    .filter(level -> wanted.test(variable.levels().get(level)))
                    .mapToObj(
                        level ->
                            Wording.quote(variable.levels().get(level))
                                + " ("
                                + Wording.count(counts[level], "row")
                                + ")")
                    .toList());
    boolean hasDefault =
        variable.type() == ColumnType.BOOLEAN || Set.of("0", "1").containsAll(variable.levels());
    if (recording.eventValues().isEmpty() && !hasDefault) {
      throw new InputException(
          "Column "
              + name
              + " holds "
              + counted.apply(level -> true)
              + ". Choose the event value: the one that marks an event.");
    }
    Set<String> events = eventNames(variable.type(), recording);
    List<String> absent =
        events.stream().filter(value -> !variable.levels().contains(value)).toList();
    if (absent.size() == events.size()) {
      throw new InputException(
          "There are no events: no usable row has "
              + Wording.names(events)
              + " in column "
              + name
              + ". It holds "
              + counted.apply(level -> true)
              + ".");
    }
    if (!absent.isEmpty()) {
      warnings.add(
          "No usable row has the event value "
              + Wording.names(absent)
              + " in column "
              + name
              + ".");
    }
    if (recording.eventValues().isEmpty() && CENSORING_FLAG.matcher(variable.column()).matches()) {
      warnings.add(
          "The name of column "
              + name
              + " suggests that it marks the censored rows, but "
              + Wording.names(events)
              + " was taken as the event. If 0 is the event, choose it as the event value"
              + " (--event-value 0).");
    }
    if (recording.censoredValues().isEmpty()) {
      warnOfCensoredValues(variable, events, counted, warnings);
    }
    String others = counted.apply(level -> !events.contains(level));
    return new EventCoding(
        List.copyOf(events),
        "Events: "
            + variable.column()
            + " = "
            + counted.apply(events::contains)
            + ". Censored: "
            + (others.isEmpty() ? "none" : others)
            + ".");
  }

  private static void warnOfCensoredValues(
      Variable variable,
      Set<String> events,
      Function<Predicate<String>, String> counted,
      List<String> warnings) {
    String start = "In column " + Wording.quote(variable.column()) + ", ";
    String alike =
        counted.apply(
            level ->
                !events.contains(level)
                    && events.stream().anyMatch(event -> meansTheSame(event, level)));
    if (!alike.isEmpty()) {
      warnings.add(
          start
              + alike
              + " counts as censored, but looks like the event "
              + Wording.names(events)
              + ". If it is one, list it as an event value too (--event-value).");
    }
    String unknown =
        counted.apply(
            level ->
                !events.contains(level) && UNKNOWN.matcher(SimilarLevels.essence(level)).matches());
    if (!unknown.isEmpty()) {
      warnings.add(
          start
              + unknown
              + " counts as censored, but looks like an unknown outcome. To leave such rows out,"
              + " list the censored values (--censored-value).");
    }
  }

  private static boolean meansTheSame(String event, String other) {
    List<String> both = List.of(SimilarLevels.essence(event), SimilarLevels.essence(other));
    return both.get(0).equals(both.get(1))
        || Cells.parse(both.get(0)) == Cells.parse(both.get(1))
        || SYNONYMS.stream().anyMatch(words -> words.containsAll(both));
  }
}

package org.survsel.core.sample;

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
import java.util.stream.Stream;
import org.survsel.core.cells.Factor;
import org.survsel.core.cells.SimilarLevels;
import org.survsel.core.formula.Recording;
import org.survsel.core.formula.Variable;
import org.survsel.core.message.Require;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Message;
import org.survsel.core.table.Setting;

/**
 * Which values of the event column mark an event.
 *
 * @param competing the values of other causes, whether or not a row has them
 * @param description the counts of the event values and of all others, for the user to check
 */
public record EventCoding(List<String> values, List<String> competing, String description) {

  private static final Pattern CENSORING_FLAG =
      Pattern.compile("(?i)(.*[^a-z]|is)?(cnsr|cens|censor(ed|ing|ship)?)([^a-z].*|flag|fl)?");
  private static final Pattern UNKNOWN =
      Pattern.compile(
          "unk(nown)?|not_?(reported|known|stated|available|recorded|specified|documented)|unspecified|undetermined|nodata|n/?a|null|missing|[?.-]*|9{1,4}|-9+");
  private static final List<Set<String>> SYNONYMS =
      List.of(
          Set.of("dead", "died", "death", "deceased", "expired"), Set.of("yes", "y", "true", "1"));

  /** 0 for a censored value, 1 for an event's, and from 2 up for a competing one. */
  public int causeOf(String value) {
    if (values.contains(value)) {
      return 1;
    }
    return competing.contains(value) ? 2 + competing.indexOf(value) : 0;
  }

  /**
   * Where causes are left to the table, they are the values that are neither the event's nor
   * censored, as 0 is.
   */
  public static Recording withCauses(Column status, Recording recording) {
    if (recording.competingValues() != null) {
      return recording;
    }
    List<String> levels =
        Factor.of(status, Vectors.where(status.size(), row -> !status.isMissing(row))).levels();
    Set<String> others =
        names(
            status.type(),
            recording.censoredValues().isEmpty() ? List.of("0") : recording.censoredValues());
    String start = "Column " + Wording.quote(status.name()) + " holds " + Wording.names(levels);
    Require.that(
        !recording.censoredValues().isEmpty() || levels.containsAll(others),
        start + ".",
        "Name the values of the competing events.",
        Setting.COMPETING_VALUE);
    others.addAll(eventNames(status.type(), recording));
    List<String> causes = levels.stream().filter(level -> !others.contains(level)).toList();
    Require.that(
        !causes.isEmpty(),
        start + ", so no event competes.",
        "Use the Cox Learner or the Penalized Path.");
    return recording.withCompeting(causes);
  }

  private static Set<String> names(ColumnType type, List<String> values) {
    return values.stream()
        .map(value -> Variable.levelName(type, value))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private static Set<String> eventNames(ColumnType type, Recording recording) {
    return names(type, recording.eventValues().isEmpty() ? List.of("1") : recording.eventValues());
  }

  public static IntPredicate eventRows(Column status, Recording recording) {
    Set<String> events = eventNames(status.type(), recording);
    return row -> events.contains(status.text(row));
  }

  public static IntPredicate censoredRows(Column status, Recording recording) {
    Set<String> competing = names(status.type(), recording.causes());
    return eventRows(status, recording)
        .negate()
        .and(row -> !status.isMissing(row) && !competing.contains(status.text(row)));
  }

  /** Where the censored values are listed, a value that is neither is missing. */
  public static Column withoutUnlisted(Column status, Recording recording, Warnings warnings) {

    Set<String> listed = names(status.type(), recording.censoredValues());
    for (String value :
        Stream.concat(
                eventNames(status.type(), recording).stream(),
                names(status.type(), recording.causes()).stream())
            .toList()) {
      Require.that(
          listed.add(value),
          Wording.quote(value)
              + " can mark only one of an event, a competing event and a censored row.");
    }
    if (recording.censoredValues().isEmpty()) {
      return status;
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

  /** Lists the wanted values with their rows. */
  private static Function<Predicate<String>, String> counter(Factor column) {
    int[] counts = column.counts(i -> true);
    List<String> levels = column.levels();
    return wanted ->
        Wording.list(
            IntStream.range(0, counts.length)
                .filter(level -> wanted.test(levels.get(level)))
                .mapToObj(
                    level ->
                        Wording.quote(levels.get(level))
                            + " ("
                            + Wording.count(counts[level], "row")
                            + ")")
                .toList());
  }

  /** Only 0/1 and boolean columns have a default: any other guess could reverse every result. */
  public static void requireEventValue(Factor column, Recording recording) {
    if (recording.eventValues().isEmpty()
        && column.variable().type() != ColumnType.BOOLEAN
        && !Set.of("0", "1").containsAll(column.levels())) {
      throw new InputException(
          Wording.column(
                  column.variable().column(), "holds " + counter(column).apply(level -> true) + ".")
              .mendedBy(
                  "Choose the event value: the one that marks an event.", Setting.EVENT_VALUE));
    }
  }

  public static EventCoding of(Factor column, Recording recording, Warnings warnings) {
    Variable variable = column.variable();
    String name = Wording.quote(variable.column());
    requireEventValue(column, recording);
    Function<Predicate<String>, String> counted = counter(column);
    Set<String> events = eventNames(variable.type(), recording);
    if (events.stream().noneMatch(variable.levels()::contains)) {
      throw new InputException(
          "There are no events: no usable row has "
              + Wording.names(events)
              + " in column "
              + name
              + ". It holds "
              + counted.apply(level -> true)
              + ".");
    }
    warnOfAbsent("event", events, variable, warnings);
    if (recording.eventValues().isEmpty()) {
      warnOfFlag(variable.column(), events, warnings);
    }
    Set<String> competing = names(variable.type(), recording.causes());
    Predicate<String> censored = level -> !events.contains(level) && !competing.contains(level);
    if (recording.censoredValues().isEmpty()) {
      warnOfCensoredValues(variable, events, censored, counted, warnings);
    }
    warnOfAbsent("competing", competing, variable, warnings);
    String rivals = counted.apply(competing::contains);
    String others = counted.apply(censored);
    return new EventCoding(
        List.copyOf(events),
        List.copyOf(competing),
        "Events: "
            + variable.column()
            + " = "
            + counted.apply(events::contains)
            + (rivals.isEmpty() ? "" : ". Competing: " + rivals)
            + ". Censored: "
            + (others.isEmpty() ? "none" : others)
            + ".");
  }

  private static void warnOfAbsent(
      String role, Set<String> values, Variable variable, Warnings warnings) {
    List<String> absent =
        values.stream().filter(value -> !variable.levels().contains(value)).toList();
    if (!absent.isEmpty()) {
      warnings.add(
          "No usable row has the "
              + role
              + " value "
              + Wording.names(absent)
              + " in column "
              + Wording.quote(variable.column())
              + ".");
    }
  }

  private static void warnOfFlag(String column, Set<String> events, Warnings warnings) {
    if (CENSORING_FLAG.matcher(column).matches()) {
      // Textbooks and R's packages also give these two names to a column in which 1 is the event.
      boolean usedBothWays = column.matches("(?i)cens(or)?");
      warnings.grave(
          "The name of column "
              + Wording.quote(column)
              + (usedBothWays
                  ? " leaves open whether it marks the events or the censored rows, and "
                  : " suggests that it marks the censored rows, but ")
              + Wording.names(events)
              + " was taken as the event.",
          "If 0 is the event, choose it as the event value.",
          Setting.ZERO_AS_EVENT);
    }
  }

  private static void warnOfCensoredValues(
      Variable variable,
      Set<String> events,
      Predicate<String> censored,
      Function<Predicate<String>, String> counted,
      Warnings warnings) {
    String start = "In column " + Wording.quote(variable.column()) + ", ";
    Predicate<String> likeEvent =
        level -> events.stream().anyMatch(event -> meansTheSame(event, level));
    Predicate<String> likeUnknown =
        level -> UNKNOWN.matcher(SimilarLevels.essence(level)).matches();
    Predicate<String> plain = censored.and(likeEvent.negate()).and(likeUnknown.negate());
    if (variable.levels().stream().filter(plain).map(SimilarLevels::essence).distinct().count()
        > 1) {
      warnings.caution(
          Message.of(
                  "Risks may be overstated: in column "
                      + Wording.quote(variable.column())
                      + ", "
                      + counted.apply(plain)
                      + " all count as censored.")
              .about(List.of(variable.column()))
              .mendedBy(
                  "If one is an event that rules out the other, name it as a competing value in the"
                      + " Competing Risks Learner or the Survival Curves; if not, list the censored"
                      + " values.",
                  Setting.CENSORED_VALUE));
    }
    String alike = counted.apply(censored.and(likeEvent));
    if (!alike.isEmpty()) {
      warnings.grave(
          start
              + alike
              + " counts as censored, but looks like the event "
              + Wording.names(events)
              + ".",
          "If it is one, list it as an event value too.",
          Setting.EVENT_VALUE);
    }
    String unknown = counted.apply(censored.and(likeUnknown));
    if (!unknown.isEmpty()) {
      warnings.add(
          start + unknown + " counts as censored, but looks like an unknown outcome.",
          "To leave such rows out, list the censored values.",
          Setting.CENSORED_VALUE);
    }
  }

  private static boolean meansTheSame(String event, String other) {
    List<String> both = List.of(SimilarLevels.essence(event), SimilarLevels.essence(other));
    return both.get(0).equals(both.get(1))
        || Cells.parse(both.get(0)) == Cells.parse(both.get(1))
        || SYNONYMS.stream().anyMatch(words -> words.containsAll(both));
  }
}

package org.survsel.core.formula;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.message.Require;
import org.survsel.core.message.Wording;
import org.survsel.core.table.Cells;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Setting;

/**
 * The columns that are not linear covariates. A role that is not used is null or empty.
 *
 * @param weightKind null for counts, unless a weight is fractional
 * @param id names the subject that a row belongs to
 * @param smooth the columns whose effect is a curve
 */
public record Roles(
    String time,
    String event,
    Recording recording,
    @Nullable String start,
    List<String> strata,
    @Nullable String weights,
    @Nullable WeightKind weightKind,
    @Nullable String offset,
    @Nullable String id,
    @Nullable String cluster,
    List<String> smooth) {
  /** An identifier is most often among the first columns, and a wide table has thousands. */
  private static final int FIRST_COLUMNS = 6;

  /** Of rows with a start, and of the columns whose names give them away. */
  private static final int MOST_INSPECTED = 20;

  public Roles {
    smooth = List.copyOf(smooth);
    strata = List.copyOf(strata);
    Require.that(weights != null || weightKind == null, "A weight type needs a weights column.");
  }

  /** A time and an event, and no other role. */
  public static Roles of(String time, String event) {
    return new Roles(
        time, event, Recording.PLAIN, null, List.of(), null, null, null, null, null, List.of());
  }

  public Roles with(Recording value) {
    return new Roles(
        time, event, value, start, strata, weights, weightKind, offset, id, cluster, smooth);
  }

  public Roles withWeightKind(@Nullable WeightKind kind) {
    return new Roles(
        time, event, recording, start, strata, weights, kind, offset, id, cluster, smooth);
  }

  /** With the roles that each learner has its own option for. */
  public Roles with(@Nullable String clusterColumn, List<String> smoothColumns) {
    return new Roles(
        time,
        event,
        recording,
        start,
        strata,
        weights,
        weightKind,
        offset,
        id,
        clusterColumn,
        smoothColumns);
  }

  /**
   * The name of the event column where the table has none, and a row with a time has had the event.
   */
  public static String eventOf(String time) {
    return time + " (filled in)";
  }

  public boolean hasEventColumn() {
    return !event.equals(eventOf(time));
  }

  /** Every column of the table that has a role, once. */
  public List<String> columns() {
    return Stream.concat(plainColumns().stream(), recording.columns().stream())
        .filter(name -> hasEventColumn() || !name.equals(event))
        .distinct()
        .toList();
  }

  /** Whether the column holds times or dates of follow-up. */
  public boolean isTime(String column) {
    return column.equals(time) || column.equals(start) || recording.hasColumn(column);
  }

  /** The columns whose values only name groups of rows. */
  public List<String> labelColumns() {
    return Stream.concat(strata.stream(), Stream.of(id, cluster))
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  /** Those that still count once the time is a length. */
  public List<String> plainColumns() {
    return Stream.of(
            Stream.of(time, event, start, weights, offset, cluster),
            strata.stream(),
            smooth.stream(),
            Stream.of(id))
        .flatMap(names -> names)
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  /** Of those, the ones without which a row is dropped whatever the recipe. */
  public List<String> neverImputed() {
    return with(cluster, List.of()).plainColumns();
  }

  /** The columns that must hold numbers. */
  public List<String> numericColumns() {
    return Stream.concat(Stream.of(time, start, weights, offset), smooth.stream())
        .filter(Objects::nonNull)
        .toList();
  }

  /** Unused columns that may show that a row is not one subject: identifiers, and counts. */
  public List<String> inspected(Collection<String> covariates, Schema schema) {
    Set<String> used = new HashSet<>(covariates);
    return telling(schema.names().stream().filter(name -> !used.contains(name)).toList());
  }

  /** The columns that may turn out to name the subjects, be they covariates or not. */
  public List<String> possibleIds(List<String> covariates, Schema schema) {
    List<String> present = covariates.stream().filter(schema::contains).toList();
    return Stream.concat(inspected(covariates, schema).stream(), telling(present).stream())
        .toList();
  }

  /** The first few of these that have no role, and those with the name of an id or of counts. */
  private List<String> telling(List<String> names) {
    if (id != null) {
      return List.of();
    }
    Set<String> withRole = new HashSet<>(columns());
    int first = start == null ? FIRST_COLUMNS : MOST_INSPECTED;
    List<String> telling = new ArrayList<>();
    for (String name : names) {
      if (!withRole.contains(name)
          && telling.size() < first + MOST_INSPECTED
          && (telling.size() < first || ColumnName.of(name).tellsOfSubjects())) {
        telling.add(name);
      }
    }
    return telling;
  }

  public void check(Schema schema) {
    columns().forEach(schema::indexOf);
    Set<String> seen = new HashSet<>(List.of(event));
    for (String name :
        Stream.concat(numericColumns().stream(), recording.columns().stream()).toList()) {
      if (!seen.add(name)) {
        throw new InputException(
            Wording.column(
                name,
                "is chosen for two roles. Time, event, start, weights, offset and each curve need"
                    + " their own column."));
      }
      // Text may turn out to be dates, or numbers with codes for the missing ones.
      if (schema.typeOf(name) == ColumnType.BOOLEAN) {
        throw new InputException(
            Wording.column(
                name, "must hold numbers to serve as time, start, weights, offset or a curve."));
      }
    }
    if (id != null && seen.contains(id)) {
      throw new InputException(
          Wording.column(id, "names the subjects and cannot have that other role."));
    }
    if (strata.contains(time) || strata.contains(event)) {
      throw new InputException("The time and event columns cannot be strata.");
    }
    boolean intervals = recording.upperTime() != null;
    Require.that(
        !intervals || (!hasEventColumn() && !recording.hasOtherEnd()),
        "With an upper time, a row has had the event if that is filled in, and is else censored at"
            + " its time.",
        "Leave out the event column, the censoring time and the study's end.",
        Setting.EVENT);
    Require.that(
        hasEventColumn() || recording.hasOtherEnd() || intervals,
        "There is no event column.",
        "Name it or, if only rows with an event have a time, say when the others end.",
        Setting.EVENT,
        Setting.CENSOR_TIME,
        Setting.STUDY_END);
    Require.that(
        hasEventColumn()
            || (recording.censoredValues().isEmpty()
                && !recording.competes()
                && Set.of("1", "true").containsAll(recording.eventValues())),
        "Values of events, competing events and censored rows need an event column.",
        "Name it.",
        Setting.EVENT);
  }

  /** For a check without rows. A run says this itself, with the values that it finds. */
  public void requireEventValue(Schema schema) {
    if (hasEventColumn()
        && recording.eventValues().isEmpty()
        && schema.typeOf(event) == ColumnType.TEXT) {
      throw new InputException(
          Wording.column(event, "holds text.")
              .mendedBy(
                  "Choose the event value: the one that marks an event.", Setting.EVENT_VALUE));
    }
  }

  /** Of the times, as a word; empty if it is not known. */
  public Optional<String> unit() {
    Dating dating = recording.dating();
    return Optional.ofNullable(dating == null ? recording.unit() : dating.unit())
        .map(Wording::word)
        .or(() -> Optional.of(labels().unit(time)).filter(unit -> !unit.isEmpty()));
  }

  public Labels labels() {
    return recording.labels();
  }

  /**
   * What a reader calls the event that has these values: their labels, that of the column, or else
   * such as "status = 2".
   */
  public String eventLabel(List<String> values) {
    List<String> marks = values.isEmpty() ? List.of("1") : values;
    if (marks.stream().allMatch(value -> labels().hasLevel(event, value))) {
      return marks.stream()
          .map(value -> labels().level(event, value))
          .collect(Collectors.joining(" or "));
    }
    boolean named =
        !labels().column(event).equals(event)
            && !recording.competes()
            && marks.equals(List.of("1"));
    return named || values.isEmpty()
        ? labels().column(event)
        : labels().named(event, String.join(" or ", values));
  }

  /**
   * The label of the event of interest for a sentence, or "the event" if the user has given none.
   */
  public String theEvent() {
    String label = eventLabel(recording.eventValues());
    return label.equals(with(recording.with(Labels.NONE)).eventLabel(recording.eventValues()))
        ? "the event"
        : label;
  }

  /** For an axis: the unit if it is known, and else the column. */
  public String timeLabel() {
    String label = labels().column(time);
    if (!label.equals(time)) {
      return label + unit().map(word -> " (" + word + ")").orElse("");
    }
    return unit().orElse(recording.upperTime() == null ? time : "time");
  }

  /** Such as "within 1,825 days", or "by time = 1825" where the unit is not known. */
  public String within(double length) {
    // A time that the data gave can have sixteen digits.
    String exact = Cells.format(length);
    String plain =
        exact.length() > 8 && length != Math.rint(length) ? Wording.rounded(length) : exact;
    return unit()
        .map(
            word ->
                "within "
                    + (length == Math.rint(length)
                        ? String.format(Locale.ROOT, "%,.0f", length)
                        : plain)
                    + " "
                    + (length == 1 && word.endsWith("s") && word.length() > 3
                        ? word.substring(0, word.length() - 1)
                        : word))
        .orElse("by " + timeLabel() + " = " + plain);
  }

  public Roles withoutStrata() {
    return new Roles(
        time, event, recording, start, List.of(), weights, weightKind, offset, id, cluster, smooth);
  }
}

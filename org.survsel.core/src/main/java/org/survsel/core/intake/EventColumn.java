package org.survsel.core.intake;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.cells.Factor;
import org.survsel.core.cells.TextColumns;
import org.survsel.core.formula.Recording;
import org.survsel.core.formula.Roles;
import org.survsel.core.formula.Variable;
import org.survsel.core.message.Require;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.EventCoding;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.Message;
import org.survsel.core.table.Setting;
import org.survsel.core.table.Table;

/** The event column with its empty cells settled, and the recording that fits it. */
record EventColumn(Column status, Recording recording) {
  private static final String EMPTY = "(empty)";

  static EventColumn of(Table table, Roles roles, Warnings warnings) {
    Recording recording = roles.recording();
    if (!roles.hasEventColumn()) {
      return new EventColumn(fromTimes(table, roles, warnings), recording);
    }
    Column status = raw(table, roles);
    requireEventValue(status, recording);
    if (recording.empty() == Recording.Empty.CENSORED) {
      return withEmptyCensored(status, recording);
    }
    checkEmpty(table, roles, warnings);
    return new EventColumn(status, recording);
  }

  static Column raw(Table table, Roles roles) {
    return TextColumns.withoutCodes(
        table.column(roles.event()), roles.recording().missingCodes().of(roles.event()));
  }

  static Factor present(Column status) {
    return Factor.of(status, Vectors.where(status.size(), row -> !status.isMissing(row)));
  }

  /** Numbers are judged later, by the rows that are used. */
  private static void requireEventValue(Column status, Recording recording) {
    if (status.type() == ColumnType.TEXT
        && recording.eventValues().isEmpty()
        && !TextColumns.isEmpty(status)) {
      EventCoding.requireEventValue(present(TextColumns.asNumbers(status)), recording);
    }
  }

  private static IntPredicate timed(Table table, Roles roles) {
    String name = Objects.requireNonNullElse(roles.recording().upperTime(), roles.time());
    Column time =
        TextColumns.withoutCodes(table.column(name), roles.recording().missingCodes().of(name));
    // Many tables write an open interval with an infinite end.
    return row ->
        !time.isMissing(row)
            && !(roles.recording().upperTime() != null
                && time.number(row) == Double.POSITIVE_INFINITY)
            && !(time.type() == ColumnType.TEXT
                && Cells.isMissingNumber(String.valueOf(time.text(row))));
  }

  private static Column fromTimes(Table table, Roles roles, Warnings warnings) {
    IntPredicate timed = timed(table, roles);
    if (roles.recording().upperTime() == null
        && table.rowCount() > 0
        && IntStream.range(0, table.rowCount()).allMatch(timed)) {
      warnings.grave(
          Wording.column(roles.time(), "has a value in every row, so every row counts as an event.")
              .mendedBy("If some are censored, name the event column.", Setting.EVENT));
    }
    return Column.of(
        roles.event(),
        ColumnType.BOOLEAN,
        Vectors.of(table.rowCount(), row -> timed.test(row) ? 1 : 0));
  }

  /**
   * Many tables mark the events and leave the rest empty. To drop those rows would leave a model of
   * the events alone.
   */
  static void checkEmpty(Table table, Roles roles, Warnings warnings) {
    Recording recording = roles.recording();
    Column status = raw(table, roles);
    IntPredicate timed = timed(table, roles);
    long empty =
        IntStream.range(0, status.size())
            .filter(row -> status.isMissing(row) && (recording.hasOtherEnd() || timed.test(row)))
            .count();
    if (recording.empty() != null || empty == 0 || TextColumns.isEmpty(status)) {
      return;
    }
    long censored = IntStream.range(0, status.size()).filter(isCensored(status, recording)).count();
    Message message =
        Wording.column(
                status.name(),
                "is empty in "
                    + Wording.count(empty, "row")
                    + ", and "
                    + (censored == 0 ? "no" : "only " + censored)
                    + " other "
                    + (censored > 1 ? "rows are" : "row is")
                    + " censored.")
            .mendedBy("Say whether an empty cell means censored or missing.", Setting.EMPTY_EVENT);
    Require.that(censored > 0, message);
    if (empty > censored) {
      warnings.grave(message);
    }
  }

  /** Where the causes are left to the table, any value but 0 and the listed ones is a cause. */
  private static IntPredicate isCensored(Column status, Recording recording) {
    List<String> listed =
        recording.censoredValues().isEmpty() && recording.competingValues() == null
            ? List.of("0")
            : recording.censoredValues();
    Set<String> names =
        listed.stream()
            .map(value -> Variable.levelName(status.type(), value))
            .collect(Collectors.toSet());
    return EventCoding.censoredRows(status, recording)
        .and(row -> names.isEmpty() || names.contains(status.text(row)));
  }

  /**
   * Empty cells get a value that marks a censored row: one that the column has, if there is any.
   */
  private static EventColumn withEmptyCensored(Column status, Recording recording) {
    Optional<String> known =
        IntStream.range(0, status.size())
            .filter(isCensored(status, recording))
            .mapToObj(row -> String.valueOf(status.text(row)))
            .min(Comparator.naturalOrder())
            .or(() -> recording.censoredValues().stream().findFirst());
    boolean zeroIsFree =
        Stream.concat(recording.eventValues().stream(), recording.causes().stream())
            .noneMatch(value -> TextColumns.number(value) == 0);
    String label = known.orElse(status.type() != ColumnType.TEXT && zeroIsFree ? "0" : EMPTY);
    double number = TextColumns.number(label);
    Recording settled =
        recording.competingValues() == null && recording.censoredValues().isEmpty() && number != 0
            ? recording.withCensored(label)
            : recording;
    return new EventColumn(
        status.type() == ColumnType.TEXT || Double.isNaN(number)
            ? Column.ofTexts(
                status.name(),
                IntStream.range(0, status.size())
                    .mapToObj(row -> Objects.requireNonNullElse(status.text(row), label))
                    .toArray(String[]::new))
            : Column.of(
                status.name(),
                status.type(),
                Vectors.of(
                    status.size(), row -> status.isMissing(row) ? number : status.number(row))),
        settled);
  }
}

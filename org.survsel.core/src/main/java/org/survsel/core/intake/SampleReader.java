package org.survsel.core.intake;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.cells.CellChecks;
import org.survsel.core.cells.Combinations;
import org.survsel.core.cells.Factor;
import org.survsel.core.cells.RowContent;
import org.survsel.core.cells.Subtables;
import org.survsel.core.formula.OnMissing;
import org.survsel.core.formula.Roles;
import org.survsel.core.message.Task;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.EventCoding;
import org.survsel.core.sample.FollowUp;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.sample.Strata;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Column;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Table;

/** Reads the outcome of the rows that are complete in their roles and in the covariates. */
public record SampleReader(Table table, Roles roles, List<String> covariates, Task task) {
  /** With {@code imputable} the caller's user could have chosen to impute. */
  public Sample read(OnMissing.Policy missing, boolean imputable, Sample.Pieces pieces) {
    int[] rows = usableRows(missing, imputable);
    int dropped = table.rowCount() - rows.length;
    Factor status = Factor.of(table.column(roles.event()), rows);
    EventCoding events = EventCoding.of(status, roles.recording(), task.warnings());
    int[] causeOfLevel = status.levels().stream().mapToInt(events::causeOf).toArray();
    int[] causeOfRow = new int[table.rowCount()];
    boolean[] event = new boolean[rows.length];
    for (int i = 0; i < rows.length; i++) {
      causeOfRow[rows[i]] = causeOfLevel[status.codes()[i]];
      event[i] = causeOfRow[rows[i]] == 1;
    }
    Combinations strata = Combinations.of(table, roles.strata(), rows);
    int[] stratum = strata.codes();
    task.workers().checkCancelled();
    double[] stop = numbers(roles.time(), rows, 0);
    double[] start = roles.start() == null ? null : numbers(roles.start(), rows, 0);
    int[] byTime = IndexSort.order(stop);
    tieTimes(start, stop, byTime, rows);
    task.workers().checkCancelled();
    Outcome outcome =
        new Outcome(
            start,
            stop,
            event,
            numbers(roles.weights(), rows, 1),
            numbers(roles.offset(), rows, 0),
            stratum);
    Rows unsorted = new Rows(rows, outcome, byTime, content(List.of()));
    Rows sorted = (pieces == Sample.Pieces.JOINED ? joined(unsorted) : unsorted).sorted();
    task.workers().checkCancelled();
    return new Sample(
        table,
        sorted.positions(),
        dropped,
        withIntervals(
            new StudyReader(table, roles, task.warnings())
                .describe(sorted.outcome(), sorted.positions()),
            sorted.positions()),
        Vectors.select(causeOfRow, sorted.positions()),
        new Strata(strata.variables(), strata.values()),
        events);
  }

  /**
   * Rows on their way to a sample.
   *
   * @param byTime sorts their stop times
   * @param content orders those that tie
   */
  private record Rows(int[] positions, Outcome outcome, int[] byTime, RowContent content) {
    Rows sorted() {
      int[] order =
          outcome.sortOrder(byTime, (a, b) -> content.compare(positions[a], positions[b]));
      return new Rows(Vectors.select(positions, order), outcome.select(order), order, content);
    }
  }

  /** A time that was exact stays so, though near ties have moved it. */
  private Outcome withIntervals(Outcome outcome, int[] rows) {
    String lower = roles.recording().upperTime();
    if (lower == null) {
      return outcome;
    }
    double[] free = numbers(lower, rows, 0);
    double[] end = numbers(roles.time(), rows, 0);
    double[] stop = outcome.stop();
    return outcome.with(
        outcome.weight(),
        outcome
            .study()
            .seenFreeUntil(
                Vectors.of(
                    rows.length,
                    i ->
                        outcome.event()[i] && free[i] < Math.min(end[i], stop[i])
                            ? free[i]
                            : stop[i])));
  }

  private RowContent content(List<String> except) {
    return RowContent.of(
        table,
        Stream.of(
                covariates.stream(),
                roles.plainColumns().stream(),
                Stream.ofNullable(roles.recording().upperTime()).filter(name -> except.isEmpty()))
            .flatMap(names -> names)
            .filter(name -> !except.contains(name)));
  }

  private Rows joined(Rows given) {
    String id = roles.id();
    String startColumn = roles.start();
    if (id == null || startColumn == null) {
      return given;
    }
    int[] rows = given.positions();
    RowContent constant = content(List.of(startColumn, roles.time(), roles.event()));
    int[] kept =
        new FollowUp(given.outcome(), Factor.of(table.column(id), rows).codes())
            .join((a, b) -> constant.compare(rows[a], rows[b]));
    int[] positions = Vectors.select(rows, kept);
    Outcome joined = given.outcome().select(kept);
    double[] start = Objects.requireNonNull(joined.start());
    Column entry =
        Column.ofNumbers(startColumn, Vectors.scatter(start, positions, table.rowCount()));
    return new Rows(
        positions,
        new Outcome(
            Vectors.maxAbs(start) == 0 ? null : start,
            joined.stop(),
            joined.event(),
            joined.weight(),
            joined.offset(),
            joined.stratum()),
        IndexSort.order(joined.stop()),
        new RowContent(
            given.content().columns().stream()
                .map(column -> column.name().equals(startColumn) ? entry : column)
                .toList()));
  }

  private int[] usableRows(OnMissing.Policy missing, boolean imputable) {
    Set<String> used = new LinkedHashSet<>(roles.plainColumns());
    used.addAll(covariates);
    // Most columns have neither missing nor infinite cells, and are passed over once.
    List<Column> columns = used.stream().map(table::column).toList();
    boolean[] clean = new boolean[columns.size()];
    task.workers()
        .forEach(
            clean.length, table.rowCount(), c -> clean[c] = CellChecks.allFinite(columns.get(c)));
    List<Column> doubtful =
        Arrays.stream(Vectors.where(clean.length, c -> !clean[c])).mapToObj(columns::get).toList();
    doubtful.forEach(CellChecks::requireFinite);
    requireNotNegative(roles.time(), "time");
    requireNotNegative(roles.start(), "start time");
    requireNotNegative(roles.weights(), "weight");
    String offset = roles.offset();
    if (offset != null) {
      CellChecks.requireOffset(table.column(offset));
    }
    List<String> needed = roles.neverImputed();
    return CompleteRows.of(
        table,
        doubtful.stream()
            .filter(column -> missing != OnMissing.Policy.IMPUTE || needed.contains(column.name()))
            .toList(),
        roles,
        missing == OnMissing.Policy.FAIL,
        imputable,
        task);
  }

  private void requireNotNegative(@Nullable String name, String role) {
    if (name != null) {
      CellChecks.requireNotNegative(table.column(name), role);
    }
  }

  private double[] numbers(@Nullable String name, int[] rows, double fallback) {
    return name == null
        ? Vectors.constant(rows.length, fallback)
        : Subtables.numbers(table.column(name), rows);
  }

  private void tieTimes(double @Nullable [] start, double[] stop, int[] byTime, int[] rows) {
    int distorted = start == null ? TimeTies.merge(stop, byTime) : tieIntervals(start, stop, rows);
    if (distorted > 0) {
      task.warnings()
          .add(
              Wording.column(
                  roles.time(),
                  "spans so many powers of ten that small times count as tied, as they do in R."
                      + " Times changed: "
                      + distorted
                      + "."));
    }
  }

  private int tieIntervals(double[] start, double[] stop, int[] rows) {
    int n = stop.length;
    double[] both = Vectors.of(2 * n, i -> i < n ? start[i] : stop[i - n]);
    int distorted = TimeTies.merge(both, IndexSort.order(both));
    for (int i = 0; i < n; i++) {
      if (both[i] >= both[n + i]) {
        throw new InputException(
            Wording.cell(
                String.valueOf(roles.start()),
                rows[i],
                "the start "
                    + Cells.format(start[i])
                    + " is not before the time "
                    + Cells.format(stop[i])
                    + " in column "
                    + Wording.quote(roles.time())
                    + "."));
      }
      start[i] = both[i];
      stop[i] = both[n + i];
    }
    return distorted;
  }
}

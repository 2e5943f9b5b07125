package org.survsel.core.design;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Table;

/**
 * The usable rows of a table, in an order that depends on their content alone. Sums and random
 * folds therefore come out the same however the table was sorted.
 *
 * @param rows for each row of the outcome, its position in the table
 */
public record Sample(
    int[] rows, int tableRows, Outcome outcome, Strata strata, EventCoding events) {

  /** Reads the outcome of the rows that are complete in their roles and in {@code covariates}. */
  public static Sample read(
      Table table,
      Roles roles,
      List<String> covariates,
      boolean failOnMissing,
      List<String> warnings,
      Workers workers) {
    Set<String> used = new LinkedHashSet<>(roles.columns());
    used.addAll(covariates);
    // Most columns have neither missing nor infinite cells, and are passed over once.
    List<Column> columns = used.stream().map(table::column).toList();
    boolean[] clean = new boolean[columns.size()];
    workers.forEach(
        clean.length, table.rowCount(), c -> clean[c] = CellChecks.allFinite(columns.get(c)));
    List<Column> doubtful =
        Arrays.stream(Vectors.where(clean.length, c -> !clean[c])).mapToObj(columns::get).toList();
    doubtful.forEach(CellChecks::requireFinite);
    requireNotNegative(table, roles.time(), "time");
    requireNotNegative(table, roles.start(), "start time");
    requireNotNegative(table, roles.weights(), "weight");
    int[] rows =
        CompleteRows.of(table, doubtful, roles.weights(), failOnMissing, warnings, workers);

    Factor status = Factor.of(table.column(roles.event()), rows);
    EventCoding events = EventCoding.of(status, roles.eventValue());
    int eventCode = status.levels().indexOf(events.value());
    boolean[] event = new boolean[rows.length];
    for (int i = 0; i < rows.length; i++) {
      event[i] = status.codes()[i] == eventCode;
    }
    List<Factor> factors =
        roles.strata().stream()
            .distinct()
            .map(name -> Factor.of(table.column(name), rows))
            .toList();
    int[] stratum = combine(factors, rows.length);
    workers.checkCancelled();

    double[] stop = numbers(table, roles.time(), rows, 0);
    double[] start = roles.start() == null ? null : numbers(table, roles.start(), rows, 0);
    int[] byTime = IndexSort.order(stop);
    int distorted =
        start == null ? TimeTies.merge(stop, byTime) : mergeIntervals(start, stop, rows, roles);
    if (distorted > 0) {
      warnings.add(
          "Column "
              + Wording.quote(roles.time())
              + " spans so many powers of ten that small times count as tied, as they do in R."
              + " Times changed: "
              + distorted
              + ".");
    }
    workers.checkCancelled();
    Outcome unsorted =
        new Outcome(
            start,
            stop,
            event,
            numbers(table, roles.weights(), rows, 1),
            numbers(table, roles.offset(), rows, 0),
            stratum);
    List<Column> content =
        Stream.concat(covariates.stream(), roles.columns().stream()).map(table::column).toList();
    int[] order = unsorted.sortOrder(byTime, (a, b) -> compareContent(content, rows[a], rows[b]));
    workers.checkCancelled();
    return new Sample(
        Vectors.select(rows, order),
        table.rowCount(),
        unsorted.select(order),
        strataOf(factors, stratum),
        events);
  }

  public int rowsDropped() {
    return tableRows - rows.length;
  }

  /** Codes from 0 for the values of a column on these rows. */
  public int[] codes(Column column) {
    return Factor.of(column, rows).codes();
  }

  /** The values that {@link #codes} numbers. */
  public Variable levels(Column column) {
    return Factor.of(column, rows).variable();
  }

  /** A numeric column on these rows. */
  public double[] numbers(Column column) {
    return numbers(column, rows);
  }

  /** For each row of the table, its position in the outcome; -1 if it was dropped. */
  public int[] positions() {
    int[] positions = new int[tableRows];
    Arrays.fill(positions, -1);
    for (int i = 0; i < rows.length; i++) {
      positions[rows[i]] = i;
    }
    return positions;
  }

  private static void requireNotNegative(Table table, @Nullable String name, String role) {
    if (name != null) {
      CellChecks.requireNotNegative(table.column(name), role);
    }
  }

  private static double[] numbers(Table table, @Nullable String name, int[] rows, double fallback) {
    return name == null
        ? Vectors.constant(rows.length, fallback)
        : numbers(table.column(name), rows);
  }

  static double[] numbers(Column column, int[] rows) {
    double[] numbers = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      numbers[i] = column.number(rows[i]);
    }
    return numbers;
  }

  private static int mergeIntervals(double[] start, double[] stop, int[] rows, Roles roles) {
    int n = stop.length;
    double[] both = Vectors.of(2 * n, i -> i < n ? start[i] : stop[i - n]);
    int distorted = TimeTies.merge(both, IndexSort.order(both));
    for (int i = 0; i < n; i++) {
      if (both[i] >= both[n + i]) {
        throw new InputException(
            Wording.cell(String.valueOf(roles.start()), rows[i])
                + "the start "
                + Cells.format(start[i])
                + " is not before the time "
                + Cells.format(stop[i])
                + " in column "
                + Wording.quote(roles.time())
                + ".");
      }
      start[i] = both[i];
      stop[i] = both[n + i];
    }
    return distorted;
  }

  private static int[] combine(List<Factor> factors, int rows) {
    int[] combined = new int[rows];
    for (Factor factor : factors) {
      int[] outer = combined;
      combined =
          IndexSort.denseRanks(
              Vectors.of(
                  rows, i -> (double) outer[i] * factor.levels().size() + factor.codes()[i]));
    }
    return combined;
  }

  private static Strata strataOf(List<Factor> factors, int[] stratum) {
    return new Strata(
        factors.stream().map(Factor::variable).toList(),
        Arrays.stream(Factor.examples(stratum))
            .mapToObj(
                i ->
                    factors.stream().map(factor -> factor.levels().get(factor.codes()[i])).toList())
            .toList());
  }

  private static int compareContent(List<Column> columns, int a, int b) {
    for (Column column : columns) {
      int comparison =
          column.type() == ColumnType.TEXT
              ? String.valueOf(column.text(a)).compareTo(String.valueOf(column.text(b)))
              : Double.compare(column.number(a) + 0.0, column.number(b) + 0.0);
      if (comparison != 0) {
        return comparison;
      }
    }
    return 0;
  }
}

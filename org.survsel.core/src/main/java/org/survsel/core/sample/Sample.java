package org.survsel.core.sample;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.cells.Factor;
import org.survsel.core.cells.Subtables;
import org.survsel.core.formula.Roles;
import org.survsel.core.formula.Shape;
import org.survsel.core.formula.Term;
import org.survsel.core.formula.Variable;
import org.survsel.core.intake.Intake;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/**
 * The usable rows of a table, in an order that depends on their content alone. Sums and random
 * folds therefore come out the same however the table was sorted.
 *
 * @param table with plain columns, as an {@link Intake} gives it
 * @param rows for each row of the outcome, its position in the table; of joined rows, the last's
 * @param cause for each row 0 if it is censored, 1 for the event, and from 2 up for the competing
 *     values, which the outcome takes for censored
 */
public record Sample(
    Table table,
    int[] rows,
    int rowsDropped,
    Outcome outcome,
    int[] cause,
    Strata strata,
    EventCoding events) {
  /** What becomes of a subject's rows that continue one another and differ in nothing else. */
  public enum Pieces {
    /** Into one row, so that no later step can tell how follow-up was split. */
    JOINED,
    /** For results that are given row by row. */
    KEPT
  }

  public int rowsUsed() {
    return tableRows() - rowsDropped;
  }

  public Sample on(Table other) {
    return new Sample(other, rows, rowsDropped, outcome, cause, strata, events);
  }

  /** A piece that ends before its row does is censored. */
  public Sample select(int[] positions, Outcome other) {
    int[] causes =
        IntStream.range(0, positions.length)
            .map(i -> other.stop()[i] == outcome.stop()[positions[i]] ? cause[positions[i]] : 0)
            .toArray();
    return new Sample(
        table, Vectors.select(rows, positions), rowsDropped, other, causes, strata, events);
  }

  /**
   * Imputations of one sample, one after another. Its table has only the columns that an estimator
   * reads for itself.
   */
  public static Sample stack(List<Sample> imputations, Roles roles) {
    int n = imputations.get(0).rows.length;
    int[] repeated = IntStream.range(0, n * imputations.size()).map(i -> i % n).toArray();
    Sample all =
        imputations.get(0).select(repeated, imputations.get(0).outcome.stacked(imputations.size()));
    Stream<Column> smooth =
        roles.smooth().stream()
            .map(
                name ->
                    Column.ofNumbers(
                        name,
                        imputations.stream()
                            .flatMapToDouble(each -> Arrays.stream(each.numbers(name)))
                            .toArray()));
    Stream<Column> cluster =
        Stream.ofNullable(roles.cluster())
            .filter(name -> !roles.smooth().contains(name))
            .map(name -> Subtables.rows(all.table.column(name), all.rows));
    return new Sample(
        new Table(Stream.concat(smooth, cluster).toList()),
        Vectors.indices(repeated.length),
        0,
        all.outcome,
        all.cause,
        all.strata,
        all.events);
  }

  public boolean[] competing() {
    return Vectors.flags(cause.length, i -> cause[i] > 1);
  }

  /** The values of a part of a term on these rows, on the data's own scale. */
  public double[] numbers(Term.Part part) {
    Column column = table.column(part.column());
    String level = part.level();
    if (level != null) {
      return Vectors.of(rows.length, i -> level.equals(column.text(rows[i])) ? 1 : 0);
    }
    Shape shape = part.shape();
    double[] values = Subtables.numbers(column, rows);
    return shape == null ? values : shape.at(values);
  }

  /** The product of a term's parts, whatever its period. */
  public double[] numbers(Term term) {
    return term.parts().stream().map(this::numbers).reduce(Vectors::product).orElseThrow();
  }

  public int tableRows() {
    return table.rowCount();
  }

  /** Codes from 0 for the values of a column on these rows. */
  public int[] codes(String column) {
    return Factor.of(table.column(column), rows).codes();
  }

  /** The values that {@link #codes} numbers. */
  public Variable levels(String column) {
    return Factor.of(table.column(column), rows).variable();
  }

  /** A numeric column on these rows. */
  public double[] numbers(String column) {
    return Subtables.numbers(table.column(column), rows);
  }

  /**
   * For each row of the table, its position in the outcome; -1 if it has none, and of several the
   * last.
   */
  public int[] positions() {
    int[] positions = new int[tableRows()];
    Arrays.fill(positions, -1);
    for (int i = 0; i < rows.length; i++) {
      positions[rows[i]] = i;
    }
    return positions;
  }
}

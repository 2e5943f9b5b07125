package org.survsel.core.testing;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.Result;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.Table;

/** Builds and reads tables in tests. */
public final class Tables {
  private Tables() {}

  public static Table of(Column... columns) {
    return new Table(List.of(columns));
  }

  /** The table with these columns added, or in place of those of the same name. */
  public static Table with(Table table, Column... columns) {
    Map<String, Column> all = new LinkedHashMap<>();
    Stream.concat(table.columns().stream(), Stream.of(columns))
        .forEach(column -> all.put(column.name(), column));
    return new Table(List.copyOf(all.values()));
  }

  public static Table mapped(Table table, String name, DoubleUnaryOperator change) {
    return with(
        table, Column.ofNumbers(name, Arrays.stream(numbers(table, name)).map(change).toArray()));
  }

  public static Table withCell(Table table, String name, int row, double value) {
    double[] values = numbers(table, name);
    values[row] = value;
    return with(table, Column.ofNumbers(name, values));
  }

  public static Table rows(Table table, int... rows) {
    return new Table(
        table.columns().stream()
            .map(
                column ->
                    column.type() == ColumnType.TEXT
                        ? Column.ofTexts(
                            column.name(),
                            Arrays.stream(rows).mapToObj(column::text).toArray(String[]::new))
                        : Column.of(
                            column.name(),
                            column.type(),
                            Arrays.stream(rows).mapToDouble(column::number).toArray()))
            .toList());
  }

  /** The rows in which a column has this text. */
  public static Table where(Table table, String column, String text) {
    return rows(
        table, Vectors.where(table.rowCount(), i -> text.equals(table.column(column).text(i))));
  }

  /** The table with a numeric column that is a function of the row's number. */
  public static Table with(Table table, String name, IntToDoubleFunction value) {
    return with(table, Column.ofNumbers(name, Vectors.of(table.rowCount(), value)));
  }

  /** Each row as often as a column says. */
  public static Table repeated(Table table, String counts) {
    IntStream.Builder rows = IntStream.builder();
    for (int i = 0; i < table.rowCount(); i++) {
      for (int copy = 0; copy < table.column(counts).number(i); copy++) {
        rows.add(i);
      }
    }
    return mapped(rows(table, rows.build().toArray()), counts, count -> 1);
  }

  public static double[] numbers(Table table, String name) {
    return Vectors.of(table.rowCount(), table.column(name)::number);
  }

  public static List<String> texts(Table table, String name) {
    return IntStream.range(0, table.rowCount()).mapToObj(table.column(name)::text).toList();
  }

  /** Every cell of every table, for exact comparisons. */
  public static List<List<String>> cells(Result result) {
    return result.tableNames().stream()
        .map(result::table)
        .flatMap(table -> table.schema().names().stream().map(name -> texts(table, name)))
        .toList();
  }

  public static double[] estimates(Result result) {
    return numbers(result.table("coefficients"), "estimate");
  }

  public static double[] errors(Result result) {
    return numbers(result.table("coefficients"), "std_error");
  }

  public static double summary(Result result, String name) {
    return result.table("summary").column(name).number(0);
  }

  /** A cell of the first row of a metric. */
  public static double metric(Table scores, String metric, String column) {
    return scores.column(column).number(texts(scores, "metric").indexOf(metric));
  }

  public static List<String> selected(Result result) {
    Table table = result.table("coefficients");
    return texts(
        rows(table, Vectors.where(table.rowCount(), j -> table.column("selected").number(j) == 1)),
        "term");
  }
}

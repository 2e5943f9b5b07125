package org.survsel.core.cells;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.Table;

/** Tables made of another's rows, which may repeat. */
public final class Subtables {
  private Subtables() {}

  public static Table rows(Table table, int[] rows) {
    return new Table(table.columns().stream().map(column -> rows(column, rows)).toList());
  }

  public static Column rows(Column column, int[] rows) {
    if (column.type() == ColumnType.TEXT) {
      @Nullable String[] texts = new String[rows.length];
      for (int i = 0; i < rows.length; i++) {
        texts[i] = column.text(rows[i]);
      }
      return Column.ofTexts(column.name(), texts);
    }
    double[] values = numbers(column, rows);
    return column.type() == ColumnType.NUMBER
        ? Column.ofWritten(
            column.name(), rows.length, values, i -> String.valueOf(column.written(rows[i])))
        : Column.of(column.name(), column.type(), values);
  }

  /** With these columns in place of those of their names, or added. */
  public static Table with(Table table, List<Column> columns) {
    Map<String, Column> all = new LinkedHashMap<>();
    Stream.concat(table.columns().stream(), columns.stream())
        .forEach(column -> all.put(column.name(), column));
    return new Table(List.copyOf(all.values()));
  }

  public static double[] numbers(Column column, int[] rows) {
    double[] numbers = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      // Adding zero turns -0.0 into 0.0, so that the two are one value wherever values are counted.
      numbers[i] = column.number(rows[i]) + 0.0;
    }
    return numbers;
  }

  /** The rows of one table, and then those of another with the same columns. */
  public static Table stacked(Table first, Table second) {
    int n = first.rowCount();
    int size = n + second.rowCount();
    return new Table(
        first.columns().stream()
            .map(
                column -> {
                  Column below = second.column(column.name());
                  return column.type() == ColumnType.TEXT
                      ? Column.ofTexts(
                          column.name(),
                          IntStream.range(0, size)
                              .mapToObj(i -> i < n ? column.text(i) : below.text(i - n))
                              .toArray(String[]::new))
                      : Column.of(
                          column.name(),
                          column.type(),
                          Vectors.of(size, i -> i < n ? column.number(i) : below.number(i - n)));
                })
            .toList());
  }
}

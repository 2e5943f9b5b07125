package org.survsel.core.output;

import java.util.AbstractList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.survsel.core.model.Contrast;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.Field;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/** The columns of an output table, defined once for both its schema and its cells. Immutable. */
final class Layout<R> {
  private record Definition<R>(Field field, Function<List<R>, Column> cells) {}

  private final List<Definition<R>> definitions;

  Layout() {
    this(List.of());
  }

  private Layout(List<Definition<R>> definitions) {
    this.definitions = definitions;
  }

  /** Rows that are made as they are read, for tables too long to hold twice. */
  static <R> List<R> rows(int count, IntFunction<R> row) {
    return new AbstractList<>() {
      @Override
      public R get(int index) {
        return row.apply(index);
      }

      @Override
      public int size() {
        return count;
      }
    };
  }

  Layout<R> number(String name, ToDoubleFunction<R> value) {
    return numeric(name, ColumnType.NUMBER, value);
  }

  /** The estimate under this name, then lower and upper. */
  Layout<R> contrast(String name, Function<R, Contrast> value) {
    return number(name, row -> value.apply(row).estimate())
        .number("lower", row -> value.apply(row).lower())
        .number("upper", row -> value.apply(row).upper());
  }

  Layout<R> integer(String name, ToDoubleFunction<R> value) {
    return numeric(name, ColumnType.INTEGER, value);
  }

  Layout<R> flag(String name, Predicate<R> value) {
    return numeric(name, ColumnType.BOOLEAN, row -> value.test(row) ? 1 : 0);
  }

  /** Empty text becomes a missing cell. */
  Layout<R> text(String name, Function<R, String> value) {
    return with(
        new Field(name, ColumnType.TEXT),
        rows ->
            Column.ofTexts(
                name,
                rows.stream()
                    .map(value)
                    .map(text -> text.isEmpty() ? null : text)
                    .toArray(String[]::new)));
  }

  private Layout<R> numeric(String name, ColumnType type, ToDoubleFunction<R> value) {
    return with(new Field(name, type), rows -> Column.of(name, type, cells(rows, value)));
  }

  private static <R> double[] cells(List<R> rows, ToDoubleFunction<R> value) {
    double[] cells = new double[rows.size()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = value.applyAsDouble(rows.get(i));
    }
    return cells;
  }

  private Layout<R> with(Field field, Function<List<R>, Column> cells) {
    return new Layout<>(
        Stream.concat(definitions.stream(), Stream.of(new Definition<>(field, cells))).toList());
  }

  /** With the column that only a model from imputations has. */
  Layout<R> withMissingInformation(boolean imputes, ToDoubleFunction<R> fraction) {
    return imputes ? number("missing_information", fraction) : this;
  }

  Schema schema() {
    return new Schema(definitions.stream().map(Definition::field).toList());
  }

  Table table(List<R> rows) {
    return new Table(
        definitions.stream().map(definition -> definition.cells().apply(rows)).toList());
  }
}

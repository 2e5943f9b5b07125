package org.survsel.core.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Columns of equal length. */
public final class Table {
  private final List<Column> columns;
  private final Schema schema;

  public Table(List<Column> columns) {
    this.columns = List.copyOf(columns);
    this.schema = new Schema(columns.stream().map(Column::field).toList());
    for (Column column : columns) {
      if (column.size() != rowCount()) {
        throw new InputException(
            "Column '"
                + column.name()
                + "' has "
                + column.size()
                + " rows, but the first column has "
                + rowCount()
                + ".");
      }
    }
  }

  public Schema schema() {
    return schema;
  }

  public List<Column> columns() {
    return columns;
  }

  public Column column(String name) {
    return columns.get(schema.indexOf(name));
  }

  public int rowCount() {
    return columns.isEmpty() ? 0 : columns.get(0).size();
  }

  public Row row(int index) {
    return new Row() {
      @Override
      public double number(int column) {
        return columns.get(column).number(index);
      }

      @Override
      public @Nullable String text(int column) {
        return columns.get(column).text(index);
      }
    };
  }
}

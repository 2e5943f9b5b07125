package org.survsel.core.cells;

import java.util.List;
import java.util.stream.Stream;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.Table;

/** Compares rows of a table by the cells of some columns. */
public record RowContent(List<Column> columns) {
  public static RowContent of(Table table, Stream<String> names) {
    return new RowContent(names.map(table::column).toList());
  }

  public int compare(int a, int b) {
    for (int c = 0; c < columns.size(); c++) {
      Column column = columns.get(c);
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

package org.survsel.core.table;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.survsel.core.numeric.Heap;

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

  /**
   * Refuses, with the heap that it needs, work that would hold this many numbers and cannot.
   * Running out of memory would harm everything else in the JVM.
   */
  public static void requireRoomFor(double numbers) {
    double shortfall = Heap.shortfall(numbers * Double.BYTES);
    if (shortfall > 0) {
      double heap = (double) Runtime.getRuntime().maxMemory();
      throw new InputException(
          "This needs a Java heap of about "
              + (long) Math.ceil(1.2 * (heap + shortfall) / 1e6)
              + " MB, and has "
              + Math.round(heap / 1e6)
              + " MB.",
          "Raise -Xmx, in knime.ini or JAVA_OPTS, or use fewer rows or columns.");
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
        return columns.get(column).written(index);
      }
    };
  }
}

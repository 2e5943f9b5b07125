package org.survsel.knime.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.RowKey;
import org.knime.core.data.container.CloseableRowIterator;
import org.knime.core.data.container.filter.TableFilter;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionMonitor;
import org.survsel.core.table.Field;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Row;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/** KNIME's tables as the core's. */
public final class FromKnime {
  private FromKnime() {}

  public static Schema schema(DataTableSpec spec) {
    return new Schema(
        spec.stream()
            .map(column -> new Field(column.getName(), CellKind.of(column).type()))
            .toList());
  }

  /** Reads the named columns into memory, and hands each row ID to {@code keys}. */
  public static Table table(
      BufferedDataTable table, List<String> names, Consumer<RowKey> keys, ExecutionMonitor monitor)
      throws CanceledExecutionException {
    if (table.size() > Integer.MAX_VALUE / 2) {
      throw new InputException("The table has more rows than a fit can hold.");
    }
    int rows = (int) table.size();
    DataTableSpec spec = table.getDataTableSpec();
    int[] positions = names.stream().mapToInt(schema(spec)::indexOf).sorted().toArray();
    Table.requireRoomFor((double) rows * positions.length);
    ColumnBuffer[] buffers =
        Arrays.stream(positions)
            .mapToObj(c -> new ColumnBuffer(spec.getColumnSpec(c), rows))
            .toArray(ColumnBuffer[]::new);
    try (CloseableRowIterator iterator =
        table.filter(TableFilter.materializeCols(positions)).iterator()) {
      for (int i = 0; i < rows; i++) {
        RowProgress.report(monitor, i, rows, "Reading the table");
        DataRow row = iterator.next();
        keys.accept(row.getKey());
        for (int c = 0; c < buffers.length; c++) {
          buffers[c].set(i, row.getCell(positions[c]));
        }
      }
    }
    return new Table(Stream.of(buffers).map(ColumnBuffer::column).toList());
  }

  /** Presents the rows of a table with this spec, without copying them. */
  public static Function<DataRow, Row> rows(DataTableSpec spec) {
    List<CellKind> kinds = spec.stream().map(CellKind::of).toList();
    return row ->
        new Row() {
          @Override
          public double number(int column) {
            return kinds.get(column).number(row.getCell(column));
          }

          @Override
          public @Nullable String text(int column) {
            return kinds.get(column).text(row.getCell(column));
          }
        };
  }
}

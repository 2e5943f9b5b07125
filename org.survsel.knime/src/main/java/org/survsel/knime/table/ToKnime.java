package org.survsel.knime.table;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.RowKey;
import org.knime.core.data.container.DataContainerSettings;
import org.knime.core.data.def.BooleanCell;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.util.UniqueNameGenerator;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.Field;
import org.survsel.core.table.Table;

/** The core's tables as KNIME's. */
public final class ToKnime {
  private ToKnime() {}

  public static DataTableSpec spec(List<Field> fields) {
    // KNIME trims names, which can make those of the levels "B" and "B " the same.
    UniqueNameGenerator names = new UniqueNameGenerator(Set.<String>of());
    return new DataTableSpec(
        fields.stream()
            .map(
                field ->
                    new DataColumnSpecCreator(
                            names.newName(field.name().trim()), type(field.type()))
                        .createSpec())
            .toArray(DataColumnSpec[]::new));
  }

  private static DataType type(ColumnType type) {
    return switch (type) {
      case NUMBER -> DoubleCell.TYPE;
      case INTEGER -> IntCell.TYPE;
      case BOOLEAN -> BooleanCell.TYPE;
      case TEXT -> StringCell.TYPE;
    };
  }

  /** {@code keys} gives the row ID of each row, and never the same twice. */
  public static BufferedDataTable table(
      Table table, LongFunction<RowKey> keys, ExecutionContext context)
      throws CanceledExecutionException {
    BufferedDataContainer container =
        context.createDataContainer(
            spec(table.schema().fields()),
            DataContainerSettings.builder().withCheckDuplicateRowKeys(false).build());
    for (int i = 0; i < table.rowCount(); i++) {
      RowProgress.report(context, i, table.rowCount(), "Writing the results");
      DataCell[] cells = new DataCell[table.columns().size()];
      for (int c = 0; c < cells.length; c++) {
        Column column = table.columns().get(c);
        cells[c] =
            column.type() == ColumnType.TEXT && !column.isMissing(i)
                ? new StringCell(column.text(i))
                : cell(column.type(), column.number(i));
      }
      container.addRowToTable(new DefaultRow(keys.apply(i), cells));
    }
    container.close();
    return container.getTable();
  }

  public static DataRow row(RowKey key, List<Field> fields, double[] numbers) {
    DataCell[] cells = new DataCell[numbers.length];
    Arrays.setAll(cells, c -> cell(fields.get(c).type(), numbers[c]));
    return new DefaultRow(key, cells);
  }

  private static DataCell cell(ColumnType type, double number) {
    if (Double.isNaN(number)) {
      return DataType.getMissingCell();
    }
    return switch (type) {
      case INTEGER -> new IntCell((int) number);
      case BOOLEAN -> number == 0 ? BooleanCell.FALSE : BooleanCell.TRUE;
      case NUMBER, TEXT -> new DoubleCell(number);
    };
  }
}

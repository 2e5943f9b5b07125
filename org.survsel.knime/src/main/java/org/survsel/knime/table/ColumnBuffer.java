package org.survsel.knime.table;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.LongValue;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;

/** Collects the cells of a KNIME column. */
final class ColumnBuffer {
  private final String name;
  private final CellKind kind;
  private final double[] numbers;
  private final long[] exact;
  private final @Nullable String[] texts;
  private final Map<String, String> shared = new HashMap<>();

  ColumnBuffer(DataColumnSpec column, int rows) {
    name = column.getName();
    kind = CellKind.of(column);
    boolean text = kind.type() == ColumnType.TEXT;
    numbers = new double[text ? 0 : rows];
    exact = new long[kind == CellKind.LONG ? rows : 0];
    texts = new String[text ? rows : 0];
  }

  void set(int row, DataCell cell) {
    if (texts.length > 0) {
      String text = kind.text(cell);
      texts[row] = text == null ? null : shared.computeIfAbsent(text, same -> same);
      return;
    }
    numbers[row] = kind.number(cell);
    if (exact.length > 0 && cell instanceof LongValue value) {
      exact[row] = value.getLongValue();
    }
  }

  Column column() {
    if (kind == CellKind.LONG) {
      return Column.ofWritten(name, numbers.length, numbers, row -> Long.toString(exact[row]));
    }
    return kind.type() == ColumnType.TEXT
        ? Column.ofTexts(name, texts)
        : Column.of(name, kind.type(), numbers);
  }
}

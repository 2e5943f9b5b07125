package org.survsel.validation;

import java.util.function.BooleanSupplier;
import org.survsel.core.operation.RunContext;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.Table;

/** Who asks for a piece of work. */
record Caller(int threads, RunContext.Listener listener, BooleanSupplier cancelled) {
  static Caller on(int threads) {
    return new Caller(threads, (fraction, stage) -> {}, () -> false);
  }

  RunContext context() {
    return RunContext.defaults()
        .withThreads(threads)
        .withListener(listener)
        .withCancellation(cancelled);
  }

  /**
   * Cells that are computed only when they are read must be read on the clock, as a node writes
   * them.
   */
  void read(Table table) {
    Column[] columns =
        table.columns().stream()
            .filter(column -> column.type() != ColumnType.TEXT)
            .toArray(Column[]::new);
    for (int row = 0; row < table.rowCount() && !cancelled.getAsBoolean(); row++) {
      for (Column column : columns) {
        if (Double.isInfinite(column.number(row))) {
          throw new IllegalStateException("Column " + column.name() + " has an infinite cell.");
        }
      }
    }
  }
}

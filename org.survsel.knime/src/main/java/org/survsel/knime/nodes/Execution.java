package org.survsel.knime.nodes;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.RowKey;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.KNIMEConstants;
import org.knime.core.util.ThreadPool;
import org.knime.node.DefaultModel;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.RunContext;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;
import org.survsel.knime.port.ModelPortObject;
import org.survsel.knime.table.FromKnime;

/** Runs an operation on a table in memory: read, compute, write. */
final class Execution {
  private Execution() {}

  static Result run(
      DefaultModel.ExecuteInput in,
      DefaultModel.ExecuteOutput out,
      List<TablePort> all,
      Function<Schema, List<String>> columnsUsed,
      BiFunction<Table, RunContext, Result> operation)
      throws CanceledExecutionException {
    List<TablePort> tables = TablePort.present(all);
    ExecutionContext context = in.getExecutionContext();
    BufferedDataTable input = in.getInTable(Ports.input(Ports.PATIENTS).orElseThrow());
    // Kept from the first scan, since a second may have to come from disk.
    List<RowKey> keys = new ArrayList<>();
    Table table =
        FromKnime.table(
            input,
            columnsUsed.apply(FromKnime.schema(input.getDataTableSpec())),
            tables.stream().anyMatch(TablePort::perRow) ? keys::add : key -> {},
            context.createSubProgress(0.1));
    Result result = operation.apply(table, runContext(context.createSubProgress(0.8)));

    for (int t = 0; t < tables.size(); t++) {
      out.setOutData(
          TablePort.position(tables.get(t).name()).orElseThrow(),
          tables
              .get(t)
              .write(result, keys, context.createSubExecutionContext(0.1 / tables.size())));
    }
    Stream.of(Ports.MODEL, Ports.RECALIBRATED)
        .flatMapToInt(port -> TablePort.position(port).stream())
        .forEach(port -> out.setOutData(port, new ModelPortObject(result.model().orElseThrow())));
    ReportView.keep(result, in, out);
    return result;
  }

  static List<String> both(List<String> used, List<String> inspected) {
    return Stream.concat(used.stream(), inspected.stream()).distinct().toList();
  }

  /** The node's own thread, and those that KNIME's limit leaves free. */
  private static RunContext runContext(ExecutionMonitor monitor) {
    ThreadPool pool = KNIMEConstants.GLOBAL_THREAD_POOL;
    int free = Math.max(0, pool.getMaxThreads() - Math.max(1, pool.getRunningThreads()));
    return RunContext.defaults()
        .withThreads(Math.min(Runtime.getRuntime().availableProcessors(), 1 + free))
        .withListener(monitor::setProgress)
        .withCancellation(() -> cancelled(monitor));
  }

  private static boolean cancelled(ExecutionMonitor monitor) {
    try {
      monitor.checkCanceled();
      return false;
    } catch (CanceledExecutionException e) {
      return true;
    }
  }

  /** The small table at an optional port; null if the node lacks that. */
  static @Nullable Table wholeTable(DefaultModel.ExecuteInput in, String port)
      throws CanceledExecutionException {
    OptionalInt position = Ports.input(port);
    if (position.isEmpty()) {
      return null;
    }
    BufferedDataTable table = in.getInTable(position.getAsInt());
    return FromKnime.table(
        table,
        FromKnime.schema(table.getDataTableSpec()).names(),
        key -> {},
        in.getExecutionContext().createSubProgress(0));
  }
}

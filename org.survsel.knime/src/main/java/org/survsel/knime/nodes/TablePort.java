package org.survsel.knime.nodes;

import java.util.List;
import org.knime.core.data.RowKey;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.node.DefaultModel;
import org.knime.node.RequirePorts;
import org.survsel.core.operation.Outputs;
import org.survsel.core.operation.Result;
import org.survsel.knime.port.ModelPortSpec;
import org.survsel.knime.table.ToKnime;

/**
 * An output port that carries one of an operation's tables.
 *
 * @param perRow whether the table has a row for each input row, which then keeps its row ID
 */
record TablePort(String table, String name, String description, boolean perRow) {
  static final TablePort COEFFICIENTS =
      new TablePort("coefficients", "Coefficients", "Each term's estimate, interval and p-value.");
  static final TablePort SUMMARY =
      new TablePort("summary", "Summary", "One row: the counts, the fit and whether it converged.");

  TablePort(String table, String name, String description) {
    this(table, name, description, false);
  }

  static void addAll(List<TablePort> tables, RequirePorts.PortsAdder ports) {
    tables.forEach(port -> ports.addOutputTable(port.name(), port.description()));
  }

  /**
   * The model, if there is one, comes first. A table whose columns are not yet known gets no spec.
   */
  static void configureAll(
      List<TablePort> tables, Outputs outputs, DefaultModel.ConfigureOutput out) {
    outputs.model().ifPresent(model -> out.setOutSpec(0, new ModelPortSpec(model)));
    int first = outputs.model().isPresent() ? 1 : 0;
    for (int t = 0; t < tables.size(); t++) {
      out.setOutSpec(
          first + t,
          outputs
              .schema(tables.get(t).table())
              .map(schema -> ToKnime.spec(schema.fields()))
              .orElse(null));
    }
  }

  BufferedDataTable write(Result result, List<RowKey> inputKeys, ExecutionContext context)
      throws CanceledExecutionException {
    return ToKnime.table(
        result.table(table),
        perRow ? row -> inputKeys.get((int) row) : RowKey::createRowKey,
        context);
  }
}

package org.survsel.knime.nodes;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.knime.core.data.RowKey;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.node.DefaultModel;
import org.survsel.core.operation.Outputs;
import org.survsel.core.operation.Result;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Schema;
import org.survsel.knime.port.ModelPortSpec;
import org.survsel.knime.table.ToKnime;

/** An output port that carries one of an operation's tables. */
record TablePort(String table, String name, String description, Kind kind) {
  static final TablePort COEFFICIENTS =
      new TablePort("coefficients", "Coefficients", "Each term's estimate, interval and p-value.");
  static final TablePort SUMMARY =
      new TablePort("summary", "Summary", "One row: the counts, the fit and whether it converged.");
  static final TablePort FINDINGS =
      new TablePort(
          "findings",
          "Findings",
          "The table to report: each factor's effect with its interval, its p-value and, after a"
              + " selection, its adjusted p-value.",
          Kind.OPTIONAL);
  static final TablePort INFERENCE =
      new TablePort(
          "inference",
          "Inference",
          "Each candidate's interval and adjusted p-value, which allow for the selection.",
          Kind.OPTIONAL);

  static final TablePort COMPARISON =
      new TablePort(
          "comparison",
          "Comparison",
          "The model's scores less those of the other model, with intervals.",
          Kind.OPTIONAL);
  static final TablePort SHAPES =
      new TablePort(
          "shapes",
          "Shapes",
          "Each column's shape, its test and its test of bending.",
          Kind.OPTIONAL);
  static final TablePort CURVES =
      new TablePort(
          "curves",
          "Curves",
          "Each logarithm and curve against the column's median, with its band.",
          Kind.OPTIONAL);
  static final TablePort CALIBRATION =
      new TablePort(
          "calibration", "Calibration", "Predicted and observed survival, by time and group.");

  static TablePort netBenefit(Kind kind) {
    return new TablePort(
        "net_benefit", "Net benefit", "The decision curves, by time and threshold.", kind);
  }

  enum Kind {
    PLAIN,
    /** The table has a row for each input row, which keeps its row ID. */
    PER_ROW,
    /**
     * The user adds the port, which follows the fixed ones. A workflow that was saved before it
     * existed then opens executed.
     */
    OPTIONAL
  }

  TablePort(String table, String name, String description) {
    this(table, name, description, Kind.PLAIN);
  }

  boolean perRow() {
    return kind == Kind.PER_ROW;
  }

  /** The tables whose ports the running node has. */
  static List<TablePort> present(List<TablePort> tables) {
    return tables.stream().filter(table -> position(table.name()).isPresent()).toList();
  }

  /** Of the running node's output port of this name. */
  static OptionalInt position(String port) {
    return Arrays.stream(RunningNode.ports().getOutputPortLocation().getOrDefault(port, new int[0]))
        .findFirst();
  }

  /**
   * The model, if there is one, comes first. A table whose columns are not yet known gets no spec.
   */
  static void configureAll(
      List<TablePort> all,
      Outputs outputs,
      DefaultModel.ConfigureInput in,
      DefaultModel.ConfigureOutput out) {
    List<TablePort> tables = present(all);
    outputs.model().ifPresent(model -> out.setOutSpec(0, new ModelPortSpec(model)));
    int first = outputs.model().isPresent() ? 1 : 0;
    for (int t = 0; t < tables.size(); t++) {
      TablePort port = tables.get(t);
      Optional<Schema> schema = outputs.schema(port.table());
      if (schema.isEmpty() && port.kind() == Kind.OPTIONAL) {
        throw new InputException(
            "The dialog does not ask for the table of the port " + port.name() + ".",
            "Ask for it, or remove the port.");
      }
      out.setOutSpec(first + t, schema.map(known -> ToKnime.spec(known.fields())).orElse(null));
    }
  }

  BufferedDataTable write(Result result, List<RowKey> inputKeys, ExecutionContext context)
      throws CanceledExecutionException {
    return ToKnime.table(
        result.table(table),
        perRow() ? row -> inputKeys.get((int) row) : RowKey::createRowKey,
        context);
  }
}

package org.survsel.knime.nodes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.knime.core.data.RowKey;
import org.knime.core.data.StringValue;
import org.knime.core.data.container.CloseableRowIterator;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectHolder;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeContext;
import org.knime.node.DefaultModel;
import org.knime.node.DefaultView;
import org.survsel.core.operation.Result;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.knime.table.ToKnime;

/**
 * The report as the node's view. Its content is saved with the workflow, as a table of one cell.
 */
final class ReportView {
  private ReportView() {}

  // KNIME's public view API hands out its page builder from an x-internal package.
  @SuppressWarnings("restriction")
  static DefaultView define(DefaultView.RequireViewParameters view) {
    return view.withoutParameters()
        .description("The results with their plots and warnings.")
        .page(page -> page.fromString(ReportView::page).relativePath("index.html"))
        .initialData(data -> data.data(input -> content()));
  }

  static void keep(Result plain, DefaultModel.ExecuteInput in, DefaultModel.ExecuteOutput out)
      throws CanceledExecutionException {
    Result result = plain.naming(new FieldNames(in.getParameters().getClass()));
    ExecutionContext context = in.getExecutionContext();
    Table content = new Table(List.of(Column.ofTexts("report", result.reportJson())));
    out.setInternalData(
        new PortObject[] {
          ToKnime.table(content, RowKey::createRowKey, context.createSilentSubExecutionContext(0))
        });
    if (!result.warnings().isEmpty()) {
      out.setWarningMessage(String.join("\n", result.warnings()));
    }
  }

  private static String page() {
    try (InputStream script = ReportView.class.getResourceAsStream("view.js")) {
      return Result.reportViewer(new String(script.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Copies of a node share a factory, whose view input shows the data of the newest copy. So the
   * node is taken from the context.
   */
  private static String content() {
    NativeNodeContainer node = (NativeNodeContainer) NodeContext.getContext().getNodeContainer();
    PortObject[] kept = ((PortObjectHolder) node.getNodeModel()).getInternalPortObjects();
    if (kept == null || kept.length == 0) {
      throw new IllegalStateException("Execute the node to see its report.");
    }
    try (CloseableRowIterator rows = ((BufferedDataTable) kept[0]).iterator()) {
      return Result.reportJson(((StringValue) rows.next().getCell(0)).getStringValue());
    }
  }
}

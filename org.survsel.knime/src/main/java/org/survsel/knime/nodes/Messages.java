package org.survsel.knime.nodes;

import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.message.MessageBuilder;
import org.knime.core.node.port.PortObject;
import org.survsel.core.table.Message;

/** The core's errors in KNIME's form, with a resolution and the offending cell. */
final class Messages {
  private Messages() {}

  /** The summary is the whole text, since a batch run's log shows nothing else. */
  static org.knime.core.node.message.Message of(
      Message reason, Message.Naming naming, PortObject... inputs) {
    MessageBuilder message =
        org.knime.core.node.message.Message.builder().withSummary(reason.text(naming));
    int port = inputs.length - 1;
    boolean located = reason.row().isPresent();
    if (located
        && port >= 0
        && inputs[port] instanceof BufferedDataTable table
        && table.getDataTableSpec().containsName(reason.columns().get(0))) {
      message.addRowIssue(
          port,
          table.getDataTableSpec().findColumnIndex(reason.columns().get(0)),
          reason.row().getAsLong(),
          reason.cause());
    }
    String remedy = reason.remedy(naming);
    String otherwise =
        located
            ? "Correct this cell, or filter its row out."
            : "Check the dialog against the node's inputs.";
    return message.addResolutions(remedy.isEmpty() ? otherwise : remedy).build().orElseThrow();
  }
}

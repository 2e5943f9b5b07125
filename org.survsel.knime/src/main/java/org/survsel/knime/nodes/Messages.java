package org.survsel.knime.nodes;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.message.Message;
import org.knime.core.node.message.MessageBuilder;
import org.knime.core.node.port.PortObject;
import org.survsel.core.table.InputException;

/** The core's errors in KNIME's form, with a resolution and the offending cell. */
final class Messages {
  private static final Pattern CELL = Pattern.compile("Column '(.+)', row (\\d{1,9}): (.+)");
  private static final Pattern ADVICE =
      Pattern.compile(".*\\. ((?:Choose|Give|Name|List|Use|Remove|Fit|Ask|Select|Tune|Rename) .*)");

  private Messages() {}

  /** The summary is the whole text, since a batch run's log shows nothing else. */
  static Message of(InputException error, PortObject... inputs) {
    String text = String.valueOf(error.getMessage());
    MessageBuilder message = Message.builder().withSummary(text);
    Matcher cell = CELL.matcher(text);
    int port = inputs.length - 1;
    boolean located = cell.matches();
    if (located
        && port >= 0
        && inputs[port] instanceof BufferedDataTable table
        && table.getDataTableSpec().containsName(cell.group(1))) {
      message.addRowIssue(
          port,
          table.getDataTableSpec().findColumnIndex(cell.group(1)),
          Long.parseLong(cell.group(2)) - 1,
          cell.group(3));
    }
    Matcher advice = ADVICE.matcher(text);
    return message
        .addResolutions(
            advice.matches()
                ? advice.group(1)
                : (located
                    ? "Correct this cell, or filter its row out."
                    : "Check the dialog against the node's inputs."))
        .build()
        .orElseThrow();
  }
}

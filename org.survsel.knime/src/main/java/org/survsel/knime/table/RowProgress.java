package org.survsel.knime.table;

import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionMonitor;

/** Progress and cancellation in a loop over rows. */
public final class RowProgress {
  private static final int ROWS_BETWEEN_REPORTS = 1024;

  private RowProgress() {}

  public static void report(ExecutionMonitor monitor, long row, long rows, String stage)
      throws CanceledExecutionException {
    monitor.checkCanceled();
    if (row % ROWS_BETWEEN_REPORTS == 0) {
      monitor.setProgress(row / (double) rows, stage);
    }
  }
}

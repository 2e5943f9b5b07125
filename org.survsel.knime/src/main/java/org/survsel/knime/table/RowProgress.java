package org.survsel.knime.table;

import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionMonitor;

/** Progress and cancellation in a loop over rows. */
public final class RowProgress {
  /** KNIME passes each report up through all its monitors, which is slow beside a row. */
  private static final int REPORTS = 100;

  private RowProgress() {}

  public static void report(ExecutionMonitor monitor, long row, long rows, String stage)
      throws CanceledExecutionException {
    monitor.checkCanceled();
    if (row % (rows / REPORTS + 1) == 0) {
      monitor.setProgress(row / (double) rows, stage);
    }
  }
}

package org.survsel.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.survsel.core.operation.RunContext;

/** Warnings, progress and timing on standard error. */
final class Terminal implements RunContext.Listener {
  private static final long PROGRESS_INTERVAL = TimeUnit.SECONDS.toNanos(2);

  private final PrintWriter err;
  private final List<String> timing = new ArrayList<>();
  private long phaseStart = System.nanoTime();
  private long lastProgress = phaseStart;

  Terminal(PrintWriter err) {
    this.err = err;
  }

  void warn(String message) {
    err.println("Warning: " + message);
  }

  @Override
  public void progress(double fraction, String stage) {
    long now = System.nanoTime();
    if (now - lastProgress >= PROGRESS_INTERVAL) {
      lastProgress = now;
      err.printf(Locale.ROOT, "%3.0f%% %s%n", 100 * fraction, stage);
    }
  }

  void endPhase(String name) {
    long now = System.nanoTime();
    timing.add(String.format(Locale.ROOT, "%s %.3f", name, (now - phaseStart) / 1e9));
    phaseStart = now;
  }

  void printTiming() {
    timing.forEach(err::println);
  }
}

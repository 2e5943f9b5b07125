package org.survsel.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.survsel.core.operation.RunContext;
import org.survsel.core.table.Lists;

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

  /** A list of numbers, from each use of a flag. */
  double[] numbers(String flag, List<String> uses) {
    return uses.stream()
        .flatMapToDouble(text -> Arrays.stream(Lists.numbers(text, flag, this::warn)))
        .toArray();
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

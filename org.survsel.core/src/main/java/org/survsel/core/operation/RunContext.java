package org.survsel.core.operation;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.survsel.core.message.Require;
import org.survsel.core.message.Task;
import org.survsel.core.message.Warnings;
import org.survsel.core.numeric.Heap;
import org.survsel.core.numeric.Workers;

/**
 * The threads that a run may use, who hears of its progress, and how it is cancelled. Immutable.
 */
public final class RunContext {
  /** Hears of progress, from any of the run's threads but one at a time. */
  @FunctionalInterface
  public interface Listener {
    void progress(double fraction, String stage);
  }

  private final int threads;
  private final Listener listener;
  private final BooleanSupplier cancelled;

  private RunContext(int threads, Listener listener, BooleanSupplier cancelled) {
    this.threads = threads;
    this.listener = listener;
    this.cancelled = cancelled;
  }

  /** All processors, no listener. */
  public static RunContext defaults() {
    return new RunContext(
        Runtime.getRuntime().availableProcessors(), (fraction, stage) -> {}, () -> false);
  }

  public RunContext withThreads(int count) {
    Require.that(count >= 1, "The number of threads must be at least 1.");
    return new RunContext(count, listener, cancelled);
  }

  public RunContext withListener(Listener other) {
    return new RunContext(threads, other, cancelled);
  }

  /**
   * Once this is true, or the thread is interrupted, a run throws {@link CancellationException}.
   */
  public RunContext withCancellation(BooleanSupplier other) {
    return new RunContext(threads, listener, other);
  }

  <T> T run(Function<Task, T> work) {
    try (Workers workers = new Workers(threads, cancelled)) {
      return Heap.accounted(
          workers::checkCancelled,
          () -> work.apply(new Task(workers, listener::progress, new Warnings())));
    }
  }
}

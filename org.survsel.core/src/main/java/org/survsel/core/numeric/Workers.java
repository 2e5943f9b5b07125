package org.survsel.core.numeric;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The threads of one run, and its cancellation. Callers split work into tasks that do not depend on
 * the number of threads, so results do not either.
 */
public final class Workers implements AutoCloseable {
  /** Fewer multiplications than this take less time than handing them to another thread. */
  private static final long PARALLEL_WORK = 100_000;

  private static final int SPINS = 5000;

  private final int threads;
  private final BooleanSupplier cancelled;
  private final AtomicBoolean busy = new AtomicBoolean();
  private final List<Thread> started = Collections.synchronizedList(new ArrayList<>());
  private final ExecutorService helpers;

  public Workers(int threads, BooleanSupplier cancelled) {
    this.threads = threads;
    this.cancelled = cancelled;
    this.helpers = Executors.newFixedThreadPool(Math.max(1, threads - 1), this::newThread);
  }

  public int threads() {
    return threads;
  }

  public static Workers serial() {
    return new Workers(1, () -> false);
  }

  private Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "survsel-worker");
    thread.setDaemon(true);
    started.add(thread);
    return thread;
  }

  /** Throws {@link CancellationException} once the run has been cancelled. */
  public void checkCancelled() {
    if (cancelled.getAsBoolean() || Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The run was cancelled.");
    }
  }

  /** Runs tasks 0 to count - 1, each of about {@code workEach} multiplications. */
  public void forEach(int count, long workEach, IntConsumer task) {
    boolean worthSharing = threads > 1 && count > 1 && count * workEach >= PARALLEL_WORK;
    // A call from inside a task finds every thread taken, and runs where it is.
    if (worthSharing && busy.compareAndSet(false, true)) {
      try {
        share(count, task);
      } finally {
        busy.set(false);
      }
      return;
    }
    inOrder(count, workEach, task);
  }

  /** The same on this thread alone, for tasks that build on each other. */
  public void inOrder(int count, long workEach, IntConsumer task) {
    long stride = Math.max(1, PARALLEL_WORK / Math.max(1, workEach));
    for (long from = 0; from < count; from += stride) {
      checkCancelled();
      int to = (int) Math.min(count, from + stride);
      for (int i = (int) from; i < to; i++) {
        task.accept(i);
      }
    }
  }

  /** Runs long tasks and returns their results in order. */
  public <T> List<T> map(int count, IntFunction<T> task) {
    Map<Integer, T> results = new ConcurrentHashMap<>();
    forEach(count, PARALLEL_WORK, i -> results.put(i, task.apply(i)));
    return IntStream.range(0, count).mapToObj(results::get).toList();
  }

  private void share(int count, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    // Tasks are awaited, not helpers: one that gets no processor in time finds nothing left to do.
    CountDownLatch done = new CountDownLatch(count);
    Runnable drain =
        () -> {
          for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
            try {
              if (failure.get() == null) {
                checkCancelled();
                task.accept(i);
              }
            } catch (RuntimeException | Error e) {
              failure.compareAndSet(null, e);
            } finally {
              done.countDown();
            }
          }
        };
    for (int i = 1; i < Math.min(threads, count); i++) {
      helpers.execute(drain);
    }
    drain.run();
    // The last task usually ends sooner than a sleeping thread wakes.
    for (int spins = 0; spins < SPINS && done.getCount() > 0; spins++) {
      Thread.onSpinWait();
    }
    try {
      done.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      checkCancelled();
    }
    if (failure.get() instanceof RuntimeException e) {
      throw e;
    }
    if (failure.get() instanceof Error e) {
      throw e;
    }
  }

  /** Returns when every thread of the run has ended. */
  @Override
  public void close() {
    helpers.shutdownNow();
    boolean interrupted = Thread.interrupted();
    for (Thread thread : List.copyOf(started)) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}

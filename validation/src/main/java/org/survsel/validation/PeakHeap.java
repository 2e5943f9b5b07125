package org.survsel.validation;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/**
 * The most heap that a trial holds beside its table, on two threads. Garbage does not count:
 * another thread collects it again and again, and reads what is left.
 */
public final class PeakHeap {
  private static final int SAMPLES = 400;

  private PeakHeap() {}

  /** The serial collector, made to compact every time, leaves no gaps that would count as used. */
  static double megabytes(Trial trial) throws IOException, InterruptedException {
    return trial.measure(
            PeakHeap.class, "-Xmx4g", "-XX:+UseSerialGC", "-XX:MarkSweepAlwaysCompactCount=1")
        .orElseThrow()[0];
  }

  public static void main(String[] args) throws IOException {
    Trial.serve(
        args,
        run -> new double[] {of(() -> Objects.requireNonNull(run.apply(Caller.on(2)))) / 1e6});
  }

  /** In bytes. */
  static long of(Runnable work) {
    long start = System.nanoTime();
    work.run();
    long pause = (System.nanoTime() - start) / SAMPLES;
    long before = held();
    long peak = before;
    for (int samples = 0; samples < SAMPLES; ) {
      CompletableFuture<Void> running =
          CompletableFuture.runAsync(work, task -> new Thread(task).start());
      do {
        LockSupport.parkNanos(pause);
        peak = Math.max(peak, held());
        samples++;
      } while (!running.isDone());
      running.join();
    }
    return peak - before;
  }

  private static long held() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }
}

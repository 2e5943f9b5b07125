package org.survsel.core.numeric;

import java.util.concurrent.atomic.AtomicInteger;

/** Receives the finished share of a piece of work. */
@FunctionalInterface
public interface Progress {
  Progress NONE = (fraction, stage) -> {};

  void report(double fraction, String stage);

  /** The progress of a step that takes this work from one share to another. */
  default Progress part(double from, double to) {
    return (fraction, stage) -> report(Math.min(to, from + fraction * (to - from)), stage);
  }

  /** Reports one more of {@code total} tasks each time it is run, from any thread. */
  default Runnable counter(int total, String stage) {
    AtomicInteger done = new AtomicInteger();
    return () -> {
      synchronized (done) {
        report(done.incrementAndGet() / (double) total, stage);
      }
    };
  }
}

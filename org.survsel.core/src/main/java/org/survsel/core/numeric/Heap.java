package org.survsel.core.numeric;

/** How much memory a computation can still get. */
public final class Heap {
  private Heap() {}

  /** The bytes by which the heap falls short of a need; 0 when it fits. */
  public static double shortfall(double bytes) {
    if (bytes > free()) {
      // What counts as used may be garbage.
      Runtime.getRuntime().gc();
    }
    return Math.max(0, bytes - free());
  }

  private static double free() {
    Runtime runtime = Runtime.getRuntime();
    return (double) runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
  }
}

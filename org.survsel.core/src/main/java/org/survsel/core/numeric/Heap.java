package org.survsel.core.numeric;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;

/** How much memory a computation can still get, with one account for all that run at once. */
public final class Heap {
  private static final long WAIT_MILLISECONDS = 50;

  /** A run's helper threads inherit its claim. */
  private static final ThreadLocal<Claim> OWN = new InheritableThreadLocal<>();

  private static final Set<Claim> OPEN = new HashSet<>();

  /** What one run has said it will allocate. */
  private static final class Claim {
    private final Runnable checkCancelled;
    private double bytes;

    private Claim(Runnable checkCancelled) {
      this.checkCancelled = checkCancelled;
    }

    /**
     * Waits while other runs may take the room. A waiting run claims nothing, so one can always go
     * on.
     */
    private void raise(double need) {
      synchronized (OPEN) {
        double before = bytes;
        while (others() > 0 && need + others() > free()) {
          bytes = 0;
          checkCancelled.run();
          try {
            OPEN.wait(WAIT_MILLISECONDS);
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        }
        bytes = Math.max(before, need);
      }
    }

    private double others() {
      return OPEN.stream()
          .filter(claim -> !claim.equals(this))
          .mapToDouble(claim -> claim.bytes)
          .sum();
    }
  }

  private Heap() {}

  /** Does work whose needs count against those of all other such work. */
  public static <T> T accounted(Runnable checkCancelled, Supplier<T> work) {
    if (OWN.get() != null) {
      return work.get();
    }
    Claim claim = new Claim(checkCancelled);
    OWN.set(claim);
    synchronized (OPEN) {
      OPEN.add(claim);
    }
    try {
      return work.get();
    } finally {
      OWN.remove();
      synchronized (OPEN) {
        OPEN.remove(claim);
        OPEN.notifyAll();
      }
    }
  }

  /** The bytes by which the heap falls short of a need; 0 when it fits. */
  public static double shortfall(double bytes) {
    Claim own = OWN.get();
    if (own != null && bytes <= Runtime.getRuntime().maxMemory()) {
      own.raise(bytes);
    }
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

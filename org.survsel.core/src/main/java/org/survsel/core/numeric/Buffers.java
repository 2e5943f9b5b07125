package org.survsel.core.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Vectors that a computation takes in the same order each time it is repeated. Fresh memory must be
 * handed out by the system page by page, which can cost a first call more than its arithmetic.
 */
public final class Buffers {
  /** Makes every vector anew, and may be shared. */
  public static final Buffers NONE = new Buffers(false);

  private final boolean keeps;
  private final List<double[]> kept = new ArrayList<>();
  private int next;

  private Buffers(boolean keeps) {
    this.keeps = keeps;
  }

  /** For one thread. */
  public static Buffers reusable() {
    return new Buffers(true);
  }

  /** Hands the same vectors out again. Nothing may still read them. */
  public void rewind() {
    next = 0;
  }

  public double[] zeros(int length) {
    if (!keeps) {
      return new double[length];
    }
    double[] vector = take(length);
    Arrays.fill(vector, 0);
    return vector;
  }

  public double[] copyOf(double[] source) {
    if (!keeps) {
      return source.clone();
    }
    double[] vector = take(source.length);
    System.arraycopy(source, 0, vector, 0, source.length);
    return vector;
  }

  private double[] take(int length) {
    if (next == kept.size()) {
      kept.add(new double[length]);
    } else if (kept.get(next).length != length) {
      kept.set(next, new double[length]);
    }
    return kept.get(next++);
  }
}

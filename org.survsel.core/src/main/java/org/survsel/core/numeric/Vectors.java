package org.survsel.core.numeric;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** Arithmetic on arrays of doubles. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    return dot(a, b, 0, a.length);
  }

  /**
   * Of the entries [from, to). Four partial sums, because one sum waits for each addition to
   * finish.
   */
  static double dot(double[] a, double[] b, int from, int to) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < to; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** y += factor * x. */
  public static void addScaled(double[] y, double factor, double[] x) {
    for (int i = 0; i < y.length; i++) {
      y[i] += factor * x[i];
    }
  }

  /** Returns a + factor * b. */
  public static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = a.clone();
    addScaled(sum, factor, b);
    return sum;
  }

  public static double[] scaled(double[] x, double factor) {
    double[] scaled = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      scaled[i] = factor * x[i];
    }
    return scaled;
  }

  /** The same in place. */
  public static void scale(double[] x, double factor) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= factor;
    }
  }

  public static double sum(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum += value;
    }
    return sum;
  }

  /** Entry by entry. */
  public static double[] mean(List<double[]> vectors) {
    double[] mean = new double[vectors.get(0).length];
    vectors.forEach(vector -> addScaled(mean, 1, vector));
    return of(mean.length, i -> mean[i] / vectors.size());
  }

  /** NaN if an entry is. */
  public static double maxAbs(double[] x) {
    double max = 0;
    for (double value : x) {
      // The test is rarely true, and spares each entry the wait for the one before.
      if (!(Math.abs(value) <= max)) {
        max = Math.max(max, Math.abs(value));
      }
    }
    return max;
  }

  /** The largest of some numbers that are not negative; -1 if there are none. */
  public static int max(int[] x) {
    int max = -1;
    for (int value : x) {
      max = Math.max(max, value);
    }
    return max;
  }

  /** The Euclidean norm of x[from, to). */
  public static double norm(double[] x, int from, int to) {
    if (to - from == 1) {
      return Math.abs(x[from]);
    }
    double squares = 0;
    for (int i = from; i < to; i++) {
      squares += x[i] * x[i];
    }
    return Math.sqrt(squares);
  }

  public static double[] of(int length, IntToDoubleFunction entry) {
    double[] x = new double[length];
    Arrays.setAll(x, entry);
    return x;
  }

  public static double[] select(double[] x, int[] indices) {
    double[] selected = new double[indices.length];
    for (int i = 0; i < indices.length; i++) {
      selected[i] = x[indices[i]];
    }
    return selected;
  }

  public static int[] select(int[] x, int[] indices) {
    int[] selected = new int[indices.length];
    for (int i = 0; i < indices.length; i++) {
      selected[i] = x[indices[i]];
    }
    return selected;
  }

  public static int[] join(int[] first, int... second) {
    int[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  public static boolean[] select(boolean[] x, int[] indices) {
    boolean[] selected = new boolean[indices.length];
    for (int i = 0; i < indices.length; i++) {
      selected[i] = x[indices[i]];
    }
    return selected;
  }

  public static boolean[] flags(int length, IntPredicate entry) {
    boolean[] flags = new boolean[length];
    for (int i = 0; i < length; i++) {
      flags[i] = entry.test(i);
    }
    return flags;
  }

  /** Between the two nearest values, as R's quantile does by default. */
  public static double quantile(double[] ascending, double share) {
    double position = share * (ascending.length - 1);
    double below = ascending[(int) position];
    return below + (position - (int) position) * (ascending[(int) Math.ceil(position)] - below);
  }

  public static double[] constant(int length, double value) {
    double[] x = new double[length];
    Arrays.fill(x, value);
    return x;
  }

  /** The numbers from 0 to count - 1. */
  public static int[] indices(int count) {
    int[] indices = new int[count];
    for (int i = 0; i < count; i++) {
      indices[i] = i;
    }
    return indices;
  }

  /** At most so many of the numbers from 0 to count - 1, evenly spaced. */
  public static int[] evenlySpaced(int count, int most) {
    int[] chosen = new int[Math.min(count, most)];
    Arrays.setAll(chosen, k -> (int) ((long) k * count / chosen.length));
    return chosen;
  }

  public static double[] runningSums(double[] x) {
    double[] sums = x.clone();
    for (int i = 1; i < sums.length; i++) {
      sums[i] += sums[i - 1];
    }
    return sums;
  }

  /** a times b, entry by entry. */
  public static double[] product(double[] a, double[] b) {
    double[] product = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      product[i] = a[i] * b[i];
    }
    return product;
  }

  /** Values from {@code from} to {@code to} in equal steps, both included. */
  public static double[] grid(double from, double to, int count) {
    return of(count, k -> k == count - 1 ? to : from + (to - from) * k / (count - 1));
  }

  /** The reverse of {@link #select}: zero wherever no index points. */
  public static double[] scatter(double[] values, int[] indices, int length) {
    double[] x = new double[length];
    for (int i = 0; i < indices.length; i++) {
      x[indices[i]] = values[i];
    }
    return x;
  }

  /** The indices from 0 to count - 1 that pass the test. */
  public static int[] where(int count, IntPredicate test) {
    int[] passed = new int[count];
    int found = 0;
    for (int i = 0; i < count; i++) {
      if (test.test(i)) {
        passed[found++] = i;
      }
    }
    return found == count ? passed : Arrays.copyOf(passed, found);
  }

  /** Of two ascending arrays. */
  public static boolean containsAll(double[] all, double[] some) {
    int next = 0;
    for (int i = 0; i < all.length && next < some.length; i++) {
      next += all[i] == some[next] ? 1 : 0;
    }
    return next == some.length;
  }

  /** Each value of an ascending array once. */
  public static double[] distinct(double[] ascending) {
    double[] values = new double[ascending.length];
    int count = 0;
    for (double value : ascending) {
      if (count == 0 || value != values[count - 1]) {
        values[count++] = value;
      }
    }
    return Arrays.copyOf(values, count);
  }

  /** The number of entries of an ascending array that are at most {@code value}. */
  public static int countAtMost(double[] ascending, double value) {
    int low = 0;
    int high = ascending.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (ascending[middle] <= value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}

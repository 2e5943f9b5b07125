package org.survsel.core.numeric;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** Stable sorting of row numbers, without boxing. */
public final class IndexSort {
  private static final int DIGIT_BITS = 11;
  private static final int RADIX = 1 << DIGIT_BITS;
  private static final int INSERTION_LENGTH = 12;

  private IndexSort() {}

  /** The indices of the keys in ascending order of key, by radix sort. */
  public static int[] order(double[] keys) {
    int n = keys.length;
    int[] order = IntStream.range(0, n).toArray();
    if (n < RADIX / 8) {
      sort(order, 0, n, (a, b) -> Double.compare(keys[a] + 0.0, keys[b] + 0.0));
      return order;
    }
    long[] bits = new long[n];
    for (int i = 0; i < n; i++) {
      // Adding zero turns -0.0 into 0.0; the flip makes unsigned order agree with numeric order.
      long raw = Double.doubleToRawLongBits(keys[i] + 0.0);
      bits[i] = raw ^ ((raw >> 63) | Long.MIN_VALUE);
    }
    long[] movedBits = new long[n];
    int[] movedOrder = new int[n];
    for (int shift = 0; shift < Long.SIZE; shift += DIGIT_BITS) {
      if (distribute(bits, order, shift, movedBits, movedOrder)) {
        long[] spareBits = bits;
        bits = movedBits;
        movedBits = spareBits;
        int[] spareOrder = order;
        order = movedOrder;
        movedOrder = spareOrder;
      }
    }
    return order;
  }

  /** Returns false, having moved nothing, when all keys share the digit. */
  private static boolean distribute(
      long[] bits, int[] order, int shift, long[] movedBits, int[] movedOrder) {
    int[] next = new int[RADIX + 1];
    for (long key : bits) {
      next[((int) (key >>> shift) & (RADIX - 1)) + 1]++;
    }
    for (int digit = 1; digit <= RADIX; digit++) {
      if (next[digit] == bits.length) {
        return false;
      }
      next[digit] += next[digit - 1];
    }
    for (int i = 0; i < bits.length; i++) {
      int target = next[(int) (bits[i] >>> shift) & (RADIX - 1)]++;
      movedBits[target] = bits[i];
      movedOrder[target] = order[i];
    }
    return true;
  }

  /** Sorts indices[from, to) by merging. */
  public static void sort(int[] indices, int from, int to, IntBinaryOperator comparison) {
    if (to - from <= INSERTION_LENGTH) {
      for (int i = from + 1; i < to; i++) {
        int index = indices[i];
        int slot = i;
        for (; slot > from && comparison.applyAsInt(indices[slot - 1], index) > 0; slot--) {
          indices[slot] = indices[slot - 1];
        }
        indices[slot] = index;
      }
      return;
    }
    int middle = (from + to) >>> 1;
    sort(indices, from, middle, comparison);
    sort(indices, middle, to, comparison);
    int[] left = Arrays.copyOfRange(indices, from, middle);
    int right = middle;
    int taken = 0;
    for (int slot = from; taken < left.length; slot++) {
      boolean fromRight = right < to && comparison.applyAsInt(indices[right], left[taken]) < 0;
      indices[slot] = fromRight ? indices[right++] : left[taken++];
    }
  }

  /** The indices of at most {@code count} keys at evenly spaced ranks. */
  public static int[] evenlySpaced(double[] keys, int count) {
    int[] order = order(keys);
    return Arrays.stream(Vectors.grid(0, order.length - 1, Math.min(order.length, count)))
        .mapToInt(rank -> order[(int) rank])
        .toArray();
  }

  /** Ranks from 0 without gaps; equal keys share one. */
  public static int[] denseRanks(double[] keys) {
    int[] order = order(keys);
    int[] ranks = new int[keys.length];
    for (int i = 1; i < order.length; i++) {
      ranks[order[i]] = ranks[order[i - 1]] + (keys[order[i]] > keys[order[i - 1]] ? 1 : 0);
    }
    return ranks;
  }

  /** A permutation of 0 to n - 1. {@link Random} is specified to give the same on every JVM. */
  public static int[] shuffled(int n, Random random) {
    int[] order = new int[n];
    for (int i = 0; i < n; i++) {
      int other = random.nextInt(i + 1);
      order[i] = order[other];
      order[other] = i;
    }
    return order;
  }
}

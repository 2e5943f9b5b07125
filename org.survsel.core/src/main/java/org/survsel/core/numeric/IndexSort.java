package org.survsel.core.numeric;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntBinaryOperator;

/** Stable sorting of row numbers, without boxing. */
public final class IndexSort {
  private static final int DIGIT_BITS = 11;
  private static final int RADIX = 1 << DIGIT_BITS;
  private static final long KEY_BITS = -1L << Integer.SIZE;
  private static final int INSERTION_LENGTH = 12;

  private IndexSort() {}

  /** The indices of the keys in ascending order of key, by radix sort. */
  public static int[] order(double[] keys) {
    int[] order = Vectors.indices(keys.length);
    sortByKey(keys, order, 0, keys.length);
    return order;
  }

  /**
   * Sorts by the leading 32 of the bits in which the keys differ, which share a long with the
   * index, and then each run that those leave tied.
   */
  private static void sortByKey(double[] keys, int[] order, int from, int to) {
    if (isAscending(keys, order, from, to)) {
      return;
    }
    if (to - from < RADIX / 8) {
      sort(order, from, to, (a, b) -> Long.compare(bitsOf(keys[a]), bitsOf(keys[b])));
      return;
    }
    long[] packed = new long[to - from];
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (int i = 0; i < packed.length; i++) {
      packed[i] = bitsOf(keys[order[from + i]]);
      least = Math.min(least, packed[i]);
      most = Math.max(most, packed[i]);
    }
    int common = Long.numberOfLeadingZeros(most - least);
    for (int i = 0; i < packed.length; i++) {
      packed[i] = (((packed[i] - least) << common) & KEY_BITS) | order[from + i];
    }
    packed = sortByKeyBits(packed);
    int run = 0;
    for (int i = 0; i < packed.length; i++) {
      order[from + i] = (int) packed[i];
      if (i + 1 == packed.length || ((packed[i] ^ packed[i + 1]) & KEY_BITS) != 0) {
        if (i > run) {
          sortByKey(keys, order, from + run, from + i + 1);
        }
        run = i + 1;
      }
    }
  }

  private static boolean isAscending(double[] keys, int[] order, int from, int to) {
    for (int i = from + 1; i < to; i++) {
      if (bitsOf(keys[order[i - 1]]) > bitsOf(keys[order[i]])) {
        return false;
      }
    }
    return true;
  }

  /** A long in the order of the numbers, with NaN last. Adding zero turns -0.0 into 0.0. */
  private static long bitsOf(double key) {
    long raw = Double.doubleToLongBits(key + 0.0);
    return raw ^ ((raw >> 63) & Long.MAX_VALUE);
  }

  private static long[] sortByKeyBits(long[] packed) {
    long[] source = packed;
    long[] target = new long[packed.length];
    for (int shift = Integer.SIZE; shift < Long.SIZE; shift += DIGIT_BITS) {
      if (distribute(source, shift, target)) {
        long[] spare = source;
        source = target;
        target = spare;
      }
    }
    return source;
  }

  /** Returns false, having moved nothing, when all keys share the digit. */
  private static boolean distribute(long[] source, int shift, long[] target) {
    int[] next = new int[RADIX + 1];
    for (long key : source) {
      next[((int) (key >>> shift) & (RADIX - 1)) + 1]++;
    }
    for (int digit = 1; digit <= RADIX; digit++) {
      if (next[digit] == source.length) {
        return false;
      }
      next[digit] += next[digit - 1];
    }
    for (long key : source) {
      target[next[(int) (key >>> shift) & (RADIX - 1)]++] = key;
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
    if (comparison.applyAsInt(indices[middle - 1], indices[middle]) <= 0) {
      return;
    }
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
    int rank = 0;
    for (int i = 1; i < order.length; i++) {
      rank += keys[order[i]] > keys[order[i - 1]] ? 1 : 0;
      ranks[order[i]] = rank;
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

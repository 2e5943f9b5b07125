package org.survsel.core.design;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.survsel.core.numeric.IndexSort;

/** Seeded splits of the rows that keep the share of events in every part. */
public final class Resampling {
  private Resampling() {}

  /**
   * The fold of each row. Events are dealt out first, so each fold gets one if there are enough.
   */
  public static int[] folds(boolean[] event, int folds, Random random) {
    int[] fold = new int[event.length];
    int dealt = 0;
    for (int[] rows : shuffledByStatus(event, random)) {
      for (int row : rows) {
        fold[row] = dealt++ % folds;
      }
    }
    return fold;
  }

  /** A share of the events and the same share of the other rows, in ascending order. */
  public static int[] subsample(boolean[] event, double share, Random random) {
    return shuffledByStatus(event, random).stream()
        .flatMapToInt(rows -> Arrays.stream(rows).limit((long) Math.ceil(share * rows.length)))
        .sorted()
        .toArray();
  }

  /** The rows with an event in random order, then the others. */
  public static IntStream eventsFirst(boolean[] event, Random random) {
    return shuffledByStatus(event, random).stream().flatMapToInt(Arrays::stream);
  }

  private static List<int[]> shuffledByStatus(boolean[] event, Random random) {
    int[] order = IndexSort.shuffled(event.length, random);
    return List.of(
        Arrays.stream(order).filter(row -> event[row]).toArray(),
        Arrays.stream(order).filter(row -> !event[row]).toArray());
  }
}

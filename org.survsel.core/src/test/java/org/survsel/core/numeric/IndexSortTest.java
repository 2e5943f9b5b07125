package org.survsel.core.numeric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class IndexSortTest {
  private static final double[] SPECIAL = {
    0.0, -0.0, Double.NaN, Double.MIN_VALUE, -Double.MAX_VALUE, Double.POSITIVE_INFINITY
  };

  /** Keys of one kind differ in their last bits alone, and need the second round of sorting. */
  @Property(seed = "1", tries = 60)
  void theOrderIsThatOfAStableComparisonSort(
      @ForAll long seed,
      @ForAll @IntRange(max = 6000) int n,
      @ForAll @IntRange(min = 1, max = 4) int kinds) {
    Random random = new Random(seed);
    double[] keys =
        Vectors.of(
            n,
            i ->
                switch (random.nextInt(kinds)) {
                  case 0 -> random.nextGaussian();
                  case 1 -> 1 + random.nextInt(1000) * Math.ulp(1.0);
                  case 2 -> random.nextInt(3);
                  default -> SPECIAL[random.nextInt(SPECIAL.length)];
                });
    assertArrayEquals(
        IntStream.range(0, n)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> keys[i] + 0.0))
            .mapToInt(i -> i)
            .toArray(),
        IndexSort.order(keys));
  }
}

package org.survsel.core.cox;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.survsel.core.penalty.Criterion;
import org.survsel.core.penalty.ElasticNet;
import org.survsel.core.penalty.PenaltyPath;

class FoldsTest {
  @Test
  void aClusterStaysInOneFoldAndEachFoldHasAnEvent() {
    int[] cluster = IntStream.range(0, 90).map(i -> i % 30).toArray();
    boolean[] event = new boolean[90];
    Arrays.fill(event, 0, 4, true);
    SelectionPlan plan =
        new SelectionPlan(
            "lasso",
            Double.NaN,
            new PenaltyPath(ElasticNet.LASSO),
            0,
            Criterion.CV,
            new double[0],
            10,
            true,
            false,
            List.of(),
            false,
            0,
            1);
    int[] folds = TermSelection.folds(event, cluster, plan, new Random(1));
    assertArrayEquals(IntStream.range(0, 90).map(i -> folds[i % 30]).toArray(), folds);
    assertArrayEquals(
        Arrays.stream(folds).distinct().sorted().toArray(),
        Arrays.stream(folds, 0, 4).sorted().toArray());
  }
}

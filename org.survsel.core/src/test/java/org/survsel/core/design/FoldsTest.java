package org.survsel.core.design;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.survsel.core.penalty.Criterion;
import org.survsel.core.recipe.PenaltyKind;
import org.survsel.core.recipe.SelectionPlan;
import org.survsel.core.recipe.Solver;
import org.survsel.core.selection.TermSelection;

class FoldsTest {
  @Test
  void aClusterStaysInOneFoldAndEachFoldHasAnEvent() {
    int[] cluster = IntStream.range(0, 90).map(i -> i % 30).toArray();
    boolean[] event = new boolean[90];
    Arrays.fill(event, 0, 4, true);
    SelectionPlan plan =
        new SelectionPlan(
            PenaltyKind.LASSO,
            Double.NaN,
            Solver.PATH,
            OptionalDouble.empty(),
            Criterion.CV,
            new double[0],
            10,
            true,
            false,
            List.of());
    int[] folds = TermSelection.folds(event, cluster, plan, new Random(1));
    assertArrayEquals(IntStream.range(0, 90).map(i -> folds[i % 30]).toArray(), folds);
    assertArrayEquals(
        Arrays.stream(folds).distinct().sorted().toArray(),
        Arrays.stream(folds, 0, 4).sorted().toArray());
  }
}

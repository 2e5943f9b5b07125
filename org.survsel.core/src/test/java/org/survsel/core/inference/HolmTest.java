package org.survsel.core.inference;

import org.junit.jupiter.api.Test;
import org.survsel.core.testing.Expect;

class HolmTest {
  @Test
  void theSmallestCountsForAllTestsAndTheOrderIsKept() {
    Expect.probability(
        new double[] {0.09, 5e-30, 0.09, 0.7, 0.04},
        Holm.adjusted(new double[] {0.04, 1e-30, 0.03, 0.7, 0.01}, 5),
        Expect.EXACT,
        "p");
  }

  @Test
  void testsWithoutAValueCountAndNoneExceedsOne() {
    Expect.probability(
        new double[] {1, Double.NaN, 0.1},
        Holm.adjusted(new double[] {0.2, Double.NaN, 0.01}, 10),
        Expect.EXACT,
        "p");
  }
}

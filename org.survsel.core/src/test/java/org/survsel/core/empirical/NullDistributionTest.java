package org.survsel.core.empirical;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.survsel.core.numeric.Vectors;

class NullDistributionTest {
  /** 0.1, 0.2, ..., 3.9: an estimate that always errs upward. */
  private static final double[] ROOTS = Vectors.of(39, k -> (k + 1) / 10.0);

  @Test
  void aBiasMovesBothLimitsToOneSideOfTheEstimate() {
    NullDistribution tails = new NullDistribution(1, ROOTS, true);
    assertEquals(3.8, tails.reach(-1, 0.9));
    assertEquals(-0.2, tails.reach(1, 0.9));
    assertEquals(2 * 2 / 40.0, tails.pValue(0.15));
    assertEquals(2 * 3 / 40.0, tails.pValue(3.75));
    assertEquals(3.6, new NullDistribution(1, ROOTS, false).reach(1, 0.9), 1e-15);
  }

  @Test
  void aResampleWithoutAFitWidensBothSides() {
    double[] roots = ROOTS.clone();
    roots[20] = Double.NaN;
    NullDistribution tails = new NullDistribution(1, roots, true);
    assertEquals(3.9, tails.reach(-1, 0.9));
    assertEquals(-0.1, tails.reach(1, 0.9));
  }
}

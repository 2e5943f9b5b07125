package org.survsel.core.empirical;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.survsel.core.numeric.Workers;

class MeanTestTest {
  private static double statistic(double[]... columns) {
    return MeanTest.statistic(columns, Workers.serial());
  }

  @Test
  void twoPointsHaveTheWeightsThatBalanceThem() {
    for (double far : new double[] {3, 1e3, 1e12}) {
      assertEquals(
          -2 * Math.log(4 * far / (1 + far) / (1 + far)), statistic(new double[] {-1, far}), 1e-8);
    }
  }

  @Test
  void zeroOutsideTheHullOrOnItsEdgeIsInfinite() {
    assertEquals(Double.POSITIVE_INFINITY, statistic(new double[] {1, 2, 3}));
    assertEquals(
        Double.POSITIVE_INFINITY, statistic(new double[] {2, -1, 1}, new double[] {-1, 2, 1}));
    assertEquals(
        Double.POSITIVE_INFINITY, statistic(new double[] {-1, 2, 0, 1}, new double[] {0, 0, 1, 1}));
  }

  @Test
  void aRepeatedColumnAddsNothing() {
    double[] x = {-1, 2, 0.5};
    assertEquals(statistic(x), statistic(x, x), 1e-12);
  }
}

package org.survsel.core.splines;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.survsel.core.numeric.Vectors;

class BSplinesTest {
  /** With the means of three neighbouring knots as coefficients, B-splines give x itself. */
  @Test
  void theyReproduceAStraightLineInsideAndOutsideTheRange() {
    BSplines splines = new BSplines(new Margin("x", 0, 1), new double[] {0.3, 0.45});
    double[] greville = {0, 0.1, 0.25, 1.75 / 3, 2.45 / 3, 1};
    for (double x : Vectors.grid(-1, 2, 61)) {
      assertEquals(1, Vectors.sum(splines.at(x)), 1e-12);
      assertEquals(x, Vectors.dot(greville, splines.at(x)), 1e-12);
    }
  }
}

package org.survsel.core.numeric;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.survsel.core.testing.Expect;

/** Far tails, against the distributions that have a closed form. */
class DistributionsTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 4, 115, 1200})
  void tailsKeepTheirDigits(double x) {
    Expect.probability(Math.exp(-x / 2), Distributions.chiSquareTail(x, 2), Expect.EXACT, "2 df");
    Expect.probability(
        Math.exp(-x / 2) * (1 + x / 2), Distributions.chiSquareTail(x, 4), Expect.EXACT, "4 df");
    Expect.probability(
        Math.pow(1 + x / 40, -20), Distributions.chiSquareTail(x, 2, 40), Expect.EXACT, "F");
  }

  /** The continued fraction of Laplace for the ratio of the tail to the density. */
  @ParameterizedTest
  @ValueSource(doubles = {3, 10, 30})
  void soDoesTheNormalTail(double z) {
    double fraction = z;
    for (int k = 200; k > 0; k--) {
      fraction = z + k / fraction;
    }
    double tail = Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) / fraction;
    Expect.probability(tail, Distributions.normalTail(z), Expect.EXACT, "normal");
    Expect.probability(2 * tail, Distributions.chiSquareTail(z * z, 1), Expect.EXACT, "1 df");
  }
}

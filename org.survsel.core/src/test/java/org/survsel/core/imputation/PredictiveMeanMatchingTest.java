package org.survsel.core.imputation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.testing.LeastSquares;
import org.survsel.core.testing.Simulated;

/** Shares and moments of the draws are held to four standard errors. */
class PredictiveMeanMatchingTest {
  private static final int DRAWS = 2000;

  /** The last row is the one that lacks a value. */
  private static int[] donors(double[] x, double[] y, boolean proposing, Random random, int count) {
    int n = x.length - 1;
    return new PredictiveMeanMatching(
            new double[][] {Vectors.constant(n + 1, 1), x}, proposing, random, Workers.serial())
        .donors(y, Vectors.indices(n), IntStream.generate(() -> n).limit(count).toArray());
  }

  private static void assertEven(int from, int to, int[] donors) {
    double share = 1.0 / (to - from);
    assertTrue(Arrays.stream(donors).allMatch(donor -> donor >= from && donor < to));
    for (int row : IntStream.range(from, to).toArray()) {
      assertEquals(
          share,
          Arrays.stream(donors).filter(donor -> donor == row).count() / (double) DRAWS,
          4 * Math.sqrt(share * (1 - share) / DRAWS));
    }
  }

  @ParameterizedTest
  @CsvSource({"10.2,8", "10.8,9", "-3,0", "0.4,0", "25,15"})
  void eachOfTheFiveNearestIsAsLikely(double wanted, int first) {
    double[] x = Vectors.of(21, i -> i < 20 ? i : wanted);
    assertEven(first, first + 5, donors(x, Vectors.scaled(x, 3), false, new Random(1), DRAWS));
  }

  @Test
  void soIsEachOfManyThatTie() {
    double[] x = Vectors.of(37, i -> i < 36 ? Math.floor(i / 12.0) : 1);
    assertEven(12, 24, donors(x, x, false, new Random(1), DRAWS));
  }

  /** A prediction varies as in Bayes's regression: RSS / (n - 4) times its leverage. */
  @Test
  void theRegressionIsDrawnFromItsPosterior() {
    int n = 400;
    double[] x = Vectors.of(n + 1, i -> i < n ? (i - 199.5) / 100 : 0.5);
    double[] y = Vectors.plus(x, 3, Simulated.normal(1, n + 1));
    LeastSquares fit =
        LeastSquares.of(Arrays.copyOf(y, n), Vectors.constant(n, 1), Arrays.copyOf(x, n));
    Random random = new Random(1);
    int draws = 600;
    double[] matched = Vectors.of(draws, k -> fit.beta()[1] * x[donors(x, y, false, random, 1)[0]]);
    double variance =
        fit.squares() / (n - 4) * Matrices.quadraticForm(fit.inverse(), new double[] {1, 0.5});
    assertEquals(fit.beta()[1] * 0.5, StatUtils.mean(matched), 4 * Math.sqrt(variance / draws));
    assertEquals(1, StatUtils.variance(matched) / variance, 4 * Math.sqrt(2.0 / draws));
  }

  /** Residuals of -1 and 1 take turns, and 125 rows give a choice of 25. */
  @Test
  void aProposalIsThePredictionPlusANeighboursResidual() {
    double[] x = Vectors.of(126, i -> i < 125 ? (i - 62) / 10.0 : 2);
    double[] y = Vectors.of(126, i -> x[i] + (i % 2 == 0 ? 1 : -1));
    double[] proposed = Vectors.select(y, donors(x, y, true, new Random(1), DRAWS));
    // The drawn line and the steps between the observed values move a proposal by up to about 0.5.
    assertTrue(Arrays.stream(proposed).allMatch(value -> Math.abs(Math.abs(value - 2) - 1) < 0.5));
    assertEquals(
        0.5,
        Arrays.stream(proposed).filter(value -> value > 2).count() / (double) DRAWS,
        0.02 + 4 * Math.sqrt(0.25 / DRAWS));
  }

  @Test
  void aProposalMayBeAnyRowWithItsValue() {
    double[] x = Vectors.of(37, i -> i < 36 ? Math.floor(i / 12.0) : 1);
    assertEven(12, 24, donors(x, x, true, new Random(1), DRAWS));
  }
}

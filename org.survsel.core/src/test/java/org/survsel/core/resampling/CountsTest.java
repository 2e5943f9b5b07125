package org.survsel.core.resampling;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.RowSubset;

class CountsTest {
  private static final int REPEATS = 4000;

  private static Outcome outcome(double... counts) {
    int n = counts.length;
    return new Outcome(
        null,
        Vectors.of(n, i -> i + 1),
        Vectors.flags(n, i -> i % 2 == 0),
        counts,
        new double[n],
        new int[n]);
  }

  private static double[] counts(Outcome outcome, RowSubset subset) {
    return Vectors.scatter(outcome.select(subset).weight(), subset.rows(), outcome.rows());
  }

  @Test
  void foldsShareOutEverySubjectAndEveryEvent() {
    Outcome outcome = outcome(3, 40, 1, 5000, 7, 2);
    Partition folds = Resampling.folds(outcome, 5, new Random(1));
    double[] sum = new double[outcome.rows()];
    for (int k = 0; k < 5; k++) {
      double[] held = counts(outcome, folds.within(k));
      Vectors.addScaled(sum, 1, held);
      assertEquals(11 / 5.0, held[0] + held[2] + held[4], 0.81);
      assertArrayEquals(
          outcome.weight(), Vectors.plus(held, 1, counts(outcome, folds.without(k))), 1e-9);
    }
    assertArrayEquals(outcome.weight(), sum, 1e-9);
  }

  /** Of w among N subjects, half are drawn: the variance is w (N - w) / (4 (N - 1)). */
  @ParameterizedTest
  @ValueSource(doubles = {10, 100_000})
  void aHalfIsAHypergeometricDraw(double w) {
    Outcome outcome = outcome(w, 2, 3 * w, 2);
    Random random = new Random(2);
    double variance = w * 3 * w / (4 * (4 * w - 1));
    assertMoments(
        w / 2, variance, () -> counts(outcome, Resampling.halves(outcome, random).within(0))[0]);
  }

  /** A binomial count or, of very many subjects, a Poisson one. */
  @ParameterizedTest
  @CsvSource({"10, 30, 7.5", "10, 1e7, 10", "5000, 1e7, 5000"})
  void aBootstrapDrawsEachSubject(double w, double others, double variance) {
    Counts counts = Counts.of(outcome(w, others)).orElseThrow();
    Random random = new Random(3);
    assertMoments(w, variance, () -> counts.draw(1, random)[0]);
  }

  /** Within four standard errors. */
  private static void assertMoments(double mean, double variance, DoubleSupplier draw) {
    double[] deviations = Vectors.of(REPEATS, k -> draw.getAsDouble() - mean);
    assertEquals(0, Vectors.sum(deviations) / REPEATS, 4 * Math.sqrt(variance / REPEATS));
    assertEquals(
        1, Vectors.dot(deviations, deviations) / REPEATS / variance, 4 * Math.sqrt(2.0 / REPEATS));
  }

  @Test
  void aSubsampleTakesItsShareOfTheSubjects() {
    Outcome outcome = outcome(30, 40, 70, 60);
    double[] taken = counts(outcome, Resampling.subsample(outcome, 0.25, new Random(4)));
    assertEquals(25, taken[0] + taken[2], 1e-9);
    assertEquals(25, taken[1] + taken[3], 1e-9);
  }

  @Test
  void singleRowsAndFractionsAreNoCounts() {
    assertTrue(Counts.of(outcome(1, 1, 1)).isEmpty());
    assertTrue(Counts.of(outcome(2, 1.5, 1)).isEmpty());
  }
}

package org.survsel.core.numeric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DotsTest {
  /** Whole numbers, so that every order of summation gives the exact sum. */
  @ParameterizedTest
  @CsvSource({"50,13", "7000,29", "20001,109"})
  void everyShapeGivesEachColumnsProduct(int n, int p) {
    Random random = new Random(1);
    double[][] columns = new double[p][];
    Arrays.setAll(columns, j -> Vectors.of(n, i -> random.nextInt(19) - 9));
    double[] vector = Vectors.of(n, i -> random.nextInt(19) - 9);
    try (Workers workers = new Workers(2, () -> false)) {
      assertArrayEquals(
          Vectors.of(p, j -> Vectors.sum(Vectors.product(columns[j], vector))),
          Matrices.dots(columns, vector, workers));
    }
  }
}

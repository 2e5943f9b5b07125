package org.survsel.core.numeric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GramTest {
  @ParameterizedTest
  @CsvSource({"1, 1", "5, 7", "4999, 39", "4999, 41", "35, 131", "301, 260"})
  void bothKernelsEqualThePlainSums(int n, int p) {
    Random random = new Random(1);
    double[][] x =
        Stream.generate(() -> random.doubles(n, -1, 1).toArray()).limit(p).toArray(double[][]::new);
    double[] weights = random.doubles(n, -1, 1).toArray();
    try (Workers workers = new Workers(3, () -> false)) {
      double[][] gram = Gram.of(x, weights, workers);
      for (int j = 0; j < p; j++) {
        double[] weighted = Vectors.product(x[j], weights);
        assertArrayEquals(Vectors.of(p, k -> Vectors.dot(weighted, x[k])), gram[j], 1e-11);
      }
      assertArrayEquals(gram, Gram.of(x, weights, Workers.serial()));
    }
  }
}

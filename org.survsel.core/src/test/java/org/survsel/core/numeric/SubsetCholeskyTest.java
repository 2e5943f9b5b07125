package org.survsel.core.numeric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.survsel.core.testing.Expect;

class SubsetCholeskyTest {
  private static final int P = 15;

  /** With more columns than one panel has, and of which every seventh repeats the one before. */
  @Property(seed = "1", tries = 3)
  void aWholeFactorLeavesOutDependentColumns(@ForAll long seed) {
    Random random = new Random(seed);
    int p = 75;
    double[][] x = new double[p][];
    Arrays.setAll(x, j -> j % 7 == 6 ? x[j - 1] : random.doubles(2 * p).toArray());
    double[][] matrix = Gram.of(x, Vectors.constant(2 * p, 1), Workers.serial());
    SubsetCholesky factor =
        SubsetCholesky.overwriting(
            Matrices.transpose(matrix),
            Vectors.indices(p),
            Vectors.constant(p, 1e-9),
            Workers.serial());
    assertArrayEquals(Vectors.where(p, j -> j % 7 != 6), factor.indices());
    double[] b = random.doubles(factor.indices().length).toArray();
    Expect.close(
        b,
        Matrices.times(Matrices.submatrix(matrix, factor.indices()), factor.solve(b)),
        Expect.EXACT,
        "product");
  }

  @Property(seed = "1", tries = 10)
  void itSolvesItsSystemAfterAnyJoiningAndLeaving(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] x =
        Stream.generate(() -> random.doubles(2 * P).toArray()).limit(P).toArray(double[][]::new);
    double[][] matrix = Gram.of(x, Vectors.constant(2 * P, 1), Workers.serial());
    SubsetCholesky factor = new SubsetCholesky();
    for (int index : random.ints(200, 0, P).toArray()) {
      int[] before = factor.indices();
      int[] position = Vectors.where(before.length, i -> before[i] == index);
      if (position.length > 0) {
        factor.remove(position[0]);
      } else {
        assertTrue(factor.add(index, matrix[index], matrix[index][index], 0));
      }
      double[] b = random.doubles(factor.indices().length).toArray();
      Expect.close(
          b,
          Matrices.times(Matrices.submatrix(matrix, factor.indices()), factor.solve(b)),
          Expect.EXACT,
          "product");
    }
  }
}

package org.survsel.core.splines;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.testing.Expect;

class FeaturesTest {
  @Test
  void interpolatedFeaturesEqualTheRotatedKernels() {
    int n = 1000;
    Random random = new Random(1);
    double[][] values = {random.doubles(n).toArray(), Vectors.of(n, i -> i % 11 / 10.0)};
    values[0][0] = 0;
    values[0][1] = 1;
    AnovaBasis basis =
        new AnovaBasis(
            List.of(new Margin("a", 0, 1), new Margin("b", 0, 1)),
            List.of(
                new AnovaBasis.Effect(0, -1),
                new AnovaBasis.Effect(1, -1),
                new AnovaBasis.Effect(0, 1)),
            Matrices.rows(values, Vectors.indices(30)));
    assertTrue(QuarticPieces.payOff(basis, n));
    for (double pair : new double[] {0, 0.7}) {
      double[][] weights = {{2}, {0.5}, {pair, pair, pair}};
      Features features = Features.of(basis, weights, Features.ROUNDING, 0);
      double[][] rows = Matrices.transpose(features.columns(values, Workers.serial()));
      for (int i = 0; i < n; i++) {
        double[] kernels = basis.kernels(Features.point(values, i), weights);
        Expect.close(
            Matrices.dots(features.rotation(), kernels, Workers.serial()),
            rows[i],
            Expect.EXACT,
            "row " + i);
      }
    }
  }
}

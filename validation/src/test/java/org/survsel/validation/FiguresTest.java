package org.survsel.validation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.survsel.core.numeric.Vectors;

class FiguresTest {
  @Test
  void theClosedFormMomentEqualsAnAverageOverDrawnCovariates() {
    double[] a = Vectors.scaled(SparseDesign.BETA, 0.2);
    double[] eta =
        Data.predictor(Data.normal(new Random(1), 400_000, SparseDesign.P, SparseDesign.RHO), a);
    // The average has a standard error of 0.0015.
    assertEquals(
        Arrays.stream(eta).map(value -> Math.exp(-2 * value)).average().orElseThrow(),
        SparseDesign.moment(a, a),
        0.006);
  }

  @Test
  void monteCarloErrorsAreThoseOfANormalSample() {
    Replicates runs =
        Replicates.run(40_000, random -> new double[] {10 + 2 * random.nextGaussian()});
    assertTrue(runs.mean(0, 3).endsWith("± 0.010"), runs.mean(0, 3));
    assertEquals(
        0.01 * Math.sqrt(Math.PI / 2), Double.parseDouble(runs.median(0, 4).split(" ")[2]), 0.003);
    assertEquals(2, Double.parseDouble(runs.spreadAndError(0, 0).split(",")[0]), 0.05);
  }
}

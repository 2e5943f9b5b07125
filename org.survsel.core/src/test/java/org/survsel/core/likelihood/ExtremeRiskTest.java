package org.survsel.core.likelihood;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.survsel.core.design.Outcome;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.testing.Expect;

class ExtremeRiskTest {
  /** A row of huge risk enters late, so a running sum would have to subtract it again. */
  @ParameterizedTest
  @ValueSource(doubles = {40, 300})
  void aHugeRiskLeavesNoTraceInEarlierRiskSets(double logRisk) {
    int n = 600;
    boolean[] event = new boolean[n];
    Arrays.fill(event, true);
    Outcome outcome =
        new Outcome(
            Vectors.of(n, i -> i == n - 1 ? n - 0.5 : 0),
            Vectors.of(n, i -> i + 1),
            event,
            Vectors.of(n, i -> 1),
            new double[n],
            new int[n]);
    double expected = -IntStream.range(1, n).mapToDouble(Math::log).sum();
    assertEquals(
        expected,
        new RiskSets(outcome, true)
            .at(Vectors.of(n, i -> i == n - 1 ? logRisk : 0))
            .logLikelihood(),
        Expect.EXACT);
  }

  @Test
  void linearPredictorsBeyondTheRangeOfExpStayFinite() {
    Outcome outcome =
        new Outcome(
            null,
            new double[] {1, 2, 3, 4},
            new boolean[] {true, true, true, false},
            Vectors.of(4, i -> 1),
            new double[4],
            new int[4]);
    PartialLikelihood fit = new RiskSets(outcome, true).at(new double[] {2000, 2000, -2000, -2000});
    assertEquals(-2 * Math.log(2), fit.logLikelihood(), Expect.EXACT);
    assertArrayEquals(new double[] {0.5, -0.5, 0.5, -0.5}, fit.rowScores(), Expect.EXACT);
  }
}

package org.survsel.core.likelihood;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Outcome;
import org.survsel.core.testing.Expect;

class ExtremeRiskTest {
  /** A row of huge risk enters late, so a running sum would have to subtract it again. */
  @ParameterizedTest
  @ValueSource(doubles = {40, 300, 3000, 1e9})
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
        new RiskSets(outcome, TieMethod.EFRON)
            .at(Vectors.of(n, i -> i == n - 1 ? logRisk : 0))
            .logLikelihood(),
        Expect.EXACT);
  }

  /** The unit of risk changes several times, also within tied events. */
  @Test
  void changesOfUnitLeaveTheDerivativesAlone() {
    int n = 600;
    Random random = new Random(1);
    boolean[] event = new boolean[n];
    for (int i = 0; i < n; i++) {
      event[i] = i % 3 < 2;
    }
    double[] stop = Vectors.of(n, i -> 1 + Math.floor(i / 3.0));
    double[] weight = random.doubles(n, 1, 2).toArray();
    double[] eta = Vectors.of(n, i -> -0.8 * i + 3 * random.nextGaussian());
    double[][] x = {random.doubles(n).toArray(), random.doubles(n).toArray()};
    PartialLikelihood nested =
        new RiskSets(
                new Outcome(null, stop, event, weight, new double[n], new int[n]), TieMethod.EFRON)
            .at(eta);
    PartialLikelihood oneUnit =
        new RiskSets(
                new Outcome(new double[n], stop, event, weight, new double[n], new int[n]),
                TieMethod.EFRON)
            .at(eta);
    assertTrue(nested.stretches.size() > 3);
    Workers workers = Workers.serial();
    Expect.close(oneUnit.logLikelihood(), nested.logLikelihood(), Expect.EXACT, "likelihood");
    Expect.close(
        oneUnit.information(x, workers)[0],
        nested.information(x, workers)[0],
        Expect.EXACT,
        "information");
    Expect.close(
        new CumulativeHazard(oneUnit).logarithm(),
        new CumulativeHazard(nested).logarithm(),
        Expect.EXACT,
        "baseline");
    double[][] scores = Residuals.weightedScores(oneUnit, x, workers);
    TermResiduals.Reader reader = TermResiduals.of(nested, x, workers).reader();
    double[] score = new double[2];
    for (int i = 0; i < n; i++) {
      reader.read(i, new double[2], score);
      Expect.close(scores[1][i], score[1], Expect.EXACT, "score " + i);
    }
  }

  /**
   * Risks rise and fall with time, so that any row can outweigh the rest in part of its interval.
   */
  @ParameterizedTest
  @ValueSource(doubles = {200, 1000, 50_000})
  void intervalsOfAnySpanEqualSumsOverEachRiskSet(double span) {
    int n = 157;
    Random random = new Random(2);
    boolean[] event = new boolean[n];
    Arrays.fill(event, true);
    double[] stop = Vectors.of(n, i -> 1 + i % 100);
    double[] start = Vectors.of(n, i -> stop[i] - 0.5 - random.nextInt(i % 9 == 0 ? 60 : 6));
    int[] stratum = IntStream.range(0, n).map(i -> i / 100).toArray();
    double[] weight = random.doubles(n, 1, 2).toArray();
    double[] eta =
        Vectors.of(n, i -> span * Math.rint(3 * Math.sin(i / 9.0)) + random.nextGaussian());
    double[] x = random.doubles(n).toArray();
    double logLikelihood = 0;
    double information = 0;
    double[] expected = new double[n];
    double[] logHazard = new double[n];
    for (int k = 0; k < n; k++) {
      int time = k;
      int[] atRisk =
          Vectors.where(
              n,
              i -> stratum[i] == stratum[time] && start[i] < stop[time] && stop[i] >= stop[time]);
      double top = Arrays.stream(atRisk).mapToDouble(i -> eta[i]).max().orElseThrow();
      double[] risk =
          Arrays.stream(atRisk).mapToDouble(i -> weight[i] * Math.exp(eta[i] - top)).toArray();
      double[] share = Vectors.scatter(Vectors.scaled(risk, 1 / Vectors.sum(risk)), atRisk, n);
      double mean = Vectors.dot(share, x);
      logLikelihood += weight[k] * (eta[k] - top - Math.log(Vectors.sum(risk)));
      information += weight[k] * (Vectors.dot(share, Vectors.product(x, x)) - mean * mean);
      Vectors.addScaled(expected, weight[k], share);
      double jump = Math.log(weight[k] / Vectors.sum(risk)) - top;
      double before = k % 100 == 0 ? Double.NEGATIVE_INFINITY : logHazard[k - 1];
      logHazard[k] = Math.max(before, jump) + Math.log1p(Math.exp(-Math.abs(before - jump)));
    }
    PartialLikelihood fit =
        new RiskSets(
                new Outcome(start, stop, event, weight, new double[n], stratum), TieMethod.EFRON)
            .at(eta);
    Expect.close(logLikelihood, fit.logLikelihood(), Expect.EXACT, "likelihood");
    Expect.close(expected, fit.expected(), Expect.EXACT, "expected events");
    Expect.close(
        information,
        fit.information(new double[][] {x}, Workers.serial())[0][0],
        Expect.EXACT,
        "information");
    Expect.close(logHazard, new CumulativeHazard(fit).logarithm(), Expect.EXACT, "baseline");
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
    PartialLikelihood fit =
        new RiskSets(outcome, TieMethod.EFRON).at(new double[] {2000, 2000, -2000, -2000});
    assertEquals(-2 * Math.log(2), fit.logLikelihood(), Expect.EXACT);
    assertArrayEquals(new double[] {0.5, -0.5, 0.5, -0.5}, fit.rowScores(), Expect.EXACT);
  }
}

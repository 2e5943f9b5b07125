package org.survsel.core.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Outcome;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Reference;

class PooledTest {
  private static Pooled pooled(Reference r) {
    List<double[]> estimates = new ArrayList<>();
    List<double[][]> covariances = new ArrayList<>();
    r.options().get("estimates").forEach(row -> estimates.add(Reference.numbers(row)));
    for (JsonNode matrix : r.options().get("covariances")) {
      double[][] rows = new double[matrix.size()][];
      Arrays.setAll(rows, j -> Reference.numbers(matrix.get(j)));
      covariances.add(rows);
    }
    return Pooled.of(estimates, covariances, r.options().get("degrees").asDouble());
  }

  private static void check(Reference r, String name, ChiSquare test) {
    Reference expected = new Reference(r.options(), r.expected().get(name));
    expected.check("statistic", Expect.EXACT, test.statistic());
    expected.check("degrees", Expect.EXACT, test.denominator());
    expected.checkProbability("p", Expect.EXACT, test.pValue());
  }

  @TestFactory
  Stream<DynamicTest> rubinsRulesEqualMice() throws IOException {
    return Reference.tests(
        "pooling",
        r -> {
          Pooled pooled = pooled(r);
          int k = pooled.mean().length;
          double level = r.options().get("level").asDouble();
          r.check("estimate", Expect.EXACT, pooled.mean());
          r.check("stdError", Expect.EXACT, Vectors.of(k, pooled::stdError));
          r.check("missingInformation", Expect.EXACT, Vectors.of(k, pooled::missingInformation));
          r.check("lower", Expect.EXACT, Vectors.of(k, j -> pooled.interval(j, level).lower()));
          r.check("upper", Expect.EXACT, Vectors.of(k, j -> pooled.interval(j, level).upper()));
          r.checkProbability(
              "p", Expect.EXACT, Vectors.of(k, j -> pooled.interval(j, level).pValue()));
          r.checkProbability(
              "p", Expect.EXACT, Vectors.of(k, j -> pooled.test("one", new int[] {j}).pValue()));
          r.check("total", Expect.EXACT, Vectors.of(k * k, j -> pooled.total()[j / k][j % k]));
        });
  }

  @TestFactory
  Stream<DynamicTest> jointTestsAreD1AndD2() throws IOException {
    return Reference.tests(
        "pooling",
        r -> {
          Pooled pooled = pooled(r);
          check(r, "d1", pooled.test("all"));
          check(r, "d1OfTwo", pooled.test("two", new int[] {0, 1}));
          check(
              r,
              "d2",
              Pooled.test(
                  tests(pooled.mean().length, Reference.numbers(r.options().get("statistics")))));
        });
  }

  private static Imputations<ChiSquare> tests(int degrees, double... statistics) {
    return new Imputations<>(
        Arrays.stream(statistics).mapToObj(each -> new ChiSquare("test", each, degrees)).toList());
  }

  @Test
  void oneImputationIsWaldsOwnTest() {
    Pooled one =
        Pooled.of(
            List.of(new double[] {3, 4}), List.<double[][]>of(new double[][] {{1, 0}, {0, 4}}), 5);
    assertEquals(new ChiSquare("both", 13, 2), one.test("both"));
    assertEquals(0, one.missingInformation(0));
    Expect.close(4 + 2 * 1.959963984540054, one.interval(1, 0.95).upper(), Expect.EXACT, "upper");
    assertEquals(new ChiSquare("test", 7, 2), Pooled.test(tests(2, 7)));
  }

  @Test
  void statisticsThatDisagreeWidelyShowNothing() {
    assertEquals(1, Pooled.test(tests(3, 0, 9)).pValue());
  }

  @Test
  void completeDataLeaveTheEventsLessTheTerms() {
    Outcome outcome =
        new Outcome(
            null,
            new double[] {1, 2, 3},
            new boolean[] {true, false, true},
            new double[] {5, 1, 4},
            new double[3],
            new int[3]);
    int[] both = {0, 1};
    Estimates estimates =
        new Estimates(both, both, new double[2], new double[2][2], new int[0], null);
    assertEquals(
        9 - 2,
        Pooled.of(new Imputations<>(List.of(estimates, estimates)), outcome).completeDegrees());
  }
}

package org.survsel.core.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.survsel.core.formula.Term;
import org.survsel.core.numeric.Workers;
import org.survsel.core.testing.Expect;

class ChiSquareTest {
  private static final double[] U = {1, 2};

  /** The inverse is {{2, -1}, {-1, 2}} / 3. */
  private static final double[][] V = {{2, 1}, {1, 2}};

  @Test
  void itIsTheQuadraticForm() {
    for (ChiSquare test :
        List.of(ChiSquare.of("u", U, V), ChiSquare.ofRobust("u", U, V, Workers.serial()))) {
      Expect.close(2, test.statistic(), Expect.EXACT, "statistic");
      Expect.probability(Math.exp(-1), test.pValue(), Expect.EXACT, "p");
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1, 1e12})
  void aRobustVarianceThatIsSingularButForRoundingGivesNoTest(double unit) {
    double[][] sound = {{unit, 0}, {0, unit}};
    double[][] singular = {{unit, unit}, {unit, unit * (1 + 1e-13)}};
    Expect.close(
        5,
        unit * ChiSquare.ofRobust("u", U, sound, Workers.serial()).statistic(),
        Expect.EXACT,
        "sound");
    assertEquals(
        new ChiSquare("u", Double.NaN, 2), ChiSquare.ofRobust("u", U, singular, Workers.serial()));
  }

  @Test
  void periodsAreTestedAgainstTheFirst() {
    List<Term.Part> x = List.of(new Term.Part("x", null));
    List<Term> terms =
        List.of(
            new Term(List.of(new Term.Part("constant", null))),
            new Term(x, new Term.Period(0, 1)),
            new Term(x, new Term.Period(1, 2)),
            new Term(x, new Term.Period(2, Double.POSITIVE_INFINITY)));
    double[][] identity = MatrixUtils.createRealIdentityMatrix(4).getData();
    List<ChiSquare> tests =
        PeriodTests.of(
            terms,
            Pooled.of(List.of(new double[] {9, 1, 2, 6}), List.<double[][]>of(identity), 50));
    assertEquals(List.of("x"), tests.stream().map(ChiSquare::name).toList());
    assertEquals(2, tests.get(0).degreesOfFreedom());
    // Of independent estimates it is the sum of their squared distances from their mean, 3.
    Expect.close(4 + 1 + 9, tests.get(0).statistic(), Expect.EXACT, "statistic");
  }
}

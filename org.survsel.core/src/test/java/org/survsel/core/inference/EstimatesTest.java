package org.survsel.core.inference;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.survsel.core.coding.Design;
import org.survsel.core.message.Warnings;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.Covariance;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Coded;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Tables;

/** From the standardized scale to that of the data. */
class EstimatesTest {
  private static final double Z = 1.6448536269514722;

  /** The standard deviations of a and flag are 2 and 0.5, and their means 5 and 0.5. */
  private static final Table TABLE =
      Tables.of(
          Column.ofNumbers("time", 1, 2, 3, 4, 5, 6, 7, 8),
          Column.ofNumbers("status", 1, 1, 1, 1, 1, 1, 1, 0),
          Column.ofNumbers("a", 3, 7, 7, 3, 7, 3, 3, 7),
          Column.ofNumbers("same", 2, 2, 2, 2, 2, 2, 2, 2),
          Column.ofNumbers("copy", 6, 14, 14, 6, 14, 6, 6, 14),
          Column.ofNumbers("noise", 4, 1, 8, 2, 2, 9, 3, 5),
          Column.ofNumbers("flag", 0, 1, 0, 1, 0, 0, 1, 1),
          Column.ofTexts("site", "p", "p", "p", "p", "p", "p", "p", "q"));

  private static final Design DESIGN =
      Coded.of(LearnerOptions.builder("time", "status"), TABLE).design();

  private static final Estimates ESTIMATES =
      new Estimates(
          new int[] {0, 3, 4, 5},
          new int[] {0, 4},
          new double[] {6, -1},
          new double[][] {{9, 1}, {1, 4}},
          new int[0],
          null);

  private static double[] figures(Coefficient each) {
    return new double[] {each.estimate(), each.stdError(), each.lower(), each.upper()};
  }

  @Test
  void coefficientsAreDividedByTheirColumnsSpread() {
    List<Coefficient> all = CoefficientList.of(DESIGN, ESTIMATES, 0.9);
    Expect.close(
        new double[] {3, 1.5, 3 - 1.5 * Z, 3 + 1.5 * Z}, figures(all.get(0)), Expect.EXACT, "a");
    Expect.close(
        new double[] {-2, 4, -2 - 4 * Z, -2 + 4 * Z}, figures(all.get(4)), Expect.EXACT, "flag");
    Expect.probability(Erf.erfc(Math.sqrt(2)), all.get(0).pValue(), Expect.EXACT, "p");
    assertEquals(
        List.of(true, false, false, false, true, false),
        all.stream().map(Coefficient::selected).toList());
    assertEquals(Double.NaN, all.get(2).estimate());
    assertEquals(0, all.get(3).estimate());
    Expect.close(
        new double[][] {{2.25, 1}, {1, 16}},
        ESTIMATES.covarianceOf(DESIGN).values(),
        Expect.EXACT,
        "covariance");
  }

  @Test
  void givenLimitsAreKeptAndNoCovarianceGivesNoError() {
    Estimates profiled =
        new Estimates(
            new int[] {0},
            new int[] {0},
            new double[] {6},
            null,
            new int[0],
            List.of(new Estimates.Interval(2, 20, 0.01)));
    Expect.close(
        new double[] {3, Double.NaN, 1, 10},
        figures(CoefficientList.of(DESIGN, profiled, 0.9).get(0)),
        Expect.EXACT,
        "a");
    assertEquals(Covariance.NONE, profiled.covarianceOf(DESIGN));
    assertNull(profiled.times(2).covariance());
  }

  @Test
  void whatIsLeftOutOrInfiniteIsNamed() {
    Estimates infinite =
        new Estimates(
            ESTIMATES.estimable(),
            ESTIMATES.selected(),
            ESTIMATES.beta(),
            ESTIMATES.covariance(),
            new int[] {0},
            null);
    List<Coefficient> all = CoefficientList.of(DESIGN, infinite, 0.9);
    assertEquals(
        List.of(
            "may be infinite",
            "constant",
            "collinear with other terms or the strata",
            "",
            "",
            "no events in this level"),
        all.stream().map(Coefficient::note).toList());
    assertEquals(Double.NaN, all.get(0).stdError());
    Warnings warnings = new Warnings();
    CoefficientList.warn(all, warnings);
    List<String> wanted = List.of("infinite for 'a',", "rows used: 'same'.", "strata: 'copy'.");
    assertEquals(wanted.size(), warnings.all().size());
    for (int k = 0; k < wanted.size(); k++) {
      assertTrue(warnings.all().get(k).cause().contains(wanted.get(k)), wanted.get(k));
    }
  }

  /** A flag is counted from 0, and a measurement from its mean. */
  @Test
  void theLinearPredictorIsZeroAtTheCentres() {
    Expect.close(
        Vectors.of(
            8,
            i -> 10 + 3 * (TABLE.column("a").number(i) - 5) - 2 * TABLE.column("flag").number(i)),
        ESTIMATES.linearPredictor(DESIGN, Vectors.constant(8, 10)),
        Expect.EXACT,
        "eta");
  }

  @Test
  void aUnitScalesTheCovarianceByItsSquare() {
    assertArrayEquals(new double[] {18, -3}, ESTIMATES.times(3).beta());
    assertArrayEquals(new double[][] {{81, 9}, {9, 36}}, ESTIMATES.times(3).covariance());
  }

  @Test
  void onlyTermsThatAFitWasGivenAndDroppedBecomeAliased() {
    assertArrayEquals(
        new int[] {1, 2, 5},
        Estimates.without(new int[] {0, 1, 2, 3, 5}, new int[] {0, 2, 3}, new int[] {2}));
  }
}

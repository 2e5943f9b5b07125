package org.survsel.core.inference;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.survsel.core.message.Warnings;
import org.survsel.core.model.Baseline;
import org.survsel.core.model.CurveValue;
import org.survsel.core.testing.Expect;

class ImputationsTest {
  /** Their mean is 3 and their variance 7. */
  private static final Imputations<Double> THREE = new Imputations<>(List.of(1.0, 2.0, 6.0));

  private static final double BETWEEN = (1 + 1.0 / 3) * 7;

  /** With 2 degrees of freedom P(|T| &lt; t) = t / sqrt(2 + t^2), which is 0.8 at this t^2. */
  private static final double T_SQUARED = 32.0 / 9;

  @Test
  void figuresAreAveragedJoinedAndSpread() {
    assertEquals(3, THREE.mean(x -> x));
    Expect.close(BETWEEN, THREE.between(x -> x), Expect.EXACT, "between");
    Expect.close(
        new double[] {3, -3}, THREE.means(x -> new double[] {x, -x}), Expect.EXACT, "means");
    assertArrayEquals(new double[] {1, -1, 2, -2, 6, -6}, THREE.joined(x -> new double[] {x, -x}));
    assertEquals(
        List.of(List.of(1.0, 2.0, 6.0), List.of(2.0, 4.0, 12.0)),
        THREE.byPosition(x -> List.of(x, 2 * x), Imputations::all));
  }

  @Test
  void eachSideOfACurvesBandIsWidenedOnItsOwn() {
    CurveValue point =
        THREE.curve(x -> List.of(new CurveValue("age", 50, 7, x, x - 1, x + x)), 0.8).get(0);
    assertEquals(
        List.of("age", 50.0, 7.0, 3.0),
        List.of(point.term(), point.x(), point.x2(), point.estimate()));
    Expect.close(3 - Math.sqrt(1 + T_SQUARED * BETWEEN), point.lower(), Expect.EXACT, "lower");
    Expect.close(
        3 + Math.sqrt((1 + 4 + 36) / 3.0 + T_SQUARED * BETWEEN),
        point.upper(),
        Expect.EXACT,
        "upper");
  }

  @Test
  void baselinesAreAveragedOnTheLogScale() {
    Baseline mean =
        THREE
            .baselines(
                x -> List.of(new Baseline(new double[] {4, 5}, new double[] {-x, x}, 9, null)))
            .get(0);
    Expect.close(new double[] {-3, 3}, mean.logCumulativeHazard(), Expect.EXACT, "log hazard");
    assertArrayEquals(new double[] {4, 5}, mean.times());
    assertEquals(9, mean.endOfFollowUp());
  }

  @Test
  void aSingleTableIsLeftAsItIs() {
    Imputations<Double> one = new Imputations<>(List.of(5.0));
    Imputations.Band band = new Imputations.Band(5, 4, 9);
    Baseline baseline = new Baseline(new double[] {4}, new double[] {1}, 9, null);
    assertEquals(0, one.between(x -> x));
    assertEquals(band, one.band(x -> band, 0.95));
    assertSame(baseline, one.baselines(x -> List.of(baseline)).get(0));
  }

  @ParameterizedTest
  @CsvSource({".30,5,0", ".31,5,40", ".40,39,40", ".40,40,0", ".41,20,50", "NaN,5,0"})
  void asManyAreAskedForAsPercentAreMissing(double fraction, int count, int wanted) {
    Warnings warnings = new Warnings();
    warnings.add("Something else.");
    ImputationsNeeded.check(Map.of("a", 0.1, "b", fraction, "c", Double.NaN), count, warnings);
    assertEquals(wanted == 0 ? 1 : 2, warnings.all().size());
    if (wanted > 0) {
      String text = warnings.all().get(1).toString();
      assertTrue(text.contains(Math.round(100 * fraction) + "% of the variance of 'b'"), text);
      assertTrue(text.contains("at least " + wanted + " imputations"), text);
      ImputationsNeeded.check(Map.of("d", 0.9), count, warnings);
      assertEquals(2, warnings.all().size());
    }
  }
}

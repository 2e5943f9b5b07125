package org.survsel.core.selection;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.Result;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

/** The tables shapes and curves, against the coefficients and the Predictor. */
class ShapeCurvesTest {
  private static final int ROWS = 201;
  private static final Table TABLE = Tables.mapped(Simulated.table(1, ROWS, 4), "x1", Math::exp);

  private static LearnerOptions.Builder options() {
    return Simulated.options(0)
        .covariates(List.of("x0", "x1", "x2", "x3", "site"))
        .spline(List.of("x0"))
        .log(List.of("x1"));
  }

  @Test
  void eachColumnHasItsFormAndOnlyBentOnesACurve() {
    Result fit =
        Run.of(
            Run.path(options()).lambdas(9).unpenalized(List.of("x0", "x1", "x2", "site")), TABLE);
    assertEquals(
        List.of("curve", "log", "line", "out", "levels"),
        Tables.texts(fit.table("shapes"), "shape"));
    assertEquals(
        List.of("x0", "x1"),
        Tables.texts(fit.table("curves"), "term").stream().distinct().toList());
  }

  @Test
  void aCurveIsThePredictorAgainstTheMedianWithoutTheOuterHundredths() {
    Result fit = Run.cox(options(), TABLE);
    for (String column : List.of("x0", "x1")) {
      double[] sorted = Arrays.stream(Tables.numbers(TABLE, column)).sorted().toArray();
      Table curve = Tables.where(fit.table("curves"), "term", column);
      double[] grid = Tables.numbers(curve, "x");
      Expect.close(
          new double[] {sorted[2], sorted[ROWS - 3]},
          new double[] {grid[0], grid[grid.length - 1]},
          Expect.EXACT,
          "ends");
      int median = Arrays.binarySearch(grid, sorted[ROWS / 2]);
      Table rows =
          Tables.with(Tables.rows(TABLE, new int[grid.length]), Column.ofNumbers(column, grid));
      double[] eta = Tables.numbers(Run.predictions(fit, rows), "linear_predictor");
      Expect.close(
          Vectors.of(eta.length, k -> eta[k] - eta[median]),
          Tables.numbers(curve, "estimate"),
          Expect.EXACT,
          column);
    }
  }

  @Test
  void eachPeriodHasACurve() {
    Result fit =
        Run.cox(Simulated.options(2).log(List.of("x1")).timeVarying(List.of("x1"), 10), TABLE);
    double median = StatUtils.percentile(Tables.numbers(TABLE, "x1"), 50);
    List<String> periods = List.of("x1@0-10", "x1@10+");
    for (int p = 0; p < 2; p++) {
      Table curve = Tables.where(fit.table("curves"), "term", periods.get(p));
      double change = Math.log(curve.column("x").number(0) / median);
      Expect.close(
          change * fit.table("coefficients").column("upper").number(1 + p),
          curve.column("lower").number(0),
          Expect.EXACT,
          "lower");
    }
  }
}

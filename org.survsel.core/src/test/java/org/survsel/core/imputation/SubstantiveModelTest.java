package org.survsel.core.imputation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.survsel.core.coding.Design;
import org.survsel.core.intake.Cohort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.operation.AdditiveHazards;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.MissingValues;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.SemiparametricCox;
import org.survsel.core.operation.ShapeChoice;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.sample.Sample;
import org.survsel.core.selection.Objective;
import org.survsel.core.splines.Shaping;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Coded;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.SquaredError;
import org.survsel.core.testing.Tables;

/** A normal outcome stands in for the hazard, so that what it tells of a gap is known. */
class SubstantiveModelTest {
  private static final int ROWS = 200;

  /** So many standard deviations of the outcome leave no doubt. */
  private static final double SURE = 20;

  private static final Table TABLE =
      Tables.with(Simulated.table(1, ROWS, 2), "z", i -> i % 2 * 2 - 1);
  private static final double[] SIGN = Vectors.of(ROWS, i -> i % 4 < 2 ? 1 : -1);

  private static LearnerOptions.Builder options() {
    return Simulated.options(0)
        .covariates(List.of("z", "x"))
        .missing(MissingValues.IMPUTE)
        .imputations(2);
  }

  private static Table gaps(double[] x) {
    return Tables.with(TABLE, "x", i -> i % 5 == 0 ? Double.NaN : x[i]);
  }

  /** The outcome is a function of a row of the table, and of where a piece of that row starts. */
  private static List<double[]> imputed(Coded coded, BiFunction<Integer, Double, Double> outcome) {
    Function<Table, List<Objective>> likelihood =
        filled -> {
          Design design = new Coded(coded.recipe(), coded.cohort().on(filled)).design();
          int[] rows = design.sample().rows();
          double[] start = design.outcome().start();
          double[] y =
              Vectors.of(rows.length, i -> outcome.apply(rows[i], start == null ? 0 : start[i]));
          return List.of(new Objective(design, new SquaredError(design.outcome(), y)));
        };
    return Imputer.tables(
            coded.recipe(),
            coded.cohort(),
            Shaping.of(coded.cohort(), List.of(), Workers.serial()).widest(),
            likelihood,
            Coded.task())
        .map(table -> Tables.numbers(table, "x"))
        .all();
  }

  @Test
  void anInteractionTellsTheValue() {
    for (double[] x :
        imputed(
            Coded.of(options().interaction("x", "z"), gaps(SIGN)),
            (i, start) -> SURE * SIGN[i] * TABLE.column("z").number(i))) {
      assertArrayEquals(SIGN, x);
    }
  }

  @Test
  void soDoesAnEffectThatTurnsRoundWithTime() {
    Coded coded = Coded.of(options().timeVarying(List.of("x"), 5), gaps(SIGN));
    for (double[] x : imputed(coded, (i, start) -> SURE * SIGN[i] * (start < 5 ? 1 : -1))) {
      assertArrayEquals(SIGN, x);
    }
  }

  @Test
  void soDoesAStraightEffectOutsideCoxsModel() {
    Table gaps = gaps(SIGN);
    Coded coded = Coded.of(Run.of(AdditiveHazards.builder(options().build()).build(), gaps), gaps);
    for (double[] x : imputed(coded, (i, start) -> SURE * SIGN[i])) {
      assertArrayEquals(SIGN, x);
    }
  }

  /** Values that ignored the curve would have squares that do not correlate with the true ones. */
  @ParameterizedTest
  @ValueSource(strings = {"spline", "chosen", "smooth"})
  void aUTellsTheDistanceFromItsBottom(String curve) {
    double[] truth = Vectors.of(ROWS, i -> (i * 37 % ROWS - 99.5) / 100);
    Table gaps = gaps(truth);
    Result fit =
        switch (curve) {
          case "spline" -> Run.cox(options().spline(List.of("x")), gaps);
          case "chosen" -> Run.cox(options().shapes(ShapeChoice.AUTO), gaps);
          default ->
              Run.of(
                  SemiparametricCox.builder(options().build())
                      .smooth("x")
                      .knots(8)
                      .smoothingParameters(1)
                      .lambdas(1)
                      .build(),
                  gaps);
        };
    int[] missing = Vectors.where(ROWS, i -> i % 5 == 0);
    double[] squares = Vectors.product(truth, truth);
    for (double[] x : imputed(Coded.of(fit, gaps), (i, start) -> SURE * (squares[i] - 1.0 / 3))) {
      assertTrue(
          new PearsonsCorrelation()
                  .correlation(
                      Vectors.select(squares, missing),
                      Vectors.select(Vectors.product(x, x), missing))
              > 0.9);
    }
  }

  /** With y = x + noise and x = -1 or 1, Bayes's rule gives x the mean tanh(y). */
  @Test
  void aDoubtfulValueIsDrawnFromItsPosterior() {
    int n = 3000;
    double[] y = Vectors.plus(Simulated.normal(2, n), 1, Vectors.of(n, i -> i % 2 * 2 - 1));
    Table table =
        Tables.with(Simulated.table(1, n, 1), "x", i -> i % 3 == 0 ? Double.NaN : i % 2 * 2 - 1);
    Recipe recipe =
        Coded.of(
                options().covariates(List.of("x0", "x")).interaction("x0", "x"),
                Tables.rows(table, Vectors.indices(100)))
            .recipe();
    Coded coded =
        new Coded(
            recipe, Cohort.of(table, recipe.formula(), Sample.Pieces.JOINED, false, Coded.task()));
    for (double[] x : imputed(coded, (i, start) -> y[i])) {
      double excess = 0;
      double variance = 0;
      for (int i = 0; i < n; i += 3) {
        excess += y[i] * (x[i] - Math.tanh(y[i]));
        variance += Math.pow(y[i] / Math.cosh(y[i]), 2);
      }
      // The same sum is the derivative by the slope, which is estimated on 2n / 3 rows and drawn.
      assertEquals(0, excess, 4 * Math.sqrt(variance + variance * variance * 3 / n));
    }
  }
}

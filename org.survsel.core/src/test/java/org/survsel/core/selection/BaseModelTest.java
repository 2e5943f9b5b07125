package org.survsel.core.selection;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.survsel.core.coding.Design;
import org.survsel.core.cox.CoxLoss;
import org.survsel.core.inference.Estimates;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.operation.Result;
import org.survsel.core.penalty.Loss;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Coded;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.LeastSquares;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.SquaredError;
import org.survsel.core.testing.Tables;

class BaseModelTest {
  private static final int ROWS = 80;
  private static final Design DESIGN =
      Coded.of(Simulated.options(5), Simulated.table(1, ROWS, 5)).design();
  private static final double[][] X = DESIGN.columns();
  private static final int[] BASE = {1, 3};

  /** A small outcome takes one step from the base, and a large one a whole fit. */
  private static SquaredError loss(double size) {
    return new SquaredError(
        DESIGN.outcome(),
        Vectors.scaled(
            Matrices.combine(Simulated.normal(2, ROWS), X, new double[] {1, 2, -1, 0.5, 1}), size));
  }

  private static EffectEstimate estimate(
      Loss loss, double[][] columns, int[] base, int[] effect, int... company) {
    return new BaseModel(loss, columns, base, Workers.serial()).estimate(effect, company);
  }

  private static void check(double[] beta, double[][] covariance, int[] at, EffectEstimate found) {
    Expect.close(Vectors.select(beta, at), found.beta(), Expect.SURVIVAL, "beta");
    Expect.close(
        Matrices.submatrix(covariance, at), found.covariance(), Expect.SURVIVAL, "covariance");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 5})
  void anEffectIsThatOfTheModelWithItsCompany(double size) {
    SquaredError loss = loss(size);
    LeastSquares fit = LeastSquares.of(loss.y(), X[0], X[1], X[2], X[3]);
    for (int[] effect : new int[][] {{0}, {1}, {3}, {0, 2}, {2, 3}}) {
      check(fit.beta(), fit.inverse(), effect, estimate(loss, X, BASE, effect, 0, 2, 3));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 5})
  void aSandwichHasTheResidualsOfTheLastFit(double size) {
    SquaredError loss = loss(size).withSandwich();
    LeastSquares fit = LeastSquares.of(loss.y(), X[0], X[1], X[2], X[3]);
    double[] residuals = (size > 1 ? fit : LeastSquares.of(loss.y(), X[1], X[3])).residuals();
    int[] effect = {0, 1};
    check(
        fit.beta(),
        new LeastSquares(fit.columns(), fit.beta(), fit.inverse(), residuals).sandwich(),
        effect,
        estimate(loss, X, BASE, effect, 2));
  }

  @Test
  void underCoxsLossAStrongEffectIsFittedAndAWeakOneTakesNewtonsStep() {
    Table table = Simulated.table(1, ROWS, 5);
    CoxLoss loss = CoxLoss.of(DESIGN.outcome(), TieMethod.EFRON);
    double[] scale = Vectors.of(5, j -> DESIGN.scalings().get(j).scale());
    double[] base =
        Tables.estimates(Run.cox(Simulated.options(0).covariates(List.of("x0", "x2")), table));
    Expect.close(
        base[0] * scale[0],
        estimate(loss, X, new int[] {2}, new int[] {0}).beta()[0],
        Expect.SURVIVAL,
        "strong");

    double[][] columns = {X[0], X[2], X[4]};
    Loss.Point point =
        loss.at(Matrices.times(columns, new double[] {base[0] * scale[0], base[1] * scale[2], 0}));
    RealMatrix inverse =
        MatrixUtils.inverse(MatrixUtils.createRealMatrix(point.hessian(columns, Workers.serial())));
    double[] step = inverse.operate(Vectors.of(3, j -> -Vectors.dot(columns[j], point.gradient())));
    check(
        step, inverse.getData(), new int[] {2}, estimate(loss, X, new int[] {0, 2}, new int[] {4}));
  }

  @Test
  void anAliasedEffectIsUnknownAndAliasedCompanyIsLeftOut() {
    double[][] columns = {X[0], X[1], Vectors.plus(X[0], 2, X[1]), X[3]};
    SquaredError loss = loss(0.1);
    assertFalse(estimate(loss, columns, new int[] {0, 1}, new int[] {2}).known());
    LeastSquares fit = LeastSquares.of(loss.y(), X[0], X[1], X[3]);
    check(
        fit.beta(),
        fit.inverse(),
        new int[] {2},
        estimate(loss, columns, new int[] {0, 1}, new int[] {3}, 2));
    check(
        fit.beta(),
        fit.inverse(),
        new int[] {2},
        estimate(loss, columns, new int[] {0, 1, 2}, new int[] {3}));
  }

  @Test
  void anInfiniteTermLeavesTheBase() {
    double[] censored = Vectors.of(ROWS, i -> DESIGN.outcome().event()[i] ? 0 : 1);
    Result alone = Run.cox(Simulated.options(1), Simulated.table(1, ROWS, 5));
    EffectEstimate found =
        estimate(
            CoxLoss.of(DESIGN.outcome(), TieMethod.EFRON),
            new double[][] {censored, X[0]},
            new int[] {0, 1},
            new int[] {1});
    Expect.close(
        Tables.estimates(alone)[0] * DESIGN.scalings().get(0).scale(),
        found.beta()[0],
        Expect.SURVIVAL,
        "beta");
  }

  @Test
  void aRefitIsLeastSquaresWithoutItsAliasedTerms() {
    double[][] columns = {X[0], X[1], Vectors.plus(X[0], 2, X[1]), X[3], X[4]};
    LeastSquares fit = LeastSquares.of(loss(1).y(), X[0], X[1], X[3]);
    for (SquaredError loss : List.of(loss(1), loss(1).withSandwich())) {
      FittedTerms refit =
          Refit.of(
              new Objective(DESIGN, columns, loss, 1),
              new int[] {0, 1, 2, 3},
              Vectors.indices(5),
              Workers.serial());
      assertArrayEquals(new int[] {0, 1, 3, 4}, refit.estimates().estimable());
      check(
          fit.beta(),
          loss.robust() ? fit.sandwich() : fit.inverse(),
          new int[] {0, 1, 2},
          EffectEstimate.of(new int[] {0, 1, 3}, refit.estimates()));
      Expect.close(
          Vectors.plus(loss.y(), -1, fit.residuals()), refit.linear(), Expect.EXACT, "fitted");
      Expect.close(fit.squares() / 2, refit.point().value(), Expect.EXACT, "loss");
    }
  }

  @Test
  void whatAFitLacksOrSendsToInfinityIsUnknown() {
    double none = Double.NaN;
    int[] selected = {1, 2};
    double[] beta = {5, 6};
    EffectEstimate found =
        EffectEstimate.of(
            new int[] {0, 1, 2},
            new Estimates(
                selected, selected, beta, new double[][] {{1, 2}, {2, 9}}, new int[] {0}, null));
    assertArrayEquals(new double[] {none, none, 6}, found.beta());
    assertArrayEquals(
        new double[][] {{none, none, none}, {none, none, none}, {none, none, 9}},
        found.covariance());
    assertFalse(
        EffectEstimate.of(selected, new Estimates(selected, selected, beta, null, new int[0], null))
            .known());
  }
}

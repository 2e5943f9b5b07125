package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.survsel.core.testing.Expect.EXACT;

import org.junit.jupiter.api.Test;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Tables;

/** Tiny, unsorted tables whose answers are derived by hand. Throughout, r = exp(beta). */
class ClosedFormTest {
  private static final Table NO_TIES =
      Tables.of(
          Column.ofNumbers("time", 3, 1, 2),
          Column.ofNumbers("status", 0, 1, 1),
          Column.ofNumbers("x", 1, 1, 0));
  private static final Table TIED =
      Tables.of(
          Column.ofNumbers("time", 2, 1, 1, 2, 2),
          Column.ofNumbers("status", 0, 1, 1, 0, 0),
          Column.ofNumbers("x", 0, 1, 0, 0, 0));

  private static LearnerOptions.Builder options() {
    return LearnerOptions.builder("time", "status");
  }

  /** L = r / (2r + 1) * 1 / (r + 1), whose score vanishes at 2r^2 = 1. */
  @Test
  void withoutTies() {
    double r = Math.sqrt(0.5);
    Result fit = Run.cox(options(), NO_TIES);
    double information = 2 * r / Math.pow(2 * r + 1, 2) + r / Math.pow(r + 1, 2);
    assertEquals(Math.log(r), Tables.estimates(fit)[0], EXACT);
    assertEquals(1 / Math.sqrt(information), Tables.errors(fit)[0], EXACT);
    assertEquals(Math.log(r / (2 * r + 1) / (r + 1)), Tables.summary(fit, "log_likelihood"), EXACT);
    // At 0 the score is 1/3 - 1/2 and the information 2/9 + 1/4.
    assertEquals(1.0 / 17, Tables.summary(fit, "score"), EXACT);
    double first = 1 / (2 * r + 1);
    double second = first + 1 / (r + 1);
    assertArrayEquals(
        new double[] {first, second},
        Tables.numbers(fit.table("baseline"), "cumulative_hazard"),
        EXACT);
    assertArrayEquals(
        new double[] {-r * second, 1 - r * first, 1 - second},
        Tables.numbers(fit.table("residuals"), "martingale"),
        EXACT);
    Table given =
        Run.predict(
                SurvivalPredictor.builder()
                    .times(2.5)
                    .given(1.5)
                    .restrictedMeans(3)
                    .cumulativeHazard(true),
                fit,
                NO_TIES)
            .table("predictions");
    assertEquals(r / (r + 1), given.column("cumulative_hazard_2.5").number(0), EXACT);
    assertEquals(2 + Math.exp(-r / (r + 1)), given.column("restricted_mean_3").number(0), EXACT);
  }

  /** L = r / (r + 4)^2. */
  @Test
  void breslowTies() {
    assertEquals(
        Math.log(4), Tables.estimates(Run.cox(options().ties(Ties.BRESLOW), TIED))[0], EXACT);
  }

  /** L = r / ((r + 4)((r + 1) / 2 + 3)), whose score vanishes at r^2 = 28. */
  @Test
  void efronTies() {
    assertEquals(Math.log(28) / 2, Tables.estimates(Run.cox(options(), TIED))[0], EXACT);
  }

  /** L = r / (r + 1) has no maximum; times the root of r / (r + 1)^2 it has one at r = 3. */
  @Test
  void firthOnTwoRows() {
    Result fit =
        Run.of(
            CoxLearner.builder(options().build()).firth(true).build(), Tables.rows(NO_TIES, 1, 2));
    assertEquals(Math.log(3), Tables.estimates(fit)[0], Expect.SURVIVAL);
  }

  /**
   * The lasso solves (4 - r) / (r + 4) = n lambda, and Fan and Li's sandwich is H / (H + n lambda /
   * beta)^2.
   */
  @Test
  void lassoWithItsSandwichAndGcv() {
    Result fit =
        Run.of(
            Run.path(options().ties(Ties.BRESLOW))
                .penalty(PenaltyType.LASSO)
                .standardize(false)
                .lambdas(1.0 / 15)
                .tuning(TuningRule.GCV),
            TIED);
    double information = 2 * 2 * 4 / 36.0;
    double share = information / (information + 1.0 / 3 / Math.log(2));
    assertEquals(Math.log(2), Tables.estimates(fit)[0], Expect.SURVIVAL);
    assertEquals(share / Math.sqrt(information), Tables.errors(fit)[0], Expect.SURVIVAL);
    assertEquals(
        Math.log(18) / (5 * Math.pow(1 - share / 5, 2)),
        fit.table("tuning").column("criterion").number(0),
        Expect.SURVIVAL);
  }
}

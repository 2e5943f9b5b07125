package org.survsel.core.selection;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.survsel.core.numeric.Distributions;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.InferenceMethod;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.MissingValues;
import org.survsel.core.operation.PenalizedPath;
import org.survsel.core.operation.Result;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

/** The rows of the inference table, against the Cox Learner's fit of all candidates. */
class InferenceTableTest {
  private static final Table TABLE = Tables.mapped(Simulated.table(1, 200, 3), "x0", x -> 10 * x);

  private static Table inference(LearnerOptions.Builder options, Table table, String... kept) {
    return Run.of(
            Run.path(options).lambdas(9).unpenalized(List.of(kept)).inference(InferenceMethod.FULL),
            table)
        .table("inference");
  }

  /** Wald's p-value for some sums of the coefficients. */
  private static double wald(Result fit, double[]... weights) {
    RealMatrix sums = MatrixUtils.createRealMatrix(weights);
    RealMatrix covariance =
        sums.multiply(MatrixUtils.createRealMatrix(Run.fitted(fit).covariance().values()))
            .multiply(sums.transpose());
    return Distributions.chiSquareTail(
        Matrices.quadraticForm(
            MatrixUtils.inverse(covariance).getData(), sums.operate(Tables.estimates(fit))),
        weights.length);
  }

  @Test
  void categoriesAndPeriodsGetJointTestsThatCountForHolm() {
    LearnerOptions.Builder options =
        Simulated.options(0)
            .covariates(List.of("x0", "site", "x2"))
            .timeVarying(List.of("x2"), 10)
            .level(0.9);
    Result cox = Run.cox(options, TABLE);
    Table found = inference(options, TABLE, "x2");
    assertEquals(
        List.of("x0", "site=s1", "site=s2", "site", "x2@0-10", "x2@10+", "x2", "x2@change"),
        Tables.texts(found, "term"));
    assertArrayEquals(new double[] {1, 1, 1, 2, 1, 1, 2, 1}, Tables.numbers(found, "df"));
    assertArrayEquals(new double[] {0, 0, 0, 0, 1, 1, 1, 0}, Tables.numbers(found, "selected"));
    for (String column : List.of("estimate", "std_error", "lower", "upper", "p_value")) {
      Expect.sameColumn(
          cox.table("coefficients"),
          Tables.rows(found, 0, 1, 2, 4, 5),
          column,
          Expect.SURVIVAL,
          column);
    }
    double[][] unit = MatrixUtils.createRealIdentityMatrix(5).getData();
    double[] p = Tables.numbers(found, "p_value");
    Expect.probability(
        new double[] {
          wald(cox, unit[1], unit[2]),
          wald(cox, unit[3], unit[4]),
          wald(cox, Vectors.plus(unit[4], -1, unit[3]))
        },
        new double[] {p[3], p[6], p[7]},
        Expect.SURVIVAL,
        "joint");
    Expect.probability(
        8 * StatUtils.min(p),
        StatUtils.min(Tables.numbers(found, "p_adjusted")),
        Expect.EXACT,
        "Holm");
  }

  @Test
  void aChangeIsSelectedWhenThePeriodsDiffer() {
    Table found =
        Run.of(
                Run.path(Simulated.options(1).timeVarying(List.of("x0"), 10))
                    .lambdas(0)
                    .inference(InferenceMethod.FULL),
                TABLE)
            .table("inference");
    assertEquals(1, Tables.where(found, "term", "x0@change").column("selected").number(0));
  }

  @Test
  void anAliasedTermHasARowWithoutFigures() {
    Table found =
        inference(Simulated.options(3), Tables.with(TABLE, "x1", TABLE.column("x0")::number));
    assertEquals(Simulated.covariates(3), Tables.texts(found, "term"));
    assertTrue(found.column("p_value").isMissing(1));
    Expect.probability(
        2 * found.column("p_value").number(0),
        found.column("p_adjusted").number(0),
        Expect.EXACT,
        "Holm");
  }

  @Test
  void imputationsArePooledAsInTheCoxLearner() {
    Table gaps =
        Tables.with(TABLE, "x0", i -> i % 4 > 0 ? Double.NaN : TABLE.column("x0").number(i));
    LearnerOptions.Builder options =
        Simulated.options(3).missing(MissingValues.IMPUTE).imputations(4);
    Result cox = Run.cox(options, gaps);
    for (String column :
        List.of("estimate", "std_error", "lower", "p_value", "missing_information")) {
      Expect.sameColumn(
          cox.table("coefficients"),
          inference(options, gaps, "x0", "x1", "x2"),
          column,
          Expect.SURVIVAL,
          column);
    }
  }

  @ParameterizedTest
  @CsvSource({"60,full", "59,split"})
  void theFullModelWantsTwentyEventsForEachTerm(int events, String method) {
    Table table = Tables.with(TABLE, "status", i -> i < events ? 1 : 0);
    PenalizedPath.Builder path = Run.path(Simulated.options(3)).lambdas(9);
    Result automatic = Run.of(path.inference(InferenceMethod.AUTO), table);
    assertEquals(method, automatic.table("inference").column("method").text(0));
    Expect.notWarned("fewer than 20 events", automatic);
    assertEquals(
        events < 60,
        Run.of(path.inference(InferenceMethod.FULL), table)
            .warnings()
            .toString()
            .contains("fewer than 20 events"));
  }

  @Test
  void andMoreEventsThanTermsAtTheLeast() {
    IntFunction<Table> events = count -> Tables.with(TABLE, "status", i -> i < count ? 1 : 0);
    assertEquals(3, inference(Simulated.options(3), events.apply(4)).rowCount());
    Expect.refused(
        "too few events for a full model of 3 terms",
        () -> inference(Simulated.options(3), events.apply(3)));
  }
}

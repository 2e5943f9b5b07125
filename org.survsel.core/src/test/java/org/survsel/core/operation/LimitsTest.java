package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.survsel.core.coding.Design;
import org.survsel.core.cox.CoxLoss;
import org.survsel.core.formula.Formula;
import org.survsel.core.intake.Cohort;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.message.Task;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Block;
import org.survsel.core.penalty.ElasticNet;
import org.survsel.core.penalty.PenaltyPath;
import org.survsel.core.penalty.Problem;
import org.survsel.core.penalty.SolutionPath;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

/** The sizes in docs/limits.md. */
class LimitsTest {
  private static final LearnerOptions OPTIONS = Simulated.options(60).build();

  private static void assertLimit(int limit, IntConsumer option) {
    assertDoesNotThrow(() -> option.accept(limit));
    Expect.refused(" " + limit, () -> option.accept(limit + 1));
  }

  private static double[] counting(int count) {
    return Vectors.of(count, i -> i + 1);
  }

  @Test
  void anOptionIsTakenAtItsLimitAndRefusedAboveIt() {
    assertLimit(1000, count -> SemiparametricCox.builder(OPTIONS).knots(count));
    assertLimit(
        50,
        count -> {
          SemiparametricCox.Builder builder = SemiparametricCox.builder(OPTIONS);
          Simulated.covariates(count).forEach(builder::smooth);
          builder.build();
        });
    assertLimit(50, count -> AdditiveHazards.builder(OPTIONS).varying(Simulated.covariates(count)));
    assertLimit(30, count -> AdditiveHazards.builder(OPTIONS).basisSize(count));
    assertLimit(50, count -> ElInterval.builder(OPTIONS).basisSize(count));
    assertLimit(10_000, count -> PenalizedPath.builder(OPTIONS).folds(count));
    assertLimit(10_000, count -> PenalizedPath.builder(OPTIONS).subsamples(count));
    assertLimit(10_000, count -> PenalizedPath.builder(OPTIONS).lambdas(counting(count)));
    assertLimit(1000, count -> SurvivalPredictor.builder().times(counting(count)));
    assertLimit(10_000, count -> SurvivalPredictor.builder().curvePoints(count));
    assertLimit(100, count -> SurvivalScorer.builder().riskGroups(count));
  }

  /** Six columns of 900 levels make 5,394 terms, and there are more events than that. */
  @Test
  void tooManyTermsForAFitWithoutAPenaltyAreRefused() {
    int n = 6000;
    Table table = Tables.mapped(Simulated.table(1, n, 6), "status", status -> 1);
    for (String name : Simulated.covariates(6)) {
      table =
          Tables.with(
              table,
              Column.ofTexts(
                  name,
                  IntStream.range(0, n).mapToObj(i -> "level" + i % 900).toArray(String[]::new)));
    }
    Table wide = table;
    Expect.refused(
        "5394 terms, and a fit without a penalty takes at most 5000",
        () -> Run.cox(Simulated.options(6), wide));
  }

  private static Result ridge(int terms) {
    return Run.of(
        Run.path(Simulated.options(terms)).penalty(PenaltyType.RIDGE).lambdas(1000),
        Tables.mapped(Simulated.table(1, 1100, terms), "status", status -> 1));
  }

  @Test
  void aThousandSelectedTermsHaveStandardErrorsAndMoreGetAWarning() {
    assertTrue(ridge(1000).table("coefficients").column("std_error").number(0) > 0);
    Result above = ridge(1001);
    assertTrue(above.table("coefficients").column("std_error").isMissing(0));
    Expect.warned("too many terms", above);
  }

  /** On the solver, because an operation has no groups under a ridge penalty. */
  @Test
  void aPathEndsWhereTooManyTermsWouldBeInPlay() {
    int p = 5001;
    Formula formula = Simulated.options(p).build().formula(null, List.of());
    Design design =
        Design.of(
            Cohort.of(
                Simulated.table(1, 20, p),
                formula,
                Sample.Pieces.KEPT,
                false,
                Task.quiet(Workers.serial())),
            Map.of(),
            (terms, outcome) -> {},
            Task.quiet(Workers.serial()));
    Problem problem =
        new Problem(
            new CoxLoss(new RiskSets(design.outcome(), TieMethod.EFRON)),
            design.columns(),
            IntStream.range(0, p / 3).mapToObj(g -> new Block(3 * g, 3 * g + 3, 1, 1)).toList());
    SolutionPath path =
        new PenaltyPath(ElasticNet.RIDGE)
            .trace(problem, new double[0], Workers.serial(), Progress.NONE);
    assertEquals("more than 5000 terms would be in play", path.stopReason());
  }

  @Test
  void anEndlessModelFileIsRefused() {
    InputStream spaces =
        new InputStream() {
          @Override
          public int read() {
            return ' ';
          }

          @Override
          public int read(byte[] buffer, int from, int length) {
            Arrays.fill(buffer, from, from + length, (byte) ' ');
            return length;
          }
        };
    Expect.refused("larger than 1000 MB", () -> SurvivalModel.read(spaces));
  }
}

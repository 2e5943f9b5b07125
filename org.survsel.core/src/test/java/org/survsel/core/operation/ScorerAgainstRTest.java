package org.survsel.core.operation;

import static org.survsel.core.testing.Expect.ITERATIVE;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.survsel.core.numeric.Distributions;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Reference;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Tables;

class ScorerAgainstRTest {
  /** riskRegression divides by n - 1, and takes tied times in another way. */
  private static final double LIMITS = 2e-3;

  @TestFactory
  Stream<DynamicTest> metricsEqualSurvivalAndRiskRegression() throws IOException {
    return Reference.tests(
        "scores",
        r -> {
          Table all = r.table();
          Result fit =
              Run.of(
                  CoxLearner.builder(r.learnerOptions()).build(),
                  Tables.rows(all, Vectors.where(all.rowCount(), i -> i % 2 == 0)));
          Result scored =
              Run.score(
                  SurvivalScorer.builder().times(r.times()),
                  fit,
                  Tables.rows(all, Vectors.where(all.rowCount(), i -> i % 2 == 1)));
          r.check("harrell", Expect.SURVIVAL, metric(scored, "harrell_c"));
          r.check("harrellError", Expect.SURVIVAL, error(scored, "harrell_c"));
          r.check("aucError", LIMITS, error(scored, "auc"));
          r.check("brierError", LIMITS, error(scored, "brier"));
          r.check("uno", ITERATIVE, metric(scored, "uno_c"));
          r.check("auc", ITERATIVE, metric(scored, "auc"));
          r.check("brier", ITERATIVE, metric(scored, "brier"));
          r.check("nullBrier", ITERATIVE, metric(scored, "null_brier"));
          r.check("integratedBrier", ITERATIVE, metric(scored, "integrated_brier"));
          r.check("logRank", ITERATIVE, metric(scored, "log_rank_chi_square"));
          Table first = Tables.rows(scored.table("calibration"), 0, 1, 2, 3, 4);
          r.check("predicted", ITERATIVE, Tables.numbers(first, "predicted"));
          r.check("observed", ITERATIVE, Tables.numbers(first, "observed"));
          r.check("observedLower", ITERATIVE, Tables.numbers(first, "lower"));
        });
  }

  private static double[] error(Result scored, String name) {
    return Vectors.scaled(
        Vectors.plus(metric(scored, name), -1, cells(scored, name, "lower")),
        1 / Distributions.normalCriticalValue(0.95));
  }

  private static double[] metric(Result scored, String name) {
    return cells(scored, name, "value");
  }

  private static double[] cells(Result scored, String name, String column) {
    Table scores = scored.table("scores");
    return Vectors.select(
        Tables.numbers(scores, column),
        Vectors.where(scores.rowCount(), i -> name.equals(scores.column("metric").text(i))));
  }
}

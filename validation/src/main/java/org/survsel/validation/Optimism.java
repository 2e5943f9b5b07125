package org.survsel.validation;

import org.survsel.core.operation.Goal;
import org.survsel.core.operation.InferenceMethod;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.PenalizedPath;
import org.survsel.core.operation.PenaltyType;
import org.survsel.core.operation.SurvivalModel;
import org.survsel.core.operation.SurvivalScorer;
import org.survsel.core.operation.SurvivalValidator;
import org.survsel.core.table.Table;

/** Whether the Validator tells how a model does on fresh data. */
final class Optimism {
  private static final double[] SIGNAL = {0.5, 0, 0, 0.4, 0, 0, 0.3, 0, 0, 0.2};
  private static final int FRESH_ROWS = 10_000;

  private Optimism() {}

  /**
   * The apparent and the validated concordance, that on fresh rows, and whether the limits cover
   * it.
   */
  private static void row(String name, int count, Learner learner, int n, int p, double[] effects) {
    Replicates all =
        Replicates.run(
            count,
            random -> {
              Table table = AfterSelection.draw(random, n, p, effects);
              SurvivalModel model = Fit.of(learner, table).result().model().orElseThrow();
              Table found =
                  SurvivalValidator.builder()
                      .times(0.5)
                      .build()
                      .run(model, table, Fit.ONE_THREAD)
                      .table("validation");
              double fresh =
                  SurvivalScorer.builder()
                      .times(0.5)
                      .build()
                      .run(
                          model,
                          AfterSelection.draw(random, FRESH_ROWS, p, effects),
                          Fit.ONE_THREAD)
                      .table("scores")
                      .column("value")
                      .number(0);
              return new double[] {
                found.column("apparent").number(0),
                found.column("validated").number(0),
                fresh,
                Replicates.flag(
                    found.column("lower").number(0) <= fresh
                        && fresh <= found.column("upper").number(0))
              };
            });
    Markdown.row(name, all.mean(0, 3), all.mean(1, 3), all.mean(2, 3), all.shares(3));
  }

  static void simulate(int count) {
    Markdown.header(
        "Harrell's C, validated by the default cross-validation",
        "Design",
        "Apparent",
        "Validated",
        "On fresh rows",
        "Limits cover it");
    row(
        "Noise, 150 × 300, lasso at 0.1",
        count,
        PenalizedPath.builder(Data.options().build())
            .penalty(PenaltyType.LASSO)
            .lambdas(0.1)
            .build(),
        150,
        300,
        new double[0]);
    row(
        "Four effects, 300 × 20, goal explain",
        count,
        PenalizedPath.builder(Data.options().build())
            .goal(Goal.EXPLAIN)
            .inference(InferenceMethod.NONE)
            .build(),
        300,
        20,
        SIGNAL);
  }
}

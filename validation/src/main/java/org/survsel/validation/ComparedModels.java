package org.survsel.validation;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.survsel.core.cells.Subtables;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.CoxLearner;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.SurvivalModel;
import org.survsel.core.operation.SurvivalScorer;
import org.survsel.core.operation.SurvivalValidator;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/** How often two equally good models are told apart. */
final class ComparedModels {
  private ComparedModels() {}

  private static Table draw(Random random, int n) {
    double[][] x = Data.normal(random, n, 2, 0.3);
    return Data.table(
        random,
        x,
        Vectors.of(n, i -> 0.5 * (x[0][i] + x[1][i])),
        i -> Data.exponential(random, 0.5));
  }

  private static SurvivalModel model(Table table, String column) {
    return Fit.of(
            CoxLearner.builder(Data.options().covariates(List.of(column)).build()).build(), table)
        .result()
        .model()
        .orElseThrow();
  }

  /** Harrell's C, Uno's C, the AUC, the Brier score and the net benefit at one half. */
  private static double[] rejections(Result result) {
    return Arrays.stream(Data.numbers(result.table("comparison"), "p_value"))
        .map(p -> Replicates.flag(p < 0.05))
        .toArray();
  }

  static void simulate(int count) {
    Markdown.header(
        "Two columns with equal effects, each in a model of its own",
        "Node",
        "Harrell's C, Uno's C, AUC, Brier score, net benefit");
    Table training = draw(new Random(0), 2000);
    // The second model is the first, reading the other column.
    Table mirrored =
        Subtables.with(training, List.of(Column.ofNumbers("x2", Data.numbers(training, "x1"))));
    SurvivalScorer scorer =
        SurvivalScorer.builder().times(1).thresholds(0.5).compare(model(mirrored, "x2")).build();
    SurvivalModel first = model(mirrored, "x1");
    Markdown.row(
        "Scorer, 400 rows",
        Replicates.run(
                count, random -> rejections(scorer.run(first, draw(random, 400), Fit.ONE_THREAD)))
            .shares(0, 1, 2, 3, 4));
    Markdown.row(
        "Validator, 400 rows",
        Replicates.run(
                count,
                random -> {
                  Table table = draw(random, 400);
                  return rejections(
                      SurvivalValidator.builder()
                          .times(1)
                          .thresholds(0.5)
                          .repeats(1)
                          .compare(model(table, "x2"))
                          .build()
                          .run(model(table, "x1"), table, Fit.ONE_THREAD));
                })
            .shares(0, 1, 2, 3, 4));
  }
}

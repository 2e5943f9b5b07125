package org.survsel.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.PenaltyType;
import org.survsel.core.operation.TuningRule;
import org.survsel.core.table.Table;

/** The measurements behind the tuning rule auto. */
final class TuningRules {
  private static final List<TuningRule> RULES =
      List.of(
          TuningRule.AIC,
          TuningRule.GCV,
          TuningRule.BIC,
          TuningRule.EBIC,
          TuningRule.CV,
          TuningRule.CV_1SE);

  private TuningRules() {}

  static void simulate(int replicates) {
    Markdown.header(
        "Share of exactly true models / mean variance of the error in the linear predictor",
        Stream.concat(Stream.of("Penalty, n, p, effects"), RULES.stream().map(TuningRule::name))
            .toArray(String[]::new));
    row(replicates, PenaltyType.SCAD, 120, 8, 1);
    row(replicates, PenaltyType.SCAD, 500, 8, 1);
    row(replicates, PenaltyType.SCAD, 200, 8, 0.4);
    row(replicates, PenaltyType.SCAD, 200, 20, 1);
    row(replicates, PenaltyType.SCAD, 200, 20, 0.4);
    row(replicates, PenaltyType.SCAD, 200, 50, 1);
    row(replicates, PenaltyType.SCAD, 200, 50, 0.4);
    row(replicates, PenaltyType.SCAD, 200, 500, 1);
    row(replicates, PenaltyType.LASSO, 200, 8, 1);
    row(replicates, PenaltyType.LASSO, 200, 50, 1);
    row(replicates, PenaltyType.LASSO, 200, 500, 1);
    row(replicates, PenaltyType.RIDGE, 120, 20, 1);
  }

  private static void row(int replicates, PenaltyType penalty, int n, int p, double strength) {
    double[] beta = Arrays.copyOf(Vectors.scaled(SparseDesign.BETA, strength), p);
    List<String> cells = new ArrayList<>();
    for (TuningRule rule : RULES) {
      Replicates runs =
          Replicates.run(
              replicates,
              random ->
                  judged(
                      Fit.of(SparseDesign.path(penalty, rule), SparseDesign.draw(random, n, beta)),
                      beta));
      cells.add(Markdown.number(runs.average(0), 2) + " / " + Markdown.number(runs.average(1), 3));
    }
    Markdown.compared(penalty + ", " + n + ", " + p + ", × " + strength, cells, "");
  }

  /** Whether the model is exactly the true one, and the variance of its error. */
  private static double[] judged(Fit fit, double[] beta) {
    double moment = SparseDesign.moment(fit.estimates(beta.length), Vectors.scaled(beta, -1));
    return new double[] {fit.selection(beta)[2], 2 * Math.log(moment)};
  }

  static void sorlie(Table table) {
    Markdown.header("Sørlie's data", "Method", "Genes kept", "Lambda", "Warnings");
    for (PenaltyType penalty : List.of(PenaltyType.LASSO, PenaltyType.SCAD)) {
      for (TuningRule rule : List.of(TuningRule.CV, TuningRule.AUTO)) {
        Fit fit = Fit.of(SparseDesign.path(penalty, rule), table);
        Markdown.row(
            penalty + " by " + rule,
            (int) fit.summary("terms"),
            Markdown.number(fit.summary("lambda"), 3),
            fit.result().warnings().size());
      }
    }
  }
}

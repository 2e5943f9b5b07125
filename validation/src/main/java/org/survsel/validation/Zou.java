package org.survsel.validation;

import java.util.List;
import org.survsel.core.operation.PenaltyType;
import org.survsel.core.operation.TuningRule;
import org.survsel.core.table.Table;

/** Table 1 of Zou (2008), and our defaults in its design. */
final class Zou {
  private Zou() {}

  static void simulate(int replicates) {
    Markdown.header(
        "Zou, Table 1",
        "n, method",
        "MRME",
        "True terms kept",
        "Null terms kept",
        "Exactly the true model",
        "Censored");
    row(replicates, 80, PenaltyType.LASSO, TuningRule.GCV, "1.56;2.97;1.59");
    row(replicates, 80, PenaltyType.SCAD, TuningRule.GCV, "1.11;2.91;0.40");
    row(replicates, 80, PenaltyType.ADAPTIVE, TuningRule.GCV, "1.15;2.81;0.10");
    row(replicates, 80, PenaltyType.EAS, TuningRule.AIC, "1.07;2.96;0.99");
    row(replicates, 120, PenaltyType.LASSO, TuningRule.GCV, "2.24;2.99;1.65");
    row(replicates, 120, PenaltyType.SCAD, TuningRule.GCV, "1.25;2.96;0.22");
    row(replicates, 120, PenaltyType.ADAPTIVE, TuningRule.GCV, "1.22;2.92;0.11");
    row(replicates, 120, PenaltyType.EAS, TuningRule.AIC, "1.11;2.99;0.84");
    row(replicates, 120, PenaltyType.ADAPTIVE, TuningRule.BIC, "");
    row(replicates, 120, PenaltyType.SCAD, TuningRule.AUTO, "");
    row(replicates, 500, PenaltyType.SCAD, TuningRule.AUTO, "");
  }

  private static void row(
      int replicates, int n, PenaltyType penalty, TuningRule rule, String paper) {
    Replicates runs =
        Replicates.run(
            replicates,
            random -> {
              Table table = SparseDesign.draw(random, n, SparseDesign.BETA);
              Fit fit = Fit.of(SparseDesign.path(penalty, rule), table);
              return Replicates.join(
                  fit.selection(SparseDesign.BETA),
                  new double[] {
                    SparseDesign.modelError(fit)
                        / SparseDesign.modelError(Fit.of(SparseDesign.oracle(), table)),
                    Data.censoredShare(table)
                  });
            });
    Markdown.compared(
        n + ", " + penalty + " by " + rule,
        List.of(
            runs.median(3, 2),
            runs.mean(0, 2),
            runs.mean(1, 2),
            runs.mean(2, 3),
            Markdown.number(runs.average(4), 2)),
        paper);
  }
}

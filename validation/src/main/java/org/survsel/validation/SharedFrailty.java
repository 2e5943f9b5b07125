package org.survsel.validation;

import java.util.Random;
import java.util.function.Function;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.FrailtyLearner;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.PenaltyType;
import org.survsel.core.operation.TuningRule;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/** Tables 3 and 4 of Fan and Li (2002), and the coverage of our unpenalized intervals. */
final class SharedFrailty {
  private static final int SHAPE = 4;

  private SharedFrailty() {}

  static Table draw(Random random, int clusters, int size) {
    double[][] x = Data.normal(random, clusters * size, SparseDesign.P, SparseDesign.RHO);
    double[] eta = Data.predictor(x, SparseDesign.BETA);
    double[] frailty =
        Vectors.of(
            clusters, c -> Vectors.sum(Vectors.of(SHAPE, k -> Data.exponential(random, SHAPE))));
    return Data.table(
        random,
        x,
        Vectors.of(eta.length, i -> eta[i] + Math.log(frailty[i % clusters])),
        SparseDesign.censoring(random, eta),
        Column.ofNumbers("group", Vectors.of(eta.length, i -> i % clusters)));
  }

  private static FrailtyLearner.Builder learner() {
    return FrailtyLearner.builder(Data.options().build(), "group");
  }

  static void simulate(int replicates) {
    Markdown.header(
        "Coverage of 95% intervals, 200 clusters of 5",
        "b1, b4, b7", "Variance", "Mean variance (true: 0.25)");
    Replicates runs =
        Replicates.run(
            replicates,
            random -> {
              Fit fit = Fit.of(learner().build(), draw(random, 200, 5));
              return Replicates.join(
                  fit.covered(SparseDesign.BETA),
                  new double[] {
                    Replicates.flag(
                        fit.summary("frailty_variance_lower") <= 1.0 / SHAPE
                            && 1.0 / SHAPE <= fit.summary("frailty_variance_upper")),
                    fit.summary("frailty_variance")
                  });
            });
    Markdown.row(runs.shares(0, 1, 2), runs.mean(3, 3), runs.mean(4, 3));
    compare(
        replicates,
        50,
        "0.53;4.18;0.14",
        "0.89;4.04;0.06",
        "0.58;4.54;0.09",
        "0.43;4.78;0.07",
        "0.36;5;0");
    compare(replicates, 75, "0.52;4.18;0", "1.41;4.08;0", "0.58;4.50;0", "0.52;4.89;0", "0.49;5;0");
    compare(
        replicates,
        100,
        "0.49;4.29;0;0.114, 0.100;0.092, 0.095;0.113, 0.098",
        "1.04;4.10;0;0.098, 0.077;0.086, 0.082;0.097, 0.072",
        "0.64;4.42;0;0.083, 0.101;0.095, 0.102;0.094, 0.102",
        "0.60;4.85;0;0.080, 0.103;0.092, 0.103;0.090, 0.102",
        "0.56;5;0;0.083, 0.100;0.089, 0.102;0.087, 0.102");
  }

  private static void compare(int replicates, int clusters, String... paper) {
    Function<PenaltyType, Learner> byGcv =
        penalty -> learner().penalty(penalty).tuning(TuningRule.GCV).build();
    FanLi.compare(
        "Fan and Li, " + clusters + " clusters of 2",
        replicates,
        random -> draw(random, clusters, 2),
        learner().build(),
        new FanLi.Method("SCAD", byGcv.apply(PenaltyType.SCAD), paper[0]),
        new FanLi.Method("Lasso", byGcv.apply(PenaltyType.LASSO), paper[1]),
        new FanLi.Method("HARD", byGcv.apply(PenaltyType.HARD), paper[2]),
        new FanLi.Method(
            "Best subset",
            learner().penalty(PenaltyType.SUBSET).tuning(TuningRule.BIC).build(),
            paper[3]),
        new FanLi.Method(
            "Oracle",
            FrailtyLearner.builder(
                    Data.options().covariates(SparseDesign.TRUE_TERMS).build(), "group")
                .build(),
            paper[4]));
  }
}

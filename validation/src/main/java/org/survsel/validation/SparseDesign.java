package org.survsel.validation;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.CoxLearner;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.PenalizedPath;
import org.survsel.core.operation.PenaltyType;
import org.survsel.core.operation.TuningRule;
import org.survsel.core.table.Table;

/** The design of Fan and Li (2002), which Zou and Du, Ma and Liang take over. */
final class SparseDesign {
  static final int P = 8;
  static final double RHO = 0.5;
  static final double[] BETA = {0.8, 0, 0, 1, 0, 0, 0.6, 0};
  static final List<String> TRUE_TERMS = List.of("x1", "x4", "x7");
  private static final int[] TRUE_POSITIONS = {0, 3, 6};

  private SparseDesign() {}

  static Table draw(Random random, int n, double[] beta) {
    double[][] x = Data.normal(random, n, beta.length, RHO);
    double[] eta = Data.predictor(x, beta);
    return Data.table(random, x, eta, censoring(random, eta));
  }

  /** As printed: exponential with mean U exp(x'b), with one U from 1 to 3 for the data set. */
  static IntToDoubleFunction censoring(Random random, double[] eta) {
    double u = 1 + 2 * random.nextDouble();
    return i -> Data.exponential(random, 1 / (u * Math.exp(eta[i])));
  }

  /** E exp(-(a + b)'X), which is exp(v / 2) for the variance v of (a + b)'X. */
  static double moment(double[] a, double[] b) {
    double[] sum = Vectors.plus(a, 1, b);
    int[] used = Vectors.where(sum.length, j -> sum[j] != 0);
    return Math.exp(
        Arrays.stream(used)
                .mapToDouble(
                    j ->
                        Arrays.stream(used)
                            .mapToDouble(k -> sum[j] * sum[k] * Math.pow(RHO, Math.abs(j - k)))
                            .sum())
                .sum()
            / 2);
  }

  /** E (exp(-b'X) - exp(-beta'X))^2. */
  static double modelError(Fit fit) {
    double[] b = fit.estimates(P);
    return moment(b, b) - 2 * moment(b, BETA) + moment(BETA, BETA);
  }

  /** The three true terms' estimates, then their standard errors. */
  static double[] estimatesAndErrors(Fit fit) {
    return Replicates.join(
        Vectors.select(fit.estimates(P), TRUE_POSITIONS),
        Vectors.select(fit.byCovariate("std_error", P), TRUE_POSITIONS));
  }

  static Learner oracle() {
    return CoxLearner.builder(Data.options().covariates(TRUE_TERMS).build()).build();
  }

  static Learner path(PenaltyType penalty, TuningRule rule) {
    return PenalizedPath.builder(Data.options().build()).penalty(penalty).tuning(rule).build();
  }
}

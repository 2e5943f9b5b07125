package org.survsel.validation;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.CoxLearner;
import org.survsel.core.operation.Goal;
import org.survsel.core.operation.InferenceMethod;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.OutcomeCoding;
import org.survsel.core.operation.ParametricSurvival;
import org.survsel.core.operation.PenalizedPath;
import org.survsel.core.operation.SurvivalFamily;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/** Events that are seen only at visits, in Fan and Li's design with a Weibull baseline. */
final class BetweenVisits {
  private static final double[] BETA = {0.8, 0, 0, 1, 0, 0, 0.6, 0};
  private static final double SHAPE = 1.5;
  private static final int VISITS = 5;

  private BetweenVisits() {}

  /** Visits are between 0.25 and 0.75 apart. */
  private static Table table(Random random, int n) {
    double[][] x = Data.normal(random, n, BETA.length, 0.5);
    double[] eta = Data.predictor(x, BETA);
    double[] lower = new double[n];
    double[] upper = Vectors.constant(n, Double.NaN);
    for (int i = 0; i < n; i++) {
      double time = Math.pow(Data.exponential(random, Math.exp(eta[i])), 1 / SHAPE);
      for (int visit = 0; visit < VISITS && Double.isNaN(upper[i]); visit++) {
        double next = lower[i] + 0.25 + random.nextDouble() / 2;
        if (time <= next) {
          upper[i] = next;
        } else {
          lower[i] = next;
        }
      }
    }
    return Data.censored(
        x,
        Vectors.of(
            n, i -> Double.isNaN(upper[i]) ? Double.POSITIVE_INFINITY : (lower[i] + upper[i]) / 2),
        Vectors.of(n, i -> Double.isNaN(upper[i]) ? lower[i] : Double.POSITIVE_INFINITY),
        Column.ofNumbers("lower", lower),
        Column.ofNumbers("upper", upper));
  }

  private static void row(String name, int count, Learner plain, Learner selecting) {
    Replicates all =
        Replicates.run(
            count,
            random -> {
              Table table = table(random, 300);
              Table full = Fit.of(plain, table).result().table("coefficients");
              Column selected =
                  Fit.of(selecting, table).result().table("coefficients").column("selected");
              return new double[] {
                full.column("estimate").number(0) - BETA[0],
                Replicates.flag(
                    full.column("lower").number(0) <= BETA[0]
                        && BETA[0] <= full.column("upper").number(0)),
                Replicates.flag(
                    IntStream.range(0, BETA.length)
                        .allMatch(j -> (selected.number(j) == 1) == (BETA[j] != 0)))
              };
            });
    Markdown.row(name, all.mean(0, 3), all.shares(1), all.shares(2));
  }

  static void simulate(int count) {
    Markdown.header(
        "300 rows, and a coefficient of 0.8",
        "Model",
        "Bias",
        "Covered",
        "The goal explain finds the true model");
    LearnerOptions intervals =
        LearnerOptions.builder("lower")
            .coding(OutcomeCoding.builder().upperTime("upper").build())
            .exclude(List.of("time", "status"))
            .build();
    LearnerOptions middles = Data.options().exclude(List.of("lower", "upper")).build();
    Supplier<ParametricSurvival.Builder> weibull =
        () -> ParametricSurvival.builder(intervals).family(SurvivalFamily.WEIBULL);
    row(
        "Weibull on the intervals",
        count,
        weibull.get().build(),
        weibull.get().goal(Goal.EXPLAIN).build());
    row(
        "Cox on their midpoints",
        count,
        CoxLearner.builder(middles).build(),
        PenalizedPath.builder(middles).goal(Goal.EXPLAIN).inference(InferenceMethod.NONE).build());
  }
}

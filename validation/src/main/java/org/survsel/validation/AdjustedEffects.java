package org.survsel.validation;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.CoxLearner;
import org.survsel.core.operation.Goal;
import org.survsel.core.operation.InferenceMethod;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.MissingValues;
import org.survsel.core.operation.PenalizedPath;
import org.survsel.core.operation.SurvivalEffects;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/** Whether the interval of the adjusted risk difference holds under confounding. */
final class AdjustedEffects {
  private static final double TREATMENT = -0.5;
  private static final double RATE = 0.5;
  private static final int RESAMPLES = 100;

  private AdjustedEffects() {}

  /**
   * x1 and x2 raise both the risk and the chance of the treatment. With clusters, ten rows share
   * their x1 and a normal effect.
   */
  private record Cohort(double[][] x, double[] treated, double[] untreatedEta) {
    static Cohort of(Random random, int n, int p, boolean clustered) {
      double[][] x = Data.normal(random, n, p, 0.3);
      double[] shared = Vectors.of(n, i -> clustered ? 0.4 * random.nextGaussian() : 0);
      double[] leaning = Vectors.of(n, i -> clustered ? random.nextGaussian() : 0);
      double[] first = x[0];
      x[0] = Vectors.of(n, i -> first[clustered ? i / 10 * 10 : i]);
      return new Cohort(
          x,
          Vectors.of(
              n,
              i ->
                  random.nextDouble()
                          < 1 / (1 + Math.exp(-0.7 * x[0][i] - 0.4 * x[1][i] - leaning[i / 10]))
                      ? 1
                      : 0),
          Vectors.of(n, i -> Math.log(RATE) + 0.6 * x[0][i] + 0.3 * x[1][i] + shared[i / 10]));
    }

    Table table(Random random, Column... more) {
      return Data.table(
          random,
          x,
          Vectors.of(treated.length, i -> untreatedEta[i] + TREATMENT * treated[i]),
          i -> Data.exponential(random, 0.3),
          Stream.concat(Stream.of(Column.ofNumbers("treated", treated)), Stream.of(more))
              .toArray(Column[]::new));
    }

    /** The risk difference at time 1. */
    double truth() {
      return Arrays.stream(untreatedEta)
          .map(eta -> Math.exp(-Math.exp(eta)) - Math.exp(-Math.exp(eta + TREATMENT)))
          .average()
          .orElseThrow();
    }
  }

  private static void row(
      String name, int count, int p, boolean clustered, boolean gaps, Learner learner) {
    double truth = Cohort.of(new Random(0), 1_000_000, 2, clustered).truth();
    Replicates all =
        Replicates.run(
            count,
            random -> {
              int n = clustered ? 600 : 400;
              Table whole =
                  Cohort.of(random, n, p, clustered)
                      .table(
                          random,
                          Column.ofNumbers("ward", Vectors.of(n, i -> Math.floor(i / 10.0))));
              Table table = gaps ? JudgedImputation.incomplete(whole, "x1", random) : whole;
              Table found =
                  SurvivalEffects.builder()
                      .exposure("treated")
                      .times(1)
                      .resamples(RESAMPLES)
                      .build()
                      .run(
                          Fit.of(learner, table).result().model().orElseThrow(),
                          table,
                          Fit.ONE_THREAD)
                      .table("contrasts");
              return new double[] {
                found.column("estimate").number(0) - truth,
                Replicates.flag(
                    found.column("lower").number(0) <= truth
                        && truth <= found.column("upper").number(0))
              };
            });
    Markdown.row(name, Markdown.number(truth, 3), all.mean(0, 4), all.shares(1));
  }

  private static LearnerOptions.Builder options() {
    return Data.options().exclude(List.of("ward"));
  }

  static void simulate(int count) {
    Markdown.header(
        "The risk difference at time 1, with " + RESAMPLES + " resamples",
        "Model",
        "Truth",
        "Bias",
        "Covered");
    row("Plain", count, 3, false, false, CoxLearner.builder(options().build()).build());
    row(
        "With 60 clusters",
        count,
        3,
        true,
        false,
        CoxLearner.builder(options().build()).cluster("ward").build());
    row(
        "With imputation",
        count,
        3,
        false,
        true,
        CoxLearner.builder(options().missing(MissingValues.IMPUTE).build()).build());
    row(
        "After a selection among 8",
        count,
        8,
        false,
        false,
        PenalizedPath.builder(options().build())
            .goal(Goal.EXPLAIN)
            .inference(InferenceMethod.NONE)
            .build());
  }

  /** Nine confounders and the treatment. */
  static Table draw(Random random, int n) {
    return Cohort.of(random, n, 9, false).table(random, Column.ofNumbers("group", new double[n]));
  }
}

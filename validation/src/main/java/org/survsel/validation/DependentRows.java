package org.survsel.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.AdditiveHazards;
import org.survsel.core.operation.CoxLearner;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.PenalizedPath;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.SemiparametricCox;
import org.survsel.core.operation.WeightType;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/** Selection, tests and smoothing where rows are not independent or not equally weighted. */
final class DependentRows {
  private static final double EFFECT = 0.7;
  private static final int SUBJECTS = 200;
  private static final int NOISE_COLUMNS = 30;

  private DependentRows() {}

  private static double[] frailties(Random random, int count, double variance) {
    GammaDistribution gamma = new GammaDistribution(null, 1 / variance, variance);
    return Vectors.of(count, c -> gamma.inverseCumulativeProbability(random.nextDouble()));
  }

  /** Poisson events at a subject's own rate. All columns are constant within a subject. */
  private static Table recurrent(Random random, double variance, double rate, boolean binary) {
    double[][] x = Data.normal(random, SUBJECTS, NOISE_COLUMNS + 1, 0);
    if (binary) {
      x[0] = Arrays.stream(x[0]).map(value -> value > 0 ? 0.5 : -0.5).toArray();
    }
    double[] frailty = frailties(random, SUBJECTS, variance);
    List<double[]> rows = new ArrayList<>();
    for (int s = 0; s < SUBJECTS; s++) {
      double end = 0.5 + random.nextDouble();
      for (double start = 0; start < end - 1e-6; ) {
        double next =
            start + 1e-6 + Data.exponential(random, rate * frailty[s] * Math.exp(EFFECT * x[0][s]));
        rows.add(new double[] {s, start, Math.min(next, end), Replicates.flag(next < end)});
        start = next;
      }
    }
    double[][] cells = Matrices.transpose(rows.toArray(double[][]::new));
    List<String> names = List.of("id", "start", "time", "status");
    int[] subject = Arrays.stream(cells[0]).mapToInt(s -> (int) s).toArray();
    return new Table(
        Stream.concat(
                IntStream.range(0, names.size())
                    .mapToObj(c -> Column.ofNumbers(names.get(c), cells[c])),
                IntStream.range(0, x.length)
                    .mapToObj(j -> Column.ofNumbers("x" + (j + 1), Vectors.select(x[j], subject))))
            .toList());
  }

  /** Clusters of equal size with a frailty of variance 1. Every second column is the cluster's. */
  private static Table clustered(Random random, int clusters, int size, int p, double effect) {
    double[][] x = Data.normal(random, clusters * size, p, 0);
    for (int j = 1; j < p; j += 2) {
      double[] own = x[j];
      x[j] = Vectors.of(own.length, i -> own[i % clusters]);
    }
    double[] frailty = frailties(random, clusters, 1);
    return Data.table(
        random,
        x,
        Vectors.of(clusters * size, i -> effect * x[0][i] + Math.log(frailty[i % clusters])),
        i -> Data.exponential(random, 0.3),
        Column.ofNumbers("id", Vectors.of(clusters * size, i -> i % clusters)));
  }

  /** Log-normal survey weights around 1,000. */
  private static Table surveyed(Random random) {
    double[][] x = Data.normal(random, 2 * SUBJECTS, NOISE_COLUMNS + 1, 0);
    return Data.table(
        random,
        x,
        Vectors.scaled(x[0], EFFECT),
        i -> Data.exponential(random, 0.4),
        Column.ofNumbers(
            "w", Vectors.of(x[0].length, i -> 1000 * Math.exp(random.nextGaussian()))));
  }

  static void simulate(int replicates) {
    Markdown.header(
        "The default selection, with one effect of 0.7 and 30 noise columns",
        "Design",
        "Effect found",
        "Noise kept",
        "Noise kept, rows taken as independent");
    LearnerOptions.Builder rows = Data.options().start("start").exclude(List.of("id"));
    Learner ignoring = PenalizedPath.builder(rows.build()).build();
    Learner bySubject = PenalizedPath.builder(rows.id("id").build()).build();
    for (double[] design : new double[][] {{0.5, 2}, {1, 2}, {1, 5}, {2, 5}}) {
      for (boolean binary : List.of(false, true)) {
        select(
            "Recurrent: variance %s, rate %s, %s"
                .formatted(
                    Cells.format(design[0]), Cells.format(design[1]), binary ? "binary" : "normal"),
            replicates,
            random -> recurrent(random, design[0], design[1], binary),
            bySubject,
            ignoring);
      }
    }
    PenalizedPath.Builder path =
        PenalizedPath.builder(Data.options().exclude(List.of("id")).build());
    Learner plain = path.build();
    Learner byCluster = path.cluster("id").build();
    for (int clusters : List.of(20, 100)) {
      select(
          clusters + " clusters of " + 600 / clusters,
          replicates,
          random -> clustered(random, clusters, 600 / clusters, NOISE_COLUMNS + 1, EFFECT),
          byCluster,
          plain);
    }
    LearnerOptions.Builder weighted = Data.options().weights("w");
    select(
        "Survey weights, 400 rows",
        replicates,
        DependentRows::surveyed,
        PenalizedPath.builder(weighted.build()).build(),
        PenalizedPath.builder(weighted.weightType(WeightType.COUNTS).build()).build());
    testsAndCurves(replicates);
  }

  private static void select(
      String name, int replicates, Function<Random, Table> draw, Learner aware, Learner unaware) {
    double[] truth = Vectors.of(NOISE_COLUMNS + 1, j -> j == 0 ? EFFECT : 0);
    Replicates runs =
        Replicates.run(
            replicates,
            random -> {
              Table table = draw.apply(random);
              return Replicates.join(
                  Fit.of(aware, table).selection(truth), Fit.of(unaware, table).selection(truth));
            });
    Markdown.row(name, runs.mean(0, 3), runs.mean(1, 2), runs.mean(4, 1));
  }

  /** No column has an effect, so hazards are proportional and every curve is flat. */
  private static void testsAndCurves(int replicates) {
    Markdown.header(
        "A cluster's own column without an effect, in 100 clusters of 6",
        "Rows taken as",
        "Test of proportional hazards rejects",
        "Degrees of freedom of its curve",
        "Its band covers",
        "Additive model's interval covers");
    LearnerOptions options = Data.options().exclude(List.of("id")).build();
    for (boolean aware : List.of(true, false)) {
      String cluster = aware ? "id" : null;
      Replicates runs =
          Replicates.run(
              replicates,
              random -> {
                Table table = clustered(random, 100, 6, 2, 0);
                Fit cox = Fit.of(CoxLearner.builder(options).cluster(cluster).build(), table);
                Result smooth =
                    Fit.of(
                            SemiparametricCox.builder(options)
                                .smooth("x2")
                                .cluster(cluster)
                                .build(),
                            table)
                        .result();
                Fit additive =
                    Fit.of(AdditiveHazards.builder(options).cluster(cluster).build(), table);
                double[] lower = Data.numbers(smooth.table("curves"), "lower");
                double[] upper = Data.numbers(smooth.table("curves"), "upper");
                return new double[] {
                  Replicates.flag(Data.numbers(cox.result().table("ph_test"), "p_value")[1] < 0.05),
                  Data.numbers(smooth.table("components"), "edf")[0],
                  Vectors.where(lower.length, k -> lower[k] * upper[k] <= 0).length
                      / (double) lower.length,
                  Replicates.flag(additive.column("p_value")[1] > 0.05)
                };
              });
      Markdown.row(
          aware ? "Clusters" : "Independent",
          runs.mean(0, 3),
          runs.mean(1, 2),
          runs.mean(2, 3),
          runs.mean(3, 3));
    }
  }
}

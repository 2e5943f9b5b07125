package org.survsel.validation;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.survsel.core.coding.Design;
import org.survsel.core.cox.UnpenalizedFit;
import org.survsel.core.empirical.Bootstrap;
import org.survsel.core.empirical.ConfidenceSet;
import org.survsel.core.empirical.NullDistribution;
import org.survsel.core.empirical.PartiallyLinearFit;
import org.survsel.core.empirical.Profile;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Roles;
import org.survsel.core.intake.Cohort;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.message.Task;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Distributions;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/**
 * Tables 1 and 2 of Tang, Li and Lian (2013), and a harder design of ours. It calls the estimator
 * directly, to leave out the plots and the contour.
 */
final class TangLiLian {
  private static final double CUT_OFF = Math.pow(Distributions.normalCriticalValue(0.95), 2);
  private static final double REGION_CUT_OFF = -2 * Math.log(0.05);

  /**
   * Fewer than the default, to save time. That leaves the coverage, and lengthens the intervals a
   * little.
   */
  private static final int RESAMPLES = 39;

  /** For p = 10, 20, 30 and n = 200, 400, 600: the sandwich's interval and region, then EL's. */
  private static final List<String> PAPER =
      List.of(
          "0.906, 1.93, 0.884;0.937, 2.02, 0.925",
          "0.921, 1.21, 0.882;0.945, 1.31, 0.928",
          "0.930, 0.99, 0.887;0.947, 1.04, 0.939",
          "0.861, 2.16, 0.848;0.934, 2.40, 0.920",
          "0.904, 1.40, 0.857;0.941, 1.45, 0.926",
          "0.927, 1.09, 0.852;0.947, 1.12, 0.934",
          "0.803, 1.99, 0.772;0.924, 2.38, 0.920",
          "0.852, 1.47, 0.804;0.935, 1.49, 0.925",
          "0.861, 1.12, 0.811;0.937, 1.13, 0.935");

  private TangLiLian() {}

  static double[] beta(int p) {
    return Vectors.of(p, j -> 5 - j / 2.0);
  }

  /**
   * At p = 30 the printed design censors nearly all, so its linear predictor is moved to the mean
   * of p = 20.
   */
  static Table draw(Random random, int n, int p) {
    double[][] uniform =
        Arrays.stream(Data.normal(random, n, p + 1, 0.2))
            .map(v -> Arrays.stream(v).map(z -> Distributions.normalTail(-z)).toArray())
            .toArray(double[][]::new);
    double[][] x = Arrays.copyOfRange(uniform, 1, p + 1);
    double shift = p == 30 ? (Vectors.sum(beta(20)) - Vectors.sum(beta(30))) / 2 : 0;
    double[] eta =
        Matrices.combine(
            Vectors.of(n, i -> Math.sin(2 * Math.PI * uniform[0][i]) - 5 + shift), x, beta(p));
    // Only the order of times matters, and theirs span so many powers of ten that the early ones
    // would tie.
    double[] failure =
        Vectors.of(n, i -> 100 + Math.log(Data.exponential(random, Math.exp(eta[i]))));
    return Data.censored(
        x,
        failure,
        Vectors.of(n, i -> 100 + Math.log(Data.exponential(random, 1 / 200.0))),
        Column.ofNumbers("w", uniform[0]));
  }

  /** Small effects, correlations of 0.8, and covariates that bend with W. */
  private static Table drawHard(Random random, int n, double[] beta) {
    double[] w = random.doubles(n).toArray();
    double[][] x = Data.normal(random, n, beta.length, 0.8);
    Arrays.setAll(x, j -> Vectors.of(n, i -> x[j][i] + 1.5 * Math.sin(2 * Math.PI * w[i] + j)));
    return Data.table(
        random,
        x,
        Matrices.combine(Vectors.of(n, i -> Math.sin(2 * Math.PI * w[i])), x, beta),
        i -> Data.exponential(random, 0.4),
        Column.ofNumbers("w", w));
  }

  static void simulate(int replicates) {
    Markdown.header(
        "Tang, Li and Lian: coverage and mean length for b1, and coverage of the region for (b1,"
            + " b2)",
        "p, n",
        "Wald",
        "As printed",
        "Our default: each tail",
        "One cut-off",
        "Efficient, chi-square",
        "Censored");
    Iterator<String> paper = PAPER.iterator();
    for (int p : List.of(10, 20, 30)) {
      for (int n : List.of(200, 400, 600)) {
        row(p + ", " + n, replicates, random -> draw(random, n, p), beta(p), paper.next());
      }
    }
    for (int p : List.of(10, 20)) {
      double[] small = Vectors.of(p, j -> j % 3 == 1 ? -0.1 : 0.15);
      for (int n : List.of(200, 600)) {
        row(
            "Our design, " + p + ", " + n,
            replicates,
            random -> drawHard(random, n, small),
            small,
            "");
      }
    }
  }

  private static double[] covers(
      Profile profile, NullDistribution nullDistribution, double scale, double truth) {
    double lower = ConfidenceSet.limit(profile, nullDistribution, -1, 0.95) / scale;
    double upper = ConfidenceSet.limit(profile, nullDistribution, 1, 0.95) / scale;
    return new double[] {Replicates.flag(lower <= truth && truth <= upper), upper - lower};
  }

  private static double[] figures(Table table, double[] beta, Random random) {
    Formula formula = Formula.of(Roles.of("time", "status").with(null, List.of("w")), List.of());
    Workers workers = Workers.serial();
    Design design =
        Design.of(
            Cohort.of(table, formula, Sample.Pieces.KEPT, false, Task.quiet(workers)),
            Map.of(),
            UnpenalizedFit::admit,
            Task.quiet(workers));
    PartiallyLinearFit fit = PartiallyLinearFit.of(design, TieMethod.EFRON, 6, workers);
    double scale = design.scalings().get(0).scale();
    double[] truth = {beta[0] * scale, beta[1] * design.scalings().get(1).scale()};
    double[] miss = Vectors.plus(truth, -1, fit.state().x());
    double margin = Math.sqrt(CUT_OFF * fit.covariance()[0][0]);
    int[] pair = {0, 1};
    double[] figures = {
      Data.censoredShare(table),
      Replicates.flag(Math.abs(miss[0]) <= margin),
      2 * margin / scale,
      Replicates.flag(
          Vectors.dot(
                  miss,
                  Cholesky.of(Matrices.submatrix(fit.covariance(), pair)).orElseThrow().solve(miss))
              <= REGION_CUT_OFF)
    };
    List<Profile> profiles =
        Stream.of(false, true)
            .flatMap(
                efficient ->
                    Stream.of(new int[] {0}, pair)
                        .map(tested -> new Profile(fit, tested, efficient, workers)))
            .toList();
    List<double[]> resampled =
        new Bootstrap(fit, TieMethod.EFRON)
            .roots(profiles.subList(2, 4), RESAMPLES, random.nextLong(), workers, Progress.NONE);
    NullDistribution oneCutOff = new NullDistribution(1, resampled.get(0), false);
    double atTruth = profiles.get(2).statistic(truth[0]);
    return Replicates.join(
        figures,
        covers(profiles.get(0), new NullDistribution(1, new double[0], false), scale, beta[0]),
        new double[] {Replicates.flag(profiles.get(1).statistic(truth) <= REGION_CUT_OFF)},
        covers(profiles.get(2), new NullDistribution(1, resampled.get(0), true), scale, beta[0]),
        new double[] {
          Replicates.flag(
              profiles.get(3).statistic(truth)
                  <= new NullDistribution(2, resampled.get(1), false).critical(0.95)),
          Replicates.flag(atTruth <= CUT_OFF)
        },
        covers(profiles.get(2), oneCutOff, scale, beta[0]));
  }

  private static void row(
      String name, int replicates, Function<Random, Table> draw, double[] beta, String paper) {
    Replicates runs =
        Replicates.run(replicates, random -> figures(draw.apply(random), beta, random));
    IntFunction<String> method =
        first ->
            runs.shares(first)
                + ", "
                + Markdown.number(runs.average(first + 1), 2)
                + ", "
                + runs.shares(first + 2);
    Markdown.compared(
        name,
        List.of(
            method.apply(1),
            method.apply(4),
            method.apply(7),
            runs.shares(11) + ", " + Markdown.number(runs.average(12), 2),
            runs.shares(10),
            Markdown.number(runs.average(0), 2)),
        paper);
  }
}

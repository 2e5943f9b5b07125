package org.survsel.core.inference;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Outcome;

/**
 * Estimates from one or more imputations, combined by Rubin's rules.
 *
 * @param within the mean of their covariances
 * @param between the covariance of the estimates, times 1 + 1 / m
 * @param completeDegrees those that complete data would leave
 */
public record Pooled(
    int imputations, double[] mean, double[][] within, double[][] between, double completeDegrees) {
  public static Pooled of(
      List<double[]> estimates, List<double[][]> covariances, double completeDegrees) {
    int m = estimates.size();
    int k = estimates.get(0).length;
    double[] mean = Vectors.mean(estimates);
    double[][] within = new double[k][k];
    double[][] between = new double[k][k];
    for (int v = 0; v < m; v++) {
      double[] deviation = Vectors.plus(estimates.get(v), -1, mean);
      for (int j = 0; j < k; j++) {
        Vectors.addScaled(within[j], 1.0 / m, covariances.get(v)[j]);
        Vectors.addScaled(between[j], deviation[j] * (1 + 1.0 / m) / Math.max(1, m - 1), deviation);
      }
    }
    return new Pooled(m, mean, within, between, Math.max(1, completeDegrees));
  }

  /** All must have a covariance. */
  public static Pooled of(Imputations<Estimates> each, Outcome outcome) {
    return of(
        each.map(Estimates::beta).all(),
        each.map(one -> Objects.requireNonNull(one.covariance())).all(),
        outcome.eventsSeen() - each.first().selected().length);
  }

  public double[][] total() {
    return Matrices.plus(within, 1, between);
  }

  Pooled select(int[] positions) {
    return new Pooled(
        imputations,
        Vectors.select(mean, positions),
        Matrices.submatrix(within, positions),
        Matrices.submatrix(between, positions),
        completeDegrees);
  }

  /** The sums of the estimates with each of these weights. */
  Pooled combinations(List<double[]> weights) {
    Function<double[], double[]> sums =
        values -> Vectors.of(weights.size(), k -> Vectors.dot(weights.get(k), values));
    UnaryOperator<double[][]> covariance =
        matrix ->
            weights.stream()
                .map(each -> sums.apply(Matrices.times(matrix, each)))
                .toArray(double[][]::new);
    return new Pooled(
        imputations,
        sums.apply(mean),
        covariance.apply(within),
        covariance.apply(between),
        completeDegrees);
  }

  public double stdError(int j) {
    return Math.sqrt(within[j][j] + between[j][j]);
  }

  private double shareBetween(int j) {
    return between[j][j] / (within[j][j] + between[j][j]);
  }

  /** Barnard and Rubin's; infinite without imputation. */
  private double degrees(int j) {
    double share = shareBetween(j);
    double observed = (completeDegrees + 1) / (completeDegrees + 3) * completeDegrees * (1 - share);
    return imputations == 1
        ? Double.POSITIVE_INFINITY
        : 1 / (share * share / (imputations - 1) + 1 / observed);
  }

  public Estimates.Interval interval(int j, double level) {
    return Estimates.Interval.of(mean[j], stdError(j), level, degrees(j));
  }

  /** The fraction of the information on a term that the missing values have taken. */
  public double missingInformation(int j) {
    return shareBetween(j) + (1 - shareBetween(j)) * 2 / (degrees(j) + 3);
  }

  /** Wald's test of all estimates: D1 of Li, Raghunathan and Rubin. */
  public ChiSquare test(String name) {
    int k = mean.length;
    double increase =
        Cholesky.of(within)
            .map(factor -> Vectors.sum(Vectors.of(k, j -> factor.solve(between[j])[j])) / k)
            .orElse(Double.NaN);
    double t = k * (imputations - 1.0);
    double denominator =
        t > 4
            ? 4 + (t - 4) * Math.pow(1 + (1 - 2 / t) / increase, 2)
            : t * (1 + 1.0 / k) * Math.pow(1 + 1 / increase, 2) / 2;
    return new ChiSquare(
        name,
        ChiSquare.of(name, mean, within).statistic() / (1 + increase),
        k,
        increase > 0 ? denominator : Double.POSITIVE_INFINITY);
  }

  /** The same of some estimates. A single one keeps the degrees of freedom of its interval. */
  public ChiSquare test(String name, int[] positions) {
    ChiSquare joint = select(positions).test(name);
    return positions.length == 1
        ? new ChiSquare(name, joint.statistic(), 1, degrees(positions[0]))
        : joint;
  }

  /** One test from its statistic in each imputation: D2 of Li, Meng, Raghunathan and Rubin. */
  public static ChiSquare test(Imputations<ChiSquare> tests) {
    int m = tests.count();
    ChiSquare first = tests.first();
    if (m == 1) {
      return first;
    }
    int k = first.degreesOfFreedom();
    double[] roots =
        tests.all().stream()
            .mapToDouble(test -> Math.sqrt(Math.max(0, test.statistic())))
            .toArray();
    double[] deviations = Vectors.plus(roots, -Vectors.sum(roots) / m, Vectors.constant(m, 1));
    double increase = (1 + 1.0 / m) * Vectors.dot(deviations, deviations) / (m - 1);
    double statistic =
        (Vectors.dot(roots, roots) / m - k * increase * (m + 1) / (m - 1)) / (1 + increase);
    return new ChiSquare(
        first.name(),
        Math.max(0, statistic),
        k,
        Math.pow(k, -3.0 / m) * (m - 1) * Math.pow(1 + 1 / increase, 2));
  }
}

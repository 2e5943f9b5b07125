package org.survsel.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/** Draws survival data. Covariates are named x1, x2, and so on. */
final class Data {
  private Data() {}

  /** Standard normal columns with correlation rho^|j - k|. */
  static double[][] normal(Random random, int n, int p, double rho) {
    double[][] x = new double[p][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < p; j++) {
        x[j][i] =
            j == 0
                ? random.nextGaussian()
                : rho * x[j - 1][i] + Math.sqrt(1 - rho * rho) * random.nextGaussian();
      }
    }
    return x;
  }

  static double[] predictor(double[][] x, double[] beta) {
    return Matrices.combine(new double[x[0].length], x, beta);
  }

  static double exponential(Random random, double rate) {
    return -Math.log(1 - random.nextDouble()) / rate;
  }

  /** Constant hazards exp(eta), censored at the given times. */
  static Table table(
      Random random, double[][] x, double[] eta, IntToDoubleFunction censoring, Column... more) {
    return censored(
        x,
        Vectors.of(eta.length, i -> exponential(random, Math.exp(eta[i]))),
        Vectors.of(eta.length, censoring),
        more);
  }

  static Table censored(double[][] x, double[] failure, double[] censoring, Column... more) {
    List<Column> columns = new ArrayList<>(List.of(more));
    columns.add(
        Column.ofNumbers(
            "time", Vectors.of(failure.length, i -> Math.min(failure[i], censoring[i]))));
    columns.add(
        Column.ofNumbers(
            "status",
            Vectors.of(failure.length, i -> Replicates.flag(failure[i] <= censoring[i]))));
    IntStream.range(0, x.length).forEach(j -> columns.add(Column.ofNumbers("x" + (j + 1), x[j])));
    return new Table(columns);
  }

  static LearnerOptions.Builder options() {
    return LearnerOptions.builder("time", "status");
  }

  static double[] numbers(Table table, String name) {
    return Vectors.of(table.rowCount(), table.column(name)::number);
  }

  static double censoredShare(Table table) {
    return 1 - Vectors.sum(numbers(table, "status")) / table.rowCount();
  }
}

package org.survsel.core.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/** Seeded survival data. Of the columns x0, x1, ... the first three have an effect. */
public final class Simulated {
  private Simulated() {}

  /** Times are rounded so that some tie. */
  public static Table table(long seed, int n, int p) {
    Random random = new Random(seed);
    List<Column> columns = new ArrayList<>();
    double[] eta = new double[n];
    double[] shared = Vectors.of(n, i -> random.nextGaussian());
    for (int j = 0; j < p; j++) {
      double[] x = Vectors.of(n, i -> 0.5 * shared[i] + random.nextGaussian());
      Vectors.addScaled(eta, j < 3 ? 0.9 - 0.8 * j : 0, x);
      columns.add(Column.ofNumbers("x" + j, x));
    }
    double[] time =
        Vectors.of(n, i -> Math.ceil(-20 * Math.log(random.nextDouble()) * Math.exp(-eta[i])));
    columns.add(Column.ofNumbers("time", time));
    columns.add(Column.ofNumbers("status", Vectors.of(n, i -> random.nextInt(4) > 0 ? 1 : 0)));
    columns.add(
        Column.ofNumbers(
            "entry", Vectors.of(n, i -> Math.floor(time[i] * random.nextDouble() / 2))));
    columns.add(Column.ofNumbers("count", Vectors.of(n, i -> 1 + random.nextInt(3))));
    columns.add(Column.ofNumbers("shift", Vectors.of(n, i -> random.nextGaussian() / 4)));
    columns.add(
        Column.ofTexts("site", random.ints(n, 0, 3).mapToObj(s -> "s" + s).toArray(String[]::new)));
    return new Table(columns);
  }

  /** Standard normal values. */
  public static double[] normal(long seed, int n) {
    Random random = new Random(seed);
    return Vectors.of(n, i -> random.nextGaussian());
  }

  public static List<String> covariates(int p) {
    return IntStream.range(0, p).mapToObj(j -> "x" + j).toList();
  }

  public static LearnerOptions.Builder options(int p) {
    return LearnerOptions.builder("time", "status").covariates(covariates(p));
  }

  /** With a start column, strata, weights and an offset. */
  public static LearnerOptions.Builder allRoles(int p) {
    return options(p).start("entry").strata(List.of("site")).weights("count").offset("shift");
  }
}

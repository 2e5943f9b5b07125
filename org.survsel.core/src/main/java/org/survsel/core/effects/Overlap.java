package org.survsel.core.effects;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.cells.Factor;
import org.survsel.core.cells.Subtables;
import org.survsel.core.coding.Scaling;
import org.survsel.core.findings.Subjects;
import org.survsel.core.formula.Variable;
import org.survsel.core.message.Task;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Gram;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/**
 * Warns when the other covariates nearly tell the exposure, so that comparing its levels rests on
 * extrapolation.
 */
final class Overlap {
  private static final int MOST_ROWS = 5000;
  private static final int ROWS_PER_COLUMN = 5;

  /**
   * Groups whose means lie so many standard deviations apart share about a quarter of their
   * distributions.
   */
  private static final double FAR_APART = 2.3;

  private Overlap() {}

  /** {@code table} is the sample's, without gaps. */
  static void check(
      Subjects subjects, Table table, String exposure, DerivedRecipes recipes, Task task) {
    Grouping cut = Grouping.of(subjects, exposure);
    int[] some = Vectors.evenlySpaced(subjects.rows().length, MOST_ROWS);
    List<String> others =
        Stream.concat(
                recipes.model().variablesRead().stream().map(Variable::column),
                recipes.columns().stream())
            .distinct()
            .filter(name -> !name.equals(exposure))
            .toList();
    for (int g = 1; g < cut.names().size(); g++) {
      int own = g;
      int[] two =
          Arrays.stream(some).filter(s -> cut.codes()[s] == 0 || cut.codes()[s] == own).toArray();
      int[] rows = Vectors.select(subjects.sample().rows(), Vectors.select(subjects.rows(), two));
      double[][] columns =
          others.stream()
              .flatMap(name -> columns(table.column(name), subjects, rows))
              .limit(Math.min(100, rows.length / ROWS_PER_COLUMN))
              .toArray(double[][]::new);
      if (columns.length > 0
          && distance(
                  columns,
                  Vectors.of(two.length, k -> cut.codes()[two[k]] == own ? 1 : 0),
                  task.workers())
              > FAR_APART) {
        task.warnings()
            .grave(
                Wording.column(
                        exposure,
                        "has groups that barely overlap in the other covariates: "
                            + Wording.quote(cut.names().get(g))
                            + " and "
                            + Wording.quote(cut.names().get(0))
                            + ".")
                    .mendedBy(
                        "The adjusted risks then rest on the model's form more than on comparable"
                            + " patients."));
      }
    }
  }

  private static Stream<double[]> columns(Column column, Subjects subjects, int[] rows) {
    if (!subjects.isCategorical(column.name())) {
      return Stream.of(Subtables.numbers(column, rows));
    }
    Factor factor = Factor.of(column, rows);
    return IntStream.range(1, factor.levels().size())
        .mapToObj(level -> Vectors.of(rows.length, i -> factor.codes()[i] == level ? 1 : 0));
  }

  /** Mahalanobis's, from the adjusted share of the group's indicator that a regression explains. */
  private static double distance(double[][] columns, double[] group, Workers workers) {
    int n = group.length;
    double[] weight = Vectors.constant(n, 1.0 / n);
    double spread = Scaling.standardize(group, weight, 1).scale();
    Stream.of(columns).forEach(column -> Scaling.standardize(column, weight, 1));
    double[][] gram = Gram.of(columns, weight, workers);
    int[] kept = Cholesky.independentColumns(gram, Vectors.constant(columns.length, 1e-8), workers);
    double[] correlations =
        Vectors.scaled(Matrices.dots(Matrices.columns(columns, kept), group, workers), 1.0 / n);
    double left =
        Math.max(
                1e-12,
                1
                    - Vectors.dot(
                        correlations,
                        Cholesky.of(Matrices.submatrix(gram, kept))
                            .orElseThrow()
                            .solve(correlations)))
            * (n - 1)
            / (n - 1 - kept.length);
    return spread == 0 ? 0 : Math.sqrt(Math.max(0, 1 - left) / left) / spread;
  }
}

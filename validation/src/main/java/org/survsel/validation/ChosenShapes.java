package org.survsel.validation;

import java.util.List;
import java.util.Random;
import org.survsel.core.cells.Subtables;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.CoxLearner;
import org.survsel.core.operation.Goal;
import org.survsel.core.operation.InferenceMethod;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.PenalizedPath;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.ShapeChoice;
import org.survsel.core.operation.SurvivalModel;
import org.survsel.core.operation.SurvivalScorer;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/**
 * Whether the goal explain finds how each column acts, and keeps a useless treatment that follows a
 * U honest.
 */
final class ChosenShapes {
  private static final int NEW_ROWS = 2000;
  private static final int TRUE_COLUMNS = 5;

  private ChosenShapes() {}

  private record Drawn(Table table, double[] eta) {}

  /**
   * x1 is a line, x2 acts by its logarithm, x3 is a U, x4 a hinge, and x5 a skewed line. In the
   * straight design all five are lines.
   */
  private static Drawn draw(Random random, int n, int p, boolean straight) {
    double[][] z = Data.normal(random, n, p, 0.3);
    double[][] x = z.clone();
    x[1] = Vectors.of(n, i -> Math.exp(z[1][i]));
    x[4] = Vectors.of(n, i -> Math.exp(z[4][i]));
    double[] eta =
        Vectors.of(
            n,
            i ->
                0.5 * z[0][i]
                    + 0.16 * x[4][i]
                    + (straight
                        ? 0.16 * x[1][i] + 0.4 * z[2][i] + 0.4 * z[3][i]
                        : 0.6 * z[1][i] + 0.4 * z[2][i] * z[2][i] + 0.8 * Math.max(0, z[3][i])));
    double[] treated =
        Vectors.of(
            n,
            i -> random.nextDouble() < 1 / (1 + Math.exp(0.8 - 0.8 * z[2][i] * z[2][i])) ? 1 : 0);
    return new Drawn(
        Data.table(
            random,
            x,
            eta,
            i -> Data.exponential(random, 1.1),
            Column.ofNumbers("treated", treated)),
        eta);
  }

  private static Learner explaining(ShapeChoice shapes) {
    return PenalizedPath.builder(Data.options().shapes(shapes).build()).goal(Goal.EXPLAIN).build();
  }

  private static double concordance(SurvivalModel model, Table rows) {
    return SurvivalScorer.builder()
        .times(0.2)
        .build()
        .run(model, rows, Fit.ONE_THREAD)
        .table("scores")
        .column("value")
        .number(0);
  }

  /** The rows of x1, x2 and so on in the table shapes. */
  private static Table numbered(Result fit) {
    Table shapes = fit.table("shapes");
    return Subtables.rows(
        shapes,
        Vectors.where(shapes.rowCount(), k -> !"treated".equals(shapes.column("column").text(k))));
  }

  private static double[] bent(Random random, int n, int p) {
    Result fit = Fit.of(explaining(ShapeChoice.AUTO), draw(random, n, p, false).table()).result();
    Column shape = numbered(fit).column("shape");
    Table inference = fit.table("inference");
    int treated =
        Vectors.where(
            inference.rowCount(), k -> "treated".equals(inference.column("term").text(k)))[0];
    Drawn fresh = draw(random, NEW_ROWS, p, false);
    Table truth = Subtables.with(fresh.table(), List.of(Column.ofNumbers("truth", fresh.eta())));
    SurvivalModel oracle =
        Fit.of(
                CoxLearner.builder(Data.options().covariates(List.of("truth")).build()).build(),
                truth)
            .result()
            .model()
            .orElseThrow();
    return new double[] {
      Replicates.flag("curve".equals(shape.text(2))),
      Replicates.flag("log".equals(shape.text(1))),
      Replicates.flag(
          inference.column("lower").number(treated) <= 0
              && inference.column("upper").number(treated) >= 0),
      Vectors.where(p, j -> j >= TRUE_COLUMNS && !"out".equals(shape.text(j))).length,
      concordance(oracle, truth) - concordance(fit.model().orElseThrow(), fresh.table())
    };
  }

  private static double[] straight(Random random, int n, int p) {
    Table table = draw(random, n, p, true).table();
    Table shapes =
        numbered(
            Fit.of(
                    PenalizedPath.builder(Data.options().shapes(ShapeChoice.AUTO).build())
                        .goal(Goal.EXPLAIN)
                        .inference(InferenceMethod.NONE)
                        .build(),
                    table)
                .result());
    Learner lines =
        p < n / 4
            ? CoxLearner.builder(Data.options().build()).build()
            : PenalizedPath.builder(Data.options().build()).build();
    return new double[] {
      Vectors.where(p, j -> "curve".equals(shapes.column("shape").text(j))).length,
      Vectors.where(p, j -> j >= TRUE_COLUMNS && shapes.column("p_value").number(j) < 0.05).length
          / (double) (p - TRUE_COLUMNS),
      Replicates.flag(
          Fit.of(lines, table).result().warnings().stream()
              .anyMatch(warning -> warning.contains(" bends, ")))
    };
  }

  static void simulate(int count) {
    Markdown.header(
        "The goal explain with shapes",
        "Rows, columns",
        "U found",
        "Logarithm found",
        "Treatment covered",
        "Noise kept",
        "C below the truth's",
        "Straight: false curves",
        "A noise column's test rejects",
        "Lines warn of a bend");
    for (int[] size : new int[][] {{400, 15}, {150, 15}, {400, 500}}) {
      int replicates = size[1] > size[0] ? count / 4 : count;
      Replicates bent = Replicates.run(replicates, random -> bent(random, size[0], size[1]));
      Replicates straight =
          Replicates.run(replicates, random -> straight(random, size[0], size[1]));
      Markdown.row(
          size[0] + ", " + size[1],
          bent.shares(0),
          bent.shares(1),
          bent.shares(2),
          bent.mean(3, 2),
          bent.mean(4, 4),
          straight.mean(0, 3),
          straight.shares(1),
          straight.shares(2));
    }
  }

  /** What a column of the bent design adds to the log hazard. */
  static double truth(String column, double x) {
    return switch (column) {
      case "x1" -> 0.5 * x;
      case "x2" -> 0.6 * Math.log(x);
      case "x3" -> 0.4 * x * x;
      case "x4" -> 0.8 * Math.max(0, x);
      case "x5" -> 0.16 * x;
      default -> 0;
    };
  }

  static Table table(Random random, int n, int p) {
    return draw(random, n, p, false).table();
  }
}

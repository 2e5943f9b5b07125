package org.survsel.validation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import org.survsel.core.cells.Subtables;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.Goal;
import org.survsel.core.operation.InferenceMethod;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.MissingValues;
import org.survsel.core.operation.PenalizedPath;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.ShapeChoice;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/**
 * Whether the table findings and the bands of its curves hold their level, in the design of {@link
 * ChosenShapes}.
 */
final class OneAnswer {
  private static final int ROWS = 400;

  /** The default, and enough to follow the U and the hinge closely. */
  private static final int[] KNOTS = {4, 6};

  private OneAnswer() {}

  private static boolean isNoise(String column) {
    return ChosenShapes.truth(column, 2) == 0;
  }

  private static boolean covers(double lower, double upper, double truth) {
    return lower <= truth && truth <= upper;
  }

  /**
   * Any false finding; the U found; then the covered and all contrasts of true columns, of noise,
   * and points of bands.
   */
  private static double[] figures(Result fit, Table table) {
    double[] figures = new double[8];
    Table findings = fit.table("findings");
    for (int row = 0; row < findings.rowCount(); row++) {
      String column = String.valueOf(findings.column("column").text(row));
      if (findings.column("p_adjusted").number(row) < 0.05) {
        figures[0] = Math.max(figures[0], Replicates.flag(isNoise(column)));
        figures[1] += Replicates.flag(column.equals("x3"));
      }
      if (!findings.column("lower").isMissing(row)) {
        double truth =
            ChosenShapes.truth(column, findings.column("to").number(row))
                - ChosenShapes.truth(column, findings.column("from").number(row));
        int at = isNoise(column) ? 4 : 2;
        figures[at] +=
            Replicates.flag(
                covers(
                    findings.column("lower").number(row),
                    findings.column("upper").number(row),
                    Math.exp(truth)));
        figures[at + 1]++;
      }
    }
    Table curves = fit.table("curves");
    Map<String, Double> medians = new HashMap<>();
    for (int row = 0; row < curves.rowCount(); row++) {
      String column = String.valueOf(curves.column("term").text(row));
      double median =
          medians.computeIfAbsent(
              column,
              name ->
                  Vectors.quantile(
                      Arrays.stream(Data.numbers(table, name))
                          .filter(Double::isFinite)
                          .sorted()
                          .toArray(),
                      0.5));
      double truth =
          ChosenShapes.truth(column, curves.column("x").number(row))
              - ChosenShapes.truth(column, median);
      if (!isNoise(column)) {
        figures[6] +=
            Replicates.flag(
                covers(
                    curves.column("band_lower").number(row),
                    curves.column("band_upper").number(row),
                    truth));
        figures[7]++;
      }
    }
    return figures;
  }

  /** About a fifth of the U's column goes missing, more often with a high x1 and with an event. */
  private static Table incomplete(Table table, Random random) {
    double[] values = Data.numbers(table, "x3");
    for (int i = 0; i < values.length; i++) {
      double logOddsOfStaying =
          1.7 - 0.6 * table.column("x1").number(i) - 0.4 * table.column("status").number(i);
      values[i] =
          random.nextDouble() < 1 / (1 + Math.exp(logOddsOfStaying)) ? Double.NaN : values[i];
    }
    return Subtables.with(table, List.of(Column.ofNumbers("x3", values)));
  }

  private static void rows(
      String name, int count, int columns, InferenceMethod method, MissingValues missing) {
    for (int knots : KNOTS) {
      row(name, count, columns, method, missing, knots);
    }
  }

  private static void row(
      String name,
      int count,
      int columns,
      InferenceMethod method,
      MissingValues missing,
      int knots) {
    Learner learner =
        PenalizedPath.builder(
                Data.options().shapes(ShapeChoice.AUTO).splineKnots(knots).missing(missing).build())
            .goal(Goal.EXPLAIN)
            .inference(method)
            .build();
    Replicates all =
        Replicates.run(
            count,
            random -> {
              Table whole = ChosenShapes.table(random, ROWS, columns);
              Table table = missing == MissingValues.IMPUTE ? incomplete(whole, random) : whole;
              return figures(Fit.of(learner, table).result(), table);
            });
    IntFunction<String> covered = at -> Markdown.number(all.average(at) / all.average(at + 1), 3);
    Markdown.row(
        name,
        knots,
        count,
        all.shares(0),
        all.shares(1),
        covered.apply(2),
        covered.apply(4),
        covered.apply(6));
  }

  private static void header() {
    Markdown.header(
        "The table findings of the goal explain with shapes",
        "Intervals from",
        "Knots",
        "Replicates",
        "Some noise column below 0.05",
        "The U",
        "True effects covered",
        "Noise covered",
        "Bands covered");
  }

  static void complete(int count) {
    header();
    rows("The model with all 16 candidates", count, 15, InferenceMethod.FULL, MissingValues.DROP);
    rows("Splitting", count, 15, InferenceMethod.SPLIT, MissingValues.DROP);
  }

  static void imputed(int count) {
    header();
    rows(
        "Splitting, with the U's column imputed",
        count,
        15,
        InferenceMethod.AUTO,
        MissingValues.IMPUTE);
  }

  static void wide(int count) {
    header();
    rows("Splitting, with 501 candidates", count, 500, InferenceMethod.AUTO, MissingValues.DROP);
  }
}

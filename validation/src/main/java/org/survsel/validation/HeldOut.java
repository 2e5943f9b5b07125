package org.survsel.validation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.survsel.core.cells.Subtables;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.Goal;
import org.survsel.core.operation.PenalizedPath;
import org.survsel.core.operation.ShapeChoice;
import org.survsel.core.operation.SurvivalModel;
import org.survsel.core.operation.SurvivalScorer;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/**
 * The goal predict with and without shapes against three peers, on the same splits of public
 * cohorts.
 */
final class HeldOut {
  private HeldOut() {}

  /** R writes the cohorts and the peers' results into the folder, unless they are there. */
  static void compare(Path folder) throws IOException, InterruptedException {
    if (!Files.exists(folder.resolve("peers.csv"))) {
      Rscript.run("held-out.R", Files.createDirectories(folder).toString());
    }
    Table peers = Studies.read(folder.resolve("peers.csv"));
    Markdown.header(
        "Mean Harrell's C on the held-out 30%",
        "Cohort", "Shapes", "Lines", "cv.glmnet", "mgcv", "Forest");
    List<double[]> rows = new ArrayList<>();
    for (int d = 0; d < peers.rowCount(); d++) {
      String name = String.valueOf(peers.column("name").text(d));
      Table table = Studies.read(folder.resolve(name + ".csv"));
      List<Column> splits = Studies.read(folder.resolve(name + "-splits.csv")).columns();
      rows.add(
          new double[] {
            meanConcordance(table, splits, ShapeChoice.AUTO),
            meanConcordance(table, splits, ShapeChoice.LINEAR),
            peers.column("glmnet").number(d),
            peers.column("mgcv").number(d),
            peers.column("forest").number(d)
          });
      row(name, rows.get(d), 3);
    }
    row("Mean", Vectors.mean(rows), 4);
  }

  private static double meanConcordance(Table table, List<Column> splits, ShapeChoice shapes) {
    return splits.parallelStream()
        .mapToDouble(training -> concordance(table, training, shapes))
        .average()
        .orElseThrow();
  }

  private static void row(String name, double[] values, int decimals) {
    Markdown.row(
        Stream.concat(
                Stream.of(name),
                Arrays.stream(values).mapToObj(value -> Markdown.number(value, decimals)))
            .toArray());
  }

  private static double concordance(Table table, Column training, ShapeChoice shapes) {
    IntFunction<Table> part =
        side ->
            Subtables.rows(table, Vectors.where(table.rowCount(), i -> training.number(i) == side));
    SurvivalModel model =
        PenalizedPath.builder(Data.options().shapes(shapes).build())
            .goal(Goal.PREDICT)
            .build()
            .run(part.apply(1), Fit.ONE_THREAD)
            .model()
            .orElseThrow();
    return SurvivalScorer.builder()
        .build()
        .run(model, part.apply(0), Fit.ONE_THREAD)
        .table("scores")
        .column("value")
        .number(0);
  }
}

package org.survsel.validation;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.survsel.core.cells.Subtables;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.Goal;
import org.survsel.core.operation.PenalizedPath;
import org.survsel.core.operation.SurvivalModel;
import org.survsel.core.operation.SurvivalScorer;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/** The goal predict against cv.glmnet's lasso, on the same splits of ten data sets. */
final class HeldOut {
  private HeldOut() {}

  /** {@code data} is the folder with nursing_home.csv, support1000.csv and sorlie.csv. */
  static void compare(Path data) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("held-out");
    try {
      Rscript.run("held-out.R", data.toString(), folder.toString());
      Table peer = Studies.read(folder.resolve("glmnet.csv"));
      Markdown.header(
          "Mean Harrell's C on the held-out 30%", "Data", "Splits", "Goal predict", "cv.glmnet");
      double[] ours = new double[peer.rowCount()];
      for (int d = 0; d < ours.length; d++) {
        String name = String.valueOf(peer.column("name").text(d));
        Table table = Studies.read(folder.resolve(name + ".csv"));
        List<Column> splits = Studies.read(folder.resolve(name + "-splits.csv")).columns();
        ours[d] =
            splits.parallelStream()
                .mapToDouble(training -> concordance(table, training))
                .average()
                .orElseThrow();
        Markdown.row(
            name,
            splits.size(),
            Markdown.number(ours[d], 3),
            Markdown.number(peer.column("c").number(d), 3));
      }
      Markdown.row(
          "Mean",
          "",
          Markdown.number(Vectors.sum(ours) / ours.length, 4),
          Markdown.number(Vectors.sum(Data.numbers(peer, "c")) / ours.length, 4));
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        files.map(Path::toFile).forEach(File::delete);
      }
      Files.delete(folder);
    }
  }

  private static double concordance(Table table, Column training) {
    IntFunction<Table> part =
        side ->
            Subtables.rows(table, Vectors.where(table.rowCount(), i -> training.number(i) == side));
    SurvivalModel model =
        PenalizedPath.builder(Data.options().build())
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

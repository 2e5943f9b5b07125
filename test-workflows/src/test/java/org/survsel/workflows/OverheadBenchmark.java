package org.survsel.workflows;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knime.core.data.DataRow;
import org.knime.core.data.DoubleValue;
import org.survsel.core.operation.CoxLearner;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.RunContext;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/**
 * What KNIME adds to a fit of a million rows. Runs with -Dtest=OverheadBenchmark, and only prints.
 */
class OverheadBenchmark {
  private static final int ROWS = 1_000_000;
  private static final int COLUMNS = 20;

  @TempDir Path dir;

  private static String csv() {
    Random random = new Random(1);
    StringBuilder csv = new StringBuilder("time,status");
    IntStream.range(0, COLUMNS).forEach(j -> csv.append(",x").append(j));
    for (int i = 0; i < ROWS; i++) {
      double[] x =
          IntStream.range(0, COLUMNS)
              .mapToDouble(j -> Math.rint(1000 * random.nextGaussian()) / 1000)
              .toArray();
      csv.append('\n')
          .append(1 + (float) (-Math.log(1 - random.nextDouble()) * Math.exp(-x[0])))
          .append(random.nextInt(10) < 7 ? ",1" : ",0");
      Arrays.stream(x).forEach(value -> csv.append(',').append(value));
    }
    return csv.toString();
  }

  private static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  @Test
  void aMillionRows() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step data = workflow.read("large", csv(), 0);
      Step cox =
          workflow
              .ours("CoxLearner", 1, 0)
              .from(data, 1, 1)
              .outcome("time", "status", "")
              .set("termResiduals", false);
      workflow.execute();
      workflow.manager().resetAndConfigureNode(cox.node().getID());
      double node = seconds(workflow::execute);
      double[][] columns = new double[COLUMNS + 2][ROWS];
      double scan =
          seconds(
              () -> {
                int i = 0;
                for (DataRow row : data.table(1)) {
                  for (int c = 0; c < columns.length; c++) {
                    columns[c][i] = ((DoubleValue) row.getCell(c)).getDoubleValue();
                  }
                  i++;
                }
              });
      Table table =
          new Table(
              IntStream.range(0, columns.length)
                  .mapToObj(c -> Column.ofNumbers(data.spec(1).getColumnNames()[c], columns[c]))
                  .toList());
      Learner learner =
          CoxLearner.builder(LearnerOptions.builder("time", "status").build())
              .termResiduals(false)
              .build();
      double core =
          seconds(
              () ->
                  assertEquals(
                      ROWS,
                      learner.run(table, RunContext.defaults()).table("residuals").rowCount()));
      System.out.printf(
          "Node %.1f s, core %.1f s, scan %.1f s: %.2f of twice the core plus a scan%n",
          node, core, scan, node / (2 * core + scan));
    }
  }
}

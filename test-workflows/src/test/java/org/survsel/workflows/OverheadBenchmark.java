package org.survsel.workflows;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knime.core.data.DataRow;
import org.knime.core.data.DoubleValue;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.SingleNodeContainer.MemoryPolicy;
import org.survsel.core.operation.CoxLearner;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.RunContext;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/**
 * What KNIME adds to a fit of a million rows, and how soon a cancel stops one. Runs with
 * -Dtest=OverheadBenchmark, and only prints.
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

  /** The best of five calls, so that every side is timed warm. */
  private static double seconds(Runnable prepare, Runnable work) {
    double best = Double.POSITIVE_INFINITY;
    for (int call = 0; call < 5; call++) {
      prepare.run();
      long start = System.nanoTime();
      work.run();
      best = Math.min(best, (System.nanoTime() - start) / 1e9);
    }
    return best;
  }

  private static void scan(BufferedDataTable table, double[][] columns) {
    int i = 0;
    for (DataRow row : table) {
      for (int c = 0; c < columns.length; c++) {
        columns[c][i] = ((DoubleValue) row.getCell(c)).getDoubleValue();
      }
      i++;
    }
  }

  /** Some cells are computed only when they are read. */
  private static void readAll(Result result) {
    double sum = 0;
    for (String name : List.of("baseline", "residuals")) {
      Table table = result.table(name);
      for (int i = 0; i < table.rowCount(); i++) {
        for (Column column : table.columns()) {
          sum += column.isMissing(i) ? 0 : 1;
        }
      }
    }
    assertTrue(sum > ROWS);
  }

  private static void setMemoryPolicy(Step step, MemoryPolicy policy) throws Exception {
    NodeSettings settings = step.settings();
    settings.addNodeSettings("internal_node_subsettings").addString("memory_policy", policy.name());
    step.node().getParent().loadNodeSettings(step.node().getID(), settings);
  }

  private static double coreSeconds(String[] names, double[][] columns, boolean allTables) {
    Table table =
        new Table(
            IntStream.range(0, columns.length)
                .mapToObj(c -> Column.ofNumbers(names[c], columns[c]))
                .toList());
    Learner learner =
        CoxLearner.builder(LearnerOptions.builder("time", "status").build())
            .termResiduals(allTables)
            .fullBaseline(allTables)
            .build();
    return seconds(System::gc, () -> readAll(learner.run(table, RunContext.defaults())));
  }

  /** A policy holds for the input and the output. The heap must be large enough to cache both. */
  @Test
  void aMillionRows() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step data = workflow.read("large", csv(), 0);
      Step cox = workflow.ours("CoxLearner", 1, 0).from(data, 1, 1).outcome("time", "status", "");
      Runnable reset =
          () -> {
            workflow.manager().resetAndConfigureNode(cox.node().getID());
            System.gc();
          };
      double[][] columns = new double[COLUMNS + 2][ROWS];
      for (MemoryPolicy policy : List.of(MemoryPolicy.CacheInMemory, MemoryPolicy.CacheOnDisc)) {
        workflow.manager().resetAndConfigureAll();
        setMemoryPolicy(data, policy);
        setMemoryPolicy(cox, policy);
        for (boolean allTables : List.of(false, true)) {
          cox.set("termResiduals", allTables, "fullBaseline", allTables);
          double node = seconds(reset, workflow::execute);
          reset.run();
          double scan = seconds(System::gc, () -> scan(data.table(1), columns));
          double core = coreSeconds(data.spec(1).getColumnNames(), columns, allTables);
          System.out.printf(
              "All tables %b, %s: node %.2f s, core %.2f s, scan %.2f s: %.2f of twice the core"
                  + " plus a scan%n",
              allTables, policy, node, core, scan, node / (2 * core + scan));
        }
      }
    }
  }

  private static double secondsToStop(Workflow workflow, Step step, long afterMillis)
      throws InterruptedException {
    NodeID id = step.node().getID();
    workflow.manager().resetAndConfigureNode(id);
    workflow.manager().executeUpToHere(id);
    Thread.sleep(afterMillis);
    long start = System.nanoTime();
    workflow.manager().cancelExecution(step.node());
    assertTrue(workflow.manager().waitWhileInExecution(10, TimeUnit.MINUTES));
    return (System.nanoTime() - start) / 1e9;
  }

  /** Each node is cancelled at eight moments of its run, or of its first ten seconds. */
  @Test
  void cancels() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step data = workflow.read("large", csv(), 0);
      Step cox = workflow.ours("CoxLearner", 1, 0).from(data, 1, 1).outcome("time", "status", "");
      List<Step> steps = new ArrayList<>(List.of(cox));
      for (String name : List.of("SurvivalCurves", "PenalizedPath", "ParametricSurvivalLearner")) {
        steps.add(
            workflow.ours(name, 1, steps.size()).from(data, 1, 1).outcome("time", "status", ""));
      }
      for (String name :
          List.of("SurvivalScorer", "SurvivalValidator", "SurvivalEffects", "SurvivalPredictor")) {
        steps.add(workflow.ours(name, 2, steps.size()).from(cox, 1, 1).from(data, 1, 2));
      }
      for (Step step : steps) {
        boolean brief = step.node().getName().matches("Cox.*|.*Curves|.*Predictor");
        double worst = 0;
        for (int k = 1; k <= 8; k++) {
          worst = Math.max(worst, secondsToStop(workflow, step, k * (brief ? 500L : 1250L)));
        }
        System.out.printf("%s stops within %.2f s%n", step.node().getName(), worst);
        workflow.manager().executeUpToHere(cox.node().getID());
        assertTrue(workflow.manager().waitWhileInExecution(10, TimeUnit.MINUTES));
      }
    }
  }
}

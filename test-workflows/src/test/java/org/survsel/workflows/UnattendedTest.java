package org.survsel.workflows;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.container.DataContainer;
import org.knime.core.data.def.BooleanCell;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.data.time.duration.DurationCellFactory;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.KNIMEConstants;
import org.knime.core.node.workflow.BatchExecutor;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.util.ThreadPool;

class UnattendedTest {
  @TempDir Path dir;

  /** No column has a domain. Row 0 has the given dose. */
  private Step typedTable(Workflow workflow, int rows, double dose) throws Exception {
    DataContainer container =
        new DataContainer(
            new DataTableSpec(
                new String[] {"stay", "days", "died", "visits", "cells", "dose", "arm"},
                new DataType[] {
                  DurationCellFactory.TYPE,
                  DoubleCell.TYPE,
                  BooleanCell.TYPE,
                  IntCell.TYPE,
                  LongCell.TYPE,
                  DoubleCell.TYPE,
                  StringCell.TYPE
                }),
            false,
            0);
    container.setMaxPossibleValues(0);
    Random random = new Random(1);
    for (int i = 0; i < rows; i++) {
      int hours = 1 + random.nextInt(999);
      container.addRowToTable(
          new DefaultRow(
              "Patient " + i,
              DurationCellFactory.create(Duration.ofHours(hours)),
              new DoubleCell(hours / 24.0),
              i % 4 == 3 ? BooleanCell.FALSE : BooleanCell.TRUE,
              new IntCell(random.nextInt(9)),
              new LongCell(random.nextLong(1L << 40)),
              new DoubleCell(i == 0 ? dose : random.nextDouble()),
              new StringCell(i % 3 == 0 ? "a" : "b")));
    }
    container.close();
    File file = Files.createTempFile(dir, "typed", ".table").toFile();
    DataContainer.writeToZip(container.getTable(), file, new ExecutionMonitor());
    return workflow
        .add(Workflow.BASE + "io.table.read.ReadTableNodeFactory", 0, 0)
        .set("filename", file.getPath());
  }

  private static Step cox(Workflow workflow, Step data, String time) throws Exception {
    return workflow
        .ours("CoxLearner", 1, 0)
        .from(data, 1, 1)
        .outcome(time, "died", "")
        .covariates("visits", "cells", "dose", "arm");
  }

  @Test
  void everyColumnTypeWorksAndNodesSideBySideAgree() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step data = typedTable(workflow, 2000, Double.NaN);
      Step byDuration = cox(workflow, data, "stay");
      Step byNumber = cox(workflow, data, "days");
      workflow.execute();
      assertEquals(byNumber.outputs(), byDuration.outputs());
      assertEquals(List.of("visits", "cells", "dose", "arm=b"), byDuration.column(2, "term"));
      assertTrue(
          byDuration.message().contains("Dropped 1 of 2000 rows for missing values in 'dose'"),
          byDuration.message());
      assertEquals("Patient 0", byDuration.table(6).iterator().next().getKey().getString());
    }
  }

  @Test
  void anEmptyTableAnInfiniteCellAndAnUnconvergedFitAreNamed() throws Exception {
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step empty = typedTable(workflow, 0, 0);
      Step good = cox(workflow, typedTable(workflow, 50, 0), "stay");
      Step predictor = workflow.ours("SurvivalPredictor", 2, 0).from(good, 1, 1).from(empty, 1, 2);
      Map<String, Step> failing =
          Map.of(
              "has no rows",
              cox(workflow, empty, "stay"),
              "Column 'dose', row 1: the value is infinite",
              cox(workflow, typedTable(workflow, 50, Double.POSITIVE_INFINITY), "stay"),
              "has not converged",
              cox(workflow, typedTable(workflow, 50, 0), "stay")
                  .covariates("days")
                  .set("requireConvergence", true));
      assertFalse(workflow.manager().executeAllAndWaitUntilDone());
      failing.forEach(
          (message, step) -> {
            assertTrue(step.message().contains(message), step.message());
            assertNull(step.table(2));
          });
      assertEquals(0, predictor.table(1).size());
    }
  }

  /** The most helper threads that are alive at once while the step runs. */
  private static long helpersDuring(Workflow workflow, Step step) {
    workflow.manager().resetAndConfigureNode(step.node().getID());
    workflow.manager().executeAll();
    long most = 0;
    while (step.node().getNodeContainerState().isExecutionInProgress()) {
      most =
          Math.max(
              most,
              Thread.getAllStackTraces().keySet().stream()
                  .filter(thread -> thread.getName().startsWith("survsel-worker"))
                  .count());
    }
    assertTrue(step.node().getNodeContainerState().isExecuted(), step.message());
    return most;
  }

  @Test
  void aNodeKeepsToKnimesThreadLimit() throws Exception {
    ThreadPool pool = KNIMEConstants.GLOBAL_THREAD_POOL;
    int before = pool.getMaxThreads();
    try (Workflow workflow = Workflow.create(dir.resolve("workflow"))) {
      Step path =
          workflow
              .ours("PenalizedPath", 1, 0)
              .from(typedTable(workflow, 5000, 0), 1, 1)
              .outcome("days", "died", "")
              .covariates("visits", "cells", "dose", "arm")
              .set("selection/tuning", "CV");
      workflow.execute();
      pool.setMaxThreads(1);
      assertEquals(0, helpersDuring(workflow, path));
      pool.setMaxThreads(2);
      assertEquals(
          Math.min(2, Runtime.getRuntime().availableProcessors()) - 1,
          helpersDuring(workflow, path));
    } finally {
      pool.setMaxThreads(before);
    }
  }

  @Test
  void theBatchExecutorTakesInputAndPenaltyAsVariables() throws Exception {
    Path folder = dir.resolve("workflow");
    try (Workflow workflow = Workflow.create(folder).withReaders()) {
      workflow
          .manager()
          .addWorkflowVariables(
              true, new FlowVariable("penalty", "SCAD"), new FlowVariable("input", "pbc.csv"));
      Step data =
          workflow.example("pbc", 0).controlledBy("input", "settings/file_selection/path/path");
      Examples.pbcPath(workflow, 1).from(data, 1, 1).controlledBy("penalty", "selection/penalty");
      workflow.save();
    }
    Files.write(
        folder.resolve("data/tonight.csv"),
        Files.readAllLines(folder.resolve("data/pbc.csv")).subList(0, 101));
    assertEquals(
        0,
        BatchExecutor.mainRun(
            new String[] {
              "-reset",
              "-workflowDir=" + folder,
              "-workflow.variable=penalty,LASSO,String",
              "-workflow.variable=input,tonight.csv,String"
            }));
    try (Workflow workflow = Workflow.load(folder)) {
      assertEquals(List.of("lasso"), workflow.step("Penalized Path").column(3, "penalty"));
      assertEquals(100, workflow.step("CSV Reader").table(1).size());
    }
  }
}

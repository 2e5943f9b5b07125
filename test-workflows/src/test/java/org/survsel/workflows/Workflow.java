package org.survsel.workflows;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataType;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.extension.NodeFactoryProvider;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.NodeUIInformation;
import org.knime.core.node.workflow.WorkflowCreationHelper;
import org.knime.core.node.workflow.WorkflowLoadHelper;
import org.knime.core.node.workflow.WorkflowManager;
import org.knime.core.node.workflow.WorkflowPersistor;
import org.knime.core.node.workflow.contextv2.WorkflowContextV2;

/**
 * A workflow in KNIME's engine, in a folder of a workspace.
 *
 * @param readers whether example tables come through KNIME's CSV Reader, whose settings keys change
 *     between versions
 */
record Workflow(WorkflowManager manager, Path folder, boolean readers) implements AutoCloseable {
  static final String BASE = "org.knime.base.node.";
  static final String OURS = "org.survsel.knime.nodes.";
  static final Path EXAMPLES = Path.of("..", "examples").toAbsolutePath();

  static final Path CASES = EXAMPLES.resolveSibling("org.survsel.core/src/test/resources/cases");

  private static WorkflowContextV2 context(Path folder) {
    return WorkflowContextV2.builder()
        .withAnalyticsPlatformExecutor(
            executor ->
                executor
                    .withUserId("survsel")
                    .withLocalWorkflowPath(folder)
                    .withMountpoint("LOCAL", folder.getParent()))
        .withLocalLocation()
        .build();
  }

  static Workflow create(Path folder) throws IOException {
    Files.createDirectories(folder.resolve("data"));
    Files.createFile(folder.resolve("workflow.knime"));
    return new Workflow(
        WorkflowManager.ROOT.createAndAddProject(
            folder.getFileName().toString(), new WorkflowCreationHelper(context(folder))),
        folder,
        false);
  }

  /** For a workflow that is saved, and so can only hold installed nodes. */
  Workflow withReaders() {
    return new Workflow(manager, folder, true);
  }

  static Workflow load(Path folder) throws Exception {
    WorkflowPersistor.WorkflowLoadResult result =
        WorkflowManager.loadProject(
            folder.toFile(), new ExecutionMonitor(), new WorkflowLoadHelper(context(folder)));
    assertFalse(result.hasWarningEntries() || result.hasErrors(), result.toString());
    return new Workflow(result.getWorkflowManager(), folder, true);
  }

  /** Adds a node at a column and row of the canvas. */
  Step add(String factory, int column, int row) throws Exception {
    NodeID id =
        manager.createAndAddNode(
            NodeFactoryProvider.getInstance().getNodeFactory(factory).orElseThrow());
    NativeNodeContainer node = (NativeNodeContainer) manager.getNodeContainer(id);
    node.setUIInformation(
        NodeUIInformation.builder()
            .setNodeLocation(80 + 180 * column, 80 + 160 * row, -1, -1)
            .build());
    return new Step(node);
  }

  Step ours(String name, int column, int row) throws Exception {
    return add(OURS + name + "NodeFactory", column, row);
  }

  /** A source of an example table. */
  Step example(String name, int row) throws Exception {
    return table(name, Files.readString(EXAMPLES.resolve(name + ".csv")), row);
  }

  /** A source of one of the hard inputs that the core is tested with. */
  Step hardCase(String name) throws Exception {
    return table(name, Files.readString(CASES.resolve(name + ".csv")), 0);
  }

  /** Text without quotes needs no reader. */
  Step table(String name, String csv, int row) throws Exception {
    if (readers || csv.contains("\"")) {
      return read(name, csv, row);
    }
    List<List<String>> lines = csv.lines().map(line -> List.of(line.split(",", -1))).toList();
    List<Function<String, DataCell>> kinds =
        IntStream.range(0, lines.get(0).size())
            .mapToObj(
                c ->
                    kindOf(
                        lines.stream()
                            .skip(1)
                            .map(cells -> cells.get(c))
                            .filter(cell -> !cell.isEmpty())
                            .toList()))
            .toList();
    return cells(
        lines.get(0),
        lines.size() - 1,
        i ->
            IntStream.range(0, kinds.size())
                .mapToObj(
                    c ->
                        lines.get(i + 1).get(c).isEmpty()
                            ? DataType.getMissingCell()
                            : kinds.get(c).apply(lines.get(i + 1).get(c)))
                .toList());
  }

  private static Function<String, DataCell> kindOf(List<String> cells) {
    if (cells.stream().allMatch(cell -> cell.matches("-?\\d{1,9}"))) {
      return cell -> new IntCell(Integer.parseInt(cell));
    }
    return cells.stream().allMatch(cell -> cell.matches("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?"))
        ? cell -> new DoubleCell(Double.parseDouble(cell))
        : StringCell::new;
  }

  /** A node that has run, and gives these cells. */
  Step cells(List<String> names, int rows, IntFunction<List<DataCell>> row) throws Exception {
    NodeID id =
        manager.createAndAddNode(
            new CellSource(names, IntStream.range(0, rows).mapToObj(row).toList()));
    manager.executeUpToHere(id);
    assertTrue(manager.waitWhileInExecution(10, TimeUnit.MINUTES));
    return new Step((NativeNodeContainer) manager.getNodeContainer(id));
  }

  Step read(String name, String csv, int row) throws Exception {
    Files.writeString(folder.resolve("data/" + name + ".csv"), csv);
    Step reader =
        add(BASE + "io.filehandling.csv.reader.CSVTableReaderNodeFactory", 0, row)
            .file("settings/file_selection", name + ".csv");
    // A reader whose dialog was never opened knows its columns only once it has run.
    manager.executeUpToHere(reader.node().getID());
    assertTrue(manager.waitWhileInExecution(10, TimeUnit.MINUTES));
    return reader;
  }

  List<Step> steps() {
    return manager.getNodeContainers().stream()
        .map(NativeNodeContainer.class::cast)
        .map(Step::new)
        .toList();
  }

  List<Step> ourSteps() {
    return steps().stream()
        .filter(step -> step.node().getNode().getFactory().getClass().getName().startsWith(OURS))
        .toList();
  }

  Step step(String name) {
    return steps().stream()
        .filter(step -> step.node().getName().equals(name))
        .findFirst()
        .orElseThrow();
  }

  Workflow execute() {
    assertTrue(
        manager.executeAllAndWaitUntilDone(),
        () ->
            steps().stream()
                .map(step -> step.node().getName() + ": " + step.message())
                .toList()
                .toString());
    return this;
  }

  void save() throws Exception {
    manager.save(folder.toFile(), new ExecutionMonitor(), true);
  }

  @Override
  public void close() {
    WorkflowManager.ROOT.removeProject(manager.getID());
  }
}

package org.survsel.workflows;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.RowKey;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.NoDescriptionProxy;
import org.knime.core.node.NodeDescription;
import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.NodeFactory;
import org.knime.core.node.NodeModel;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.NodeView;

/** A node that gives a table of the cells that a test has made. */
final class CellSource extends NodeFactory<NodeModel> {
  private final DataTableSpec spec;
  private final List<List<DataCell>> rows;

  /** A column has the type of its first cell that is not missing. */
  CellSource(List<String> names, List<List<DataCell>> rows) {
    this.rows = rows;
    DataType[] types = new DataType[names.size()];
    Arrays.setAll(
        types,
        c ->
            rows.stream()
                .map(row -> row.get(c))
                .filter(cell -> !cell.isMissing())
                .map(DataCell::getType)
                .findFirst()
                .orElse(DoubleCell.TYPE));
    spec = new DataTableSpec(names.toArray(String[]::new), types);
  }

  @Override
  public NodeModel createNodeModel() {
    return new NodeModel(0, 1) {
      @Override
      protected DataTableSpec[] configure(DataTableSpec[] none) {
        return new DataTableSpec[] {spec};
      }

      @Override
      protected BufferedDataTable[] execute(BufferedDataTable[] none, ExecutionContext context) {
        BufferedDataContainer table = context.createDataContainer(spec);
        rows.forEach(
            row -> table.addRowToTable(new DefaultRow(RowKey.createRowKey(table.size()), row)));
        table.close();
        return new BufferedDataTable[] {table.getTable()};
      }

      @Override
      protected void loadInternals(File folder, ExecutionMonitor monitor) {}

      @Override
      protected void saveInternals(File folder, ExecutionMonitor monitor) {}

      @Override
      protected void saveSettingsTo(NodeSettingsWO settings) {}

      @Override
      protected void validateSettings(NodeSettingsRO settings) {}

      @Override
      protected void loadValidatedSettingsFrom(NodeSettingsRO settings) {}

      @Override
      protected void reset() {}
    };
  }

  @Override
  protected NodeDescription createNodeDescription() {
    return new NoDescriptionProxy(getClass());
  }

  @Override
  protected int getNrNodeViews() {
    return 0;
  }

  @Override
  public NodeView<NodeModel> createNodeView(int index, NodeModel model) {
    throw new IndexOutOfBoundsException(index);
  }

  @Override
  protected boolean hasDialog() {
    return false;
  }

  @Override
  protected NodeDialogPane createNodeDialogPane() {
    throw new UnsupportedOperationException();
  }
}

package org.survsel.knime.parameters;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnDomain;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.IntValue;
import org.knime.core.data.container.CloseableRowIterator;
import org.knime.core.data.container.filter.TableFilter;
import org.knime.core.data.def.IntCell;
import org.knime.core.node.BufferedDataTable;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.survsel.knime.table.CellKind;

/** Offers the values of the column that another option names. */
public abstract class ColumnValues implements StringChoicesProvider {
  private static final int MAX_VALUES = 100;
  private static final int ROWS_SCANNED = 100_000;

  private final Class<? extends ParameterReference<String>> reference;
  private Supplier<String> column = () -> "";

  protected ColumnValues(Class<? extends ParameterReference<String>> reference) {
    this.reference = reference;
  }

  @Override
  public void init(StateProviderInitializer initializer) {
    initializer.computeBeforeOpenDialog();
    column = initializer.computeFromValueSupplier(reference);
  }

  @Override
  public List<String> choices(NodeParametersInput input) {
    return Columns.spec(input)
        .map(spec -> spec.getColumnSpec(column.get()))
        .map(spec -> values(spec, input))
        .orElse(List.of());
  }

  /** From the domain, else from the rows, else, before the table exists, from the bounds. */
  private static List<String> values(DataColumnSpec spec, NodeParametersInput input) {
    DataColumnDomain domain = spec.getDomain();
    Optional<BufferedDataTable> table = input.getInTable(input.getInPortTypes().length - 1);
    Set<DataCell> cells = new HashSet<>();
    if (domain.hasValues()) {
      cells.addAll(domain.getValues());
    } else if (table.isPresent()) {
      int position = table.get().getDataTableSpec().findColumnIndex(spec.getName());
      try (CloseableRowIterator rows =
          table.get().filter(TableFilter.materializeCols(position)).iterator()) {
        for (int i = 0; i < ROWS_SCANNED && cells.size() < MAX_VALUES && rows.hasNext(); i++) {
          cells.add(rows.next().getCell(position));
        }
      }
    } else if (domain.getLowerBound() instanceof IntValue low
        && domain.getUpperBound() instanceof IntValue high) {
      IntStream.rangeClosed(low.getIntValue(), high.getIntValue())
          .limit(MAX_VALUES)
          .mapToObj(IntCell::new)
          .forEach(cells::add);
    }
    return cells.stream()
        .sorted(spec.getType().getComparator())
        .map(CellKind.of(spec)::text)
        .filter(Objects::nonNull)
        .toList();
  }
}

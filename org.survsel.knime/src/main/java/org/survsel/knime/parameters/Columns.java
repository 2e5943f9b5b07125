package org.survsel.knime.parameters;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.widget.OptionalWidget.DefaultValueProvider;
import org.knime.node.parameters.widget.choices.ColumnChoicesProvider;
import org.survsel.core.table.InputException;
import org.survsel.knime.table.CellKind;

/** The columns that the choosers offer. */
public final class Columns {
  private Columns() {}

  /** The node's table, which is its last input. */
  static Optional<DataTableSpec> spec(NodeParametersInput input) {
    return input.getInTableSpec(input.getInPortTypes().length - 1);
  }

  static List<DataColumnSpec> usable(DataTableSpec spec) {
    return spec.stream().filter(column -> CellKind.of(column) != CellKind.OTHER).toList();
  }

  /** Numbers, booleans, dates and text. */
  public static class Any implements ColumnChoicesProvider {
    @Override
    public List<DataColumnSpec> columnChoices(NodeParametersInput input) {
      return spec(input).map(Columns::usable).orElse(List.of());
    }
  }

  /** Numbers and durations. */
  public static final class Numeric extends Any {
    @Override
    public List<DataColumnSpec> columnChoices(NodeParametersInput input) {
      return super.columnChoices(input).stream()
          .filter(column -> CellKind.of(column).type().isNumeric())
          .toList();
    }
  }

  /** Lengths of time and dates. Text may hold either, with codes for the missing ones. */
  public static final class Times extends Any {
    @Override
    public List<DataColumnSpec> columnChoices(NodeParametersInput input) {
      return super.columnChoices(input).stream()
          .filter(column -> CellKind.of(column) != CellKind.BOOLEAN)
          .toList();
    }
  }

  /** An optional column starts empty, since a wrong guess would change the model. */
  public static final class NoneYet implements DefaultValueProvider<String> {
    @Override
    public String computeState(NodeParametersInput input) {
      return "";
    }
  }

  public static String required(String column, String role) {
    if (column == null || column.isEmpty()) {
      throw new InputException("Choose the " + role + " column in the dialog.");
    }
    return column;
  }

  public static @Nullable String optional(Optional<String> column, String role) {
    return column.map(name -> required(name, role)).orElse(null);
  }
}

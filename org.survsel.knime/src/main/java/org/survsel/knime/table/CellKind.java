package org.survsel.knime.table;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.BooleanValue;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.StringValue;
import org.knime.core.data.time.duration.DurationValue;
import org.survsel.core.table.Cells;
import org.survsel.core.table.ColumnType;

/** How the cells of a KNIME column are read. */
public enum CellKind {
  BOOLEAN(ColumnType.BOOLEAN),
  NUMBER(ColumnType.NUMBER),
  /** Read as a number of days. */
  DURATION(ColumnType.NUMBER),
  TEXT(ColumnType.TEXT),
  /** Such as lists and images, which no dialog offers. */
  OTHER(ColumnType.TEXT);

  private static final double SECONDS_PER_DAY = 86_400;

  private final ColumnType type;

  CellKind(ColumnType type) {
    this.type = type;
  }

  public static CellKind of(DataColumnSpec column) {
    DataType type = column.getType();
    if (type.isCompatible(BooleanValue.class)) {
      return BOOLEAN;
    }
    if (type.isCompatible(DoubleValue.class)) {
      return NUMBER;
    }
    if (type.isCompatible(DurationValue.class)) {
      return DURATION;
    }
    return type.isCompatible(StringValue.class) ? TEXT : OTHER;
  }

  public ColumnType type() {
    return type;
  }

  double number(DataCell cell) {
    if (cell.isMissing()) {
      return Double.NaN;
    }
    return switch (this) {
      case BOOLEAN -> ((BooleanValue) cell).getBooleanValue() ? 1 : 0;
      case NUMBER -> ((DoubleValue) cell).getDoubleValue();
      case DURATION -> days(((DurationValue) cell).getDuration());
      case TEXT, OTHER -> Cells.parse(cell.toString());
    };
  }

  private static double days(Duration duration) {
    return (duration.toSeconds() + duration.toNanosPart() / 1e9) / SECONDS_PER_DAY;
  }

  /** Null for a missing cell and for NaN. */
  public @Nullable String text(DataCell cell) {
    if (cell.isMissing()) {
      return null;
    }
    return switch (this) {
      case BOOLEAN -> Boolean.toString(number(cell) == 1);
      case NUMBER, DURATION -> Double.isNaN(number(cell)) ? null : Cells.format(number(cell));
      case TEXT -> ((StringValue) cell).getStringValue();
      case OTHER -> cell.toString();
    };
  }
}

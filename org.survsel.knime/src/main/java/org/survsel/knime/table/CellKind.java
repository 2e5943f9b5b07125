package org.survsel.knime.table;

import java.time.Duration;
import java.time.Period;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.BooleanValue;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.IntValue;
import org.knime.core.data.LongValue;
import org.knime.core.data.StringValue;
import org.knime.core.data.time.duration.DurationValue;
import org.knime.core.data.time.localdate.LocalDateValue;
import org.knime.core.data.time.localdatetime.LocalDateTimeValue;
import org.knime.core.data.time.period.PeriodValue;
import org.knime.core.data.time.zoneddatetime.ZonedDateTimeValue;
import org.survsel.core.table.Cells;
import org.survsel.core.table.ColumnType;

/** How the cells of a KNIME column are read. */
public enum CellKind {
  BOOLEAN(ColumnType.BOOLEAN),
  NUMBER(ColumnType.NUMBER),
  /** Keeps all its digits where it serves as a label. */
  LONG(ColumnType.NUMBER),
  /** Read as a number of days. */
  DURATION(ColumnType.NUMBER),
  /** Read as a number of days, with years of 365.25. */
  PERIOD(ColumnType.NUMBER),
  /** Read as ISO text. */
  DATE(ColumnType.TEXT),
  TEXT(ColumnType.TEXT),
  /** Such as lists and images, which no dialog offers. */
  OTHER(ColumnType.TEXT);

  private static final double SECONDS_PER_DAY = 86_400;

  private static final double DAYS_PER_MONTH = 365.25 / 12;

  private final ColumnType type;

  CellKind(ColumnType type) {
    this.type = type;
  }

  public static CellKind of(DataColumnSpec column) {
    DataType type = column.getType();
    if (type.isCompatible(BooleanValue.class)) {
      return BOOLEAN;
    }
    if (type.isCompatible(LongValue.class) && !type.isCompatible(IntValue.class)) {
      return LONG;
    }
    if (type.isCompatible(PeriodValue.class)) {
      return PERIOD;
    }
    if (type.isCompatible(LocalDateValue.class)
        || type.isCompatible(LocalDateTimeValue.class)
        || type.isCompatible(ZonedDateTimeValue.class)) {
      return DATE;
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
      case LONG -> (double) ((LongValue) cell).getLongValue();
      case PERIOD -> days(((PeriodValue) cell).getPeriod());
      case TEXT, DATE, OTHER -> Cells.parse(cell.toString().strip());
    };
  }

  private static double days(Period period) {
    return (12.0 * period.getYears() + period.getMonths()) * DAYS_PER_MONTH + period.getDays();
  }

  private static double days(Duration duration) {
    return (duration.toSeconds() + duration.toNanosPart() / 1e9) / SECONDS_PER_DAY;
  }

  private static String iso(DataCell cell) {
    if (cell instanceof ZonedDateTimeValue zoned) {
      return zoned.getZonedDateTime().toString();
    }
    return cell instanceof LocalDateTimeValue local
        ? local.getLocalDateTime().toString()
        : ((LocalDateValue) cell).getLocalDate().toString();
  }

  /** Null for a missing cell and for NaN. */
  public @Nullable String text(DataCell cell) {
    if (cell.isMissing()) {
      return null;
    }
    return switch (this) {
      case BOOLEAN -> Boolean.toString(number(cell) == 1);
      case LONG -> Long.toString(((LongValue) cell).getLongValue());
      case DATE -> iso(cell);
      case NUMBER, DURATION, PERIOD ->
          Double.isNaN(number(cell)) ? null : Cells.format(number(cell));
      case TEXT -> ((StringValue) cell).getStringValue();
      case OTHER -> cell.toString();
    };
  }
}

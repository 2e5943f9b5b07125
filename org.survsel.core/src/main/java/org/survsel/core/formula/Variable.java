package org.survsel.core.formula;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.survsel.core.table.Cells;
import org.survsel.core.table.ColumnType;

/**
 * A column as a model knows it.
 *
 * @param levels in sorted order; empty for a numeric covariate
 */
public record Variable(String column, ColumnType type, List<String> levels) {
  public Variable {
    Objects.requireNonNull(column, "column");
    Objects.requireNonNull(type, "type");
    levels = List.copyOf(levels);
  }

  public boolean categorical() {
    return !levels.isEmpty();
  }

  /** The level that a text stands for in a column of this type: 2.0 and 2 are one number. */
  public static String levelName(ColumnType type, String text) {
    double number = type == ColumnType.TEXT ? Double.NaN : Cells.parse(text);
    if (type == ColumnType.BOOLEAN) {
      return number == 0 || number == 1
          ? Boolean.toString(number == 1)
          : text.toLowerCase(Locale.ROOT);
    }
    return Double.isNaN(number) ? text : Cells.format(number);
  }

  /**
   * The number by which a cell may name a level, or NaN. Of texts only whole numbers count, since
   * 250.1 and 250.10 may differ.
   */
  public double numberOf(String level) {
    if (type == ColumnType.BOOLEAN) {
      return level.equals("true") ? 1 : 0;
    }
    double number = Cells.parse(level) + 0.0;
    return type != ColumnType.TEXT || (Math.abs(number) < 0x1p53 && number == Math.rint(number))
        ? number
        : Double.NaN;
  }
}

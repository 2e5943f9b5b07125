package org.survsel.core.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.survsel.core.design.Variable;
import org.survsel.core.design.Wording;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.Row;
import org.survsel.core.table.Schema;

/** A column of a table, and the position of each level that a model knows. */
record BoundColumn(Variable variable, int column, Map<String, Integer> levels) {
  static BoundColumn of(Variable variable, Schema schema) {
    Map<String, Integer> levels = new HashMap<>();
    variable.levels().forEach(level -> levels.put(level, levels.size()));
    return new BoundColumn(variable, schema.indexOf(variable.column()), levels);
  }

  static BoundColumn number(String column, Schema schema) {
    return of(new Variable(column, ColumnType.NUMBER, List.of()), schema);
  }

  /** The number, or the level's position; NaN when the cell is unusable. */
  double read(Row row) {
    if (!variable.categorical()) {
      double value = row.number(column);
      return Double.isFinite(value) ? value : Double.NaN;
    }
    String text = row.text(column);
    Integer level = text == null ? null : levels.get(Variable.levelName(variable.type(), text));
    return level == null ? Double.NaN : level;
  }

  String fault(Row row) {
    String cause =
        variable.categorical()
            ? "a level that the model has not seen"
            : "a value that is not a finite number";
    return (row.text(column) == null ? "a missing value" : cause)
        + " in "
        + Wording.quote(variable.column());
  }
}

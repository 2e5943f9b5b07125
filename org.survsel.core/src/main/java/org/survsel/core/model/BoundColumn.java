package org.survsel.core.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.survsel.core.cells.TextColumns;
import org.survsel.core.formula.MissingCodes;
import org.survsel.core.formula.Roles;
import org.survsel.core.formula.Variable;
import org.survsel.core.message.Wording;
import org.survsel.core.table.Cells;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.Row;
import org.survsel.core.table.Schema;

/**
 * A column of a table, and the position of each level that a model knows.
 *
 * @param byNumber the levels, by the number that they alone stand for
 */
record BoundColumn(
    Variable variable,
    int column,
    Map<String, Integer> levels,
    Map<Double, Integer> byNumber,
    MissingCodes.OfColumn codes) {

  private static final int SEVERAL = -1;

  static BoundColumn of(Variable variable, Schema schema, Roles roles) {
    Map<String, Integer> levels = new HashMap<>();
    Map<Double, Integer> byNumber = new HashMap<>();
    for (String level : variable.levels()) {
      double number = variable.numberOf(level);
      if (!Double.isNaN(number)) {
        byNumber.merge(number, levels.size(), (one, other) -> SEVERAL);
      }
      levels.put(level, levels.size());
    }
    return new BoundColumn(
        variable,
        schema.indexOf(variable.column()),
        levels,
        byNumber,
        roles.recording().missingCodes().of(variable.column()));
  }

  static BoundColumn number(String column, Schema schema, Roles roles) {
    return of(new Variable(column, ColumnType.NUMBER, List.of()), schema, roles);
  }

  /** The number, or the level's position; NaN when the cell is unusable. */
  double read(Row row) {
    if (!variable.categorical()) {
      double value = row.number(column);
      if (Double.isNaN(value)) {
        value = TextColumns.number(Objects.requireNonNullElse(row.text(column), ""));
      }
      return Double.isFinite(value) && !codes.marks(value) ? value : Double.NaN;
    }
    String text = row.text(column);
    if (text == null) {
      return Double.NaN;
    }
    Integer level = levels.getOrDefault(text, levels.get(Cells.stripped(text)));
    int position =
        level == null ? byNumber.getOrDefault(TextColumns.number(text) + 0.0, SEVERAL) : level;
    return position == SEVERAL ? Double.NaN : position;
  }

  boolean isMissing(Row row) {
    String text = row.text(column);
    return text == null
        || codes.marks(Cells.stripped(text))
        || Cells.isMissingLevel(text)
        || (variable.type() != ColumnType.TEXT && Cells.isMissingNumber(text));
  }

  String fault(Row row) {
    String cause =
        variable.categorical()
            ? "a level that the model has not seen"
            : "a value that is not a finite number";
    return (isMissing(row) ? "a missing value" : cause) + " in " + Wording.quote(variable.column());
  }
}

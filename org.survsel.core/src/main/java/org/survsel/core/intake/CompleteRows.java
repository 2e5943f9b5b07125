package org.survsel.core.intake;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.survsel.core.checks.DroppedOutcomes;
import org.survsel.core.formula.Roles;
import org.survsel.core.message.Require;
import org.survsel.core.message.Task;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Message;
import org.survsel.core.table.Setting;
import org.survsel.core.table.Table;

/** Finds the rows that can be used, and accounts for the others. */
final class CompleteRows {
  private static final double ROUNDING = 1e-12;
  private static final double COSTLY_SHARE = 0.05;

  private CompleteRows() {}

  /** With {@code imputable} the user is told what imputation would keep. */
  static int[] of(
      Table table,
      List<Column> columns,
      Roles roles,
      boolean failOnMissing,
      boolean imputable,
      Task task) {
    Require.that(table.rowCount() > 0, "The table has no rows.");
    Warnings warnings = task.warnings();
    boolean[] dropped = new boolean[table.rowCount()];
    List<String> incomplete = new ArrayList<>();
    List<String> counts = new ArrayList<>();
    for (Column column : columns) {
      task.workers().checkCancelled();
      int missing = markMissing(column, failOnMissing, dropped);
      if (missing > 0) {
        incomplete.add(column.name());
        counts.add(Wording.quote(column.name()) + " (" + missing + ")");
      }
    }
    int[] complete = Vectors.where(dropped.length, row -> !dropped[row]);
    if (complete.length < dropped.length) {
      String cells = Wording.list(counts);
      Message message =
          Message.of(
                  complete.length == 0
                      ? "Every row has a missing value. Missing cells by column: " + cells + "."
                      : "Dropped "
                          + (dropped.length - complete.length)
                          + " of "
                          + dropped.length
                          + " rows for missing values in "
                          + cells
                          + ".")
              .about(incomplete);
      int kept = imputable ? keptByImputing(table, roles, dropped) : 0;
      if (kept > COSTLY_SHARE * dropped.length) {
        message = message.mendedBy("Imputation would keep " + kept + " of them.", Setting.IMPUTE);
      } else if (complete.length == 0) {
        message = message.mendedBy("Leave out the emptiest columns.");
      }
      Require.that(complete.length > 0, message);
      DroppedOutcomes.check(table, roles, dropped, cells, warnings);
      warnings.add(message);
    }
    String weights = roles.weights();
    String start = roles.start();
    int[] weighted =
        weights == null ? complete : withWeight(table.column(weights), complete, warnings);
    return start == null
        ? weighted
        : withLength(table.column(start), table.column(roles.time()), weighted, warnings);
  }

  private static int keptByImputing(Table table, Roles roles, boolean[] dropped) {
    List<Column> needed = roles.neverImputed().stream().map(table::column).toList();
    return Vectors.where(
            dropped.length,
            row -> dropped[row] && needed.stream().noneMatch(column -> column.isMissing(row)))
        .length;
  }

  /** A row that ends as it starts is never at risk. */
  private static int[] withLength(Column start, Column time, int[] rows, Warnings warnings) {
    IntPredicate empty =
        row -> Math.abs(time.number(row) - start.number(row)) <= ROUNDING * time.number(row);
    int[] kept = Arrays.stream(rows).filter(empty.negate()).toArray();
    String cause = Wording.quote(start.name()) + " equals " + Wording.quote(time.name());
    Require.that(kept.length > 0, "Every row has zero length: " + cause + ".");
    if (kept.length < rows.length) {
      warnings.note(
          "Dropped "
              + Wording.count(rows.length - kept.length, "row")
              + " of zero length, where "
              + cause
              + ".");
    }
    return kept;
  }

  private static int markMissing(Column column, boolean failOnMissing, boolean[] dropped) {
    int missing = 0;
    for (int row = 0; row < dropped.length; row++) {
      if (column.isMissing(row)) {
        if (failOnMissing) {
          throw new InputException(
              Wording.cell(column.name(), row, "the value is missing.")
                  .mendedBy("Fill it in, or choose to drop rows with missing values."));
        }
        dropped[row] = true;
        missing++;
      }
    }
    return missing;
  }

  private static int[] withWeight(Column weights, int[] rows, Warnings warnings) {
    int[] kept = Arrays.stream(rows).filter(row -> weights.number(row) != 0).toArray();
    if (kept.length == 0) {
      throw new InputException(
          "Every weight in column " + Wording.quote(weights.name()) + " is 0.");
    }
    if (kept.length < rows.length) {
      warnings.note(
          "Dropped "
              + Wording.count(rows.length - kept.length, "row")
              + " with weight 0 in "
              + Wording.quote(weights.name())
              + ".");
    }
    return kept;
  }
}

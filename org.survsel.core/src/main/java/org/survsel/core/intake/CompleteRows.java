package org.survsel.core.intake;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.survsel.core.checks.DroppedOutcomes;
import org.survsel.core.formula.Roles;
import org.survsel.core.message.Require;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.table.Column;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Table;

/** Finds the rows that can be used, and accounts for the others. */
final class CompleteRows {
  private static final double ROUNDING = 1e-12;
  private static final double COSTLY_SHARE = 0.05;

  private CompleteRows() {}

  static int[] of(
      Table table,
      List<Column> columns,
      Roles roles,
      boolean failOnMissing,
      List<String> warnings,
      Workers workers) {
    if (table.rowCount() == 0) {
      throw new InputException("The table has no rows.");
    }
    boolean[] dropped = new boolean[table.rowCount()];
    List<String> missingByColumn = new ArrayList<>();
    for (Column column : columns) {
      workers.checkCancelled();
      int missing = markMissing(column, failOnMissing, dropped);
      if (missing > 0) {
        missingByColumn.add(Wording.quote(column.name()) + " (" + missing + ")");
      }
    }
    int[] complete = Vectors.where(dropped.length, row -> !dropped[row]);
    if (complete.length == 0) {
      throw new InputException(
          "Every row has a missing value. Missing cells by column: "
              + Wording.list(missingByColumn)
              + ". Leave out the emptiest columns."
              + imputationAdvice(table, roles, dropped));
    }
    if (complete.length < dropped.length) {
      DroppedOutcomes.check(table, roles, dropped, Wording.list(missingByColumn), warnings);
      warnings.add(
          "Dropped "
              + (dropped.length - complete.length)
              + " of "
              + dropped.length
              + " rows for missing values in "
              + Wording.list(missingByColumn)
              + "."
              + imputationAdvice(table, roles, dropped));
    }
    String weights = roles.weights();
    String start = roles.start();
    int[] weighted =
        weights == null ? complete : withWeight(table.column(weights), complete, warnings);
    return start == null
        ? weighted
        : withLength(table.column(start), table.column(roles.time()), weighted, warnings);
  }

  private static String imputationAdvice(Table table, Roles roles, boolean[] dropped) {
    List<Column> needed = roles.plainColumns().stream().map(table::column).toList();
    int imputable =
        Vectors.where(
                dropped.length,
                row -> dropped[row] && needed.stream().noneMatch(column -> column.isMissing(row)))
            .length;
    return imputable > COSTLY_SHARE * dropped.length
        ? " Imputation in the Cox Learner or the Penalized Path (--missing impute) would keep "
            + imputable
            + " of them."
        : "";
  }

  /** A row that ends as it starts is never at risk. */
  private static int[] withLength(Column start, Column time, int[] rows, List<String> warnings) {
    IntPredicate empty =
        row -> Math.abs(time.number(row) - start.number(row)) <= ROUNDING * time.number(row);
    int[] kept = Arrays.stream(rows).filter(empty.negate()).toArray();
    String cause = Wording.quote(start.name()) + " equals " + Wording.quote(time.name());
    Require.that(kept.length > 0, "Every row has zero length: " + cause + ".");
    if (kept.length < rows.length) {
      warnings.add(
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
              Wording.cell(column.name(), row)
                  + "the value is missing. Fill it in, or choose to drop rows with missing"
                  + " values.");
        }
        dropped[row] = true;
        missing++;
      }
    }
    return missing;
  }

  private static int[] withWeight(Column weights, int[] rows, List<String> warnings) {
    int[] kept = Arrays.stream(rows).filter(row -> weights.number(row) != 0).toArray();
    if (kept.length == 0) {
      throw new InputException(
          "Every weight in column " + Wording.quote(weights.name()) + " is 0.");
    }
    if (kept.length < rows.length) {
      warnings.add(
          "Dropped "
              + Wording.count(rows.length - kept.length, "row")
              + " with weight 0 in "
              + Wording.quote(weights.name())
              + ".");
    }
    return kept;
  }
}

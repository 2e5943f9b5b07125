package org.survsel.core.findings;

import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Term;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Row;

/**
 * A value that a column is set to.
 *
 * @param number NaN for the level of a category
 */
public record CovariateValue(String text, double number) {
  public static CovariateValue of(double number) {
    return new CovariateValue(Cells.format(number), number);
  }

  public static CovariateValue ofLevel(String level) {
    return new CovariateValue(level, Double.NaN);
  }

  public double of(Term.Part part) {
    return part.level() == null ? part.at(number) : (text.equals(part.level()) ? 1 : 0);
  }

  /** A row in which one column has this value. */
  public Row in(Row row, int column) {
    return new Row() {
      @Override
      public double number(int c) {
        return c == column ? number : row.number(c);
      }

      @Override
      public @Nullable String text(int c) {
        return c == column ? text : row.text(c);
      }
    };
  }
}

package org.survsel.core.findings;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The one answer for a column or an interaction. What is not known is NaN.
 *
 * @param candidate whether a selection could have dropped it
 * @param pValue that of its interval if it has just one, and else Wald's of all its terms
 * @param adjusted the same, allowing for the other candidates and for the forms that it could have
 *     had
 * @param proportional the p-value of the test that its ratio stays the same over time
 * @param frequency the share of subsamples in which it was selected
 * @param held the columns that it interacts with, each where it stays
 */
public record ColumnFinding(
    String column,
    Form form,
    boolean selected,
    boolean candidate,
    List<Effect> effects,
    double pValue,
    double adjusted,
    double proportional,
    double frequency,
    Map<String, CovariateValue> held) {
  public static final double SIGNIFICANT = 0.05;

  ColumnFinding adjustedTo(double p) {
    return new ColumnFinding(
        column, form, selected, candidate, effects, pValue, p, proportional, frequency, held);
  }

  /** Whether one comparison says all, so that it has the column's p-value. */
  public boolean isSingle() {
    return isSingle(form, effects);
  }

  static boolean isSingle(Form form, List<Effect> effects) {
    return effects.size() == 1 && form != Form.CURVE && form != Form.SMOOTH;
  }

  /** The p-value that a reader should go by. */
  public double evidence() {
    return Double.isNaN(adjusted) ? pValue : adjusted;
  }

  public boolean significant() {
    return evidence() < SIGNIFICANT;
  }

  /**
   * Its lines in a table: the column if it has several comparisons, the reference level, and each
   * comparison.
   */
  public List<FindingRow> rows() {
    List<FindingRow> rows = new ArrayList<>();
    if (!isSingle()) {
      rows.add(new FindingRow(this, FindingRow.Kind.COLUMN, null));
    }
    if (form == Form.LEVELS && !effects.isEmpty()) {
      rows.add(new FindingRow(this, FindingRow.Kind.REFERENCE, effects.get(0)));
    }
    effects.forEach(effect -> rows.add(new FindingRow(this, FindingRow.Kind.EFFECT, effect)));
    return rows;
  }
}

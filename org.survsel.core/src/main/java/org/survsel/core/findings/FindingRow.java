package org.survsel.core.findings;

import org.jspecify.annotations.Nullable;
import org.survsel.core.model.Contrast;

/**
 * A line of the table of findings, wherever that is shown.
 *
 * @param effect null for the line of the column; for that of the reference, a comparison with it
 */
public record FindingRow(ColumnFinding finding, Kind kind, @Nullable Effect effect) {
  /** What a line stands for. */
  public enum Kind {
    COLUMN,
    REFERENCE,
    EFFECT
  }

  /** Whether it is the one line of its column that has the column's tests. */
  public boolean hasVerdict() {
    return kind == Kind.COLUMN || (kind == Kind.EFFECT && finding.isSingle());
  }

  public Contrast value() {
    if (effect == null) {
      return new Contrast(Double.NaN, Double.NaN, Double.NaN, finding.pValue());
    }
    return kind == Kind.REFERENCE ? Contrast.withoutLimits(0) : effect.value();
  }

  public double adjusted() {
    return hasVerdict() ? finding.adjusted() : Double.NaN;
  }

  public double proportional() {
    return hasVerdict() ? finding.proportional() : Double.NaN;
  }

  /** Null unless it compares two values of one column. */
  public @Nullable CovariateChange change() {
    return effect != null && kind == Kind.EFFECT && effect.changes().size() == 1
        ? effect.change()
        : null;
  }
}

package org.survsel.core.report;

import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Term;
import org.survsel.core.inference.Estimates;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.Contrast;
import org.survsel.core.selection.Inference;
import org.survsel.core.selection.ShapeSummary;

/**
 * A line of a model's table of effects. What does not apply is NaN or empty.
 *
 * @param effect the column or interaction that it belongs to
 * @param term null for a test of several terms, and for a column as a whole
 * @param value on the scale of the coefficients
 * @param adjusted the p-value that allows for the number of candidates
 * @param column null unless the line stands for a column of a model with shapes
 */
record EffectRow(
    String effect,
    String name,
    @Nullable Term term,
    Contrast value,
    double adjusted,
    boolean selected,
    String note,
    ShapeSummary.@Nullable ColumnShape column) {

  static EffectRow of(Coefficient each, boolean withInterval) {
    return new EffectRow(
        each.term().effect(),
        each.term().name(),
        each.term(),
        withInterval
            ? new Contrast(each.estimate(), each.lower(), each.upper(), each.pValue())
            : withoutInterval(each.estimate()),
        Double.NaN,
        each.selected(),
        each.note(),
        null);
  }

  /** {@code coefficient} is null for a joint test. */
  static EffectRow of(Inference.Entry entry, @Nullable Coefficient coefficient) {
    Estimates.Interval interval = entry.interval();
    Term term = coefficient == null ? null : coefficient.term();
    return new EffectRow(
        term == null ? entry.term().replaceFirst("@change$", "") : term.effect(),
        entry.term(),
        term,
        new Contrast(entry.estimate(), interval.lower(), interval.upper(), interval.pValue()),
        entry.adjusted(),
        entry.selected(),
        "",
        null);
  }

  static Contrast withoutInterval(double estimate) {
    return new Contrast(estimate, Double.NaN, Double.NaN, Double.NaN);
  }

  boolean isShaped() {
    return term != null && term.parts().stream().anyMatch(part -> part.shape() != null);
  }

  /** The p-value that a reader should go by. */
  double evidence() {
    return Double.isNaN(adjusted) ? value.pValue() : adjusted;
  }

  ShapeSummary.@Nullable Numbers numbers() {
    return column == null ? null : column.numbers();
  }

  boolean isOfLevel() {
    return term != null && term.parts().stream().allMatch(part -> part.level() != null);
  }
}

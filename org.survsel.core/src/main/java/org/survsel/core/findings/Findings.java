package org.survsel.core.findings;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Labels;
import org.survsel.core.formula.Term;
import org.survsel.core.inference.ChiSquare;
import org.survsel.core.model.Contrast;
import org.survsel.core.model.EffectScale;

/**
 * What a model says of each column, for one kind of event. Every page, figure and table of effects
 * shows these, and computes none of its own.
 *
 * @param cause names the event where a model has several; else empty
 * @param columns in the model's order
 * @param curves of the selected columns that have a logarithm or a curve
 * @param proportionality the test of each selected column, then of all; empty where there is none
 * @param subsamples behind the frequencies
 */
public record Findings(
    String cause,
    Labels labels,
    EffectScale scale,
    double level,
    Basis basis,
    List<ColumnFinding> columns,
    List<Curve> curves,
    List<ChiSquare> proportionality,
    int subsamples) {
  /** A selected column is firm if so many subsamples select it too. */
  private static final double FIRM = 0.6;

  /** What the estimates and their intervals come from. */
  public enum Basis {
    /** The model, which has selected nothing. */
    MODEL,
    /** The model with all candidates. */
    FULL_MODEL,
    SPLITTING,
    /** The selected model, as if its columns had been fixed in advance. */
    SELECTED_MODEL,
    /** The model's own estimates, on which a penalty pulls. They have no intervals. */
    SHRUNKEN;

    public boolean selects() {
      return this != MODEL;
    }

    public boolean allowsForSelection() {
      return this == FULL_MODEL || this == SPLITTING;
    }
  }

  /**
   * A column's effect against its median, from the same estimates as its lines in the table.
   *
   * @param rug some quantiles of the column
   */
  public record Curve(
      String column,
      Term.@Nullable Period period,
      double median,
      double[] x,
      List<Contrast> values,
      double[] rug) {
    /** As in the table curves. */
    public String name() {
      return period == null ? column : column + period.name();
    }
  }

  public List<FindingRow> rows() {
    return columns.stream().flatMap(each -> each.rows().stream()).toList();
  }

  public Findings only(Predicate<String> wanted) {
    return new Findings(
        cause,
        labels,
        scale,
        level,
        basis,
        columns.stream().filter(each -> wanted.test(each.column())).toList(),
        curves,
        proportionality,
        subsamples);
  }

  public Optional<ColumnFinding> of(String column) {
    return columns.stream().filter(each -> each.column().equals(column)).findFirst();
  }

  /**
   * The selected candidates that other samples of the same subjects often do without, the least
   * firm first.
   */
  public List<ColumnFinding> unstable() {
    return columns.stream()
        .filter(each -> each.selected() && each.candidate() && each.frequency() < FIRM)
        .sorted(Comparator.comparingDouble(ColumnFinding::frequency))
        .toList();
  }

  /** As users read it: a ratio, or the additive model's difference. */
  public Contrast shown(Contrast value) {
    return scale.multiplicative() ? value.exponentiated() : value;
  }
}

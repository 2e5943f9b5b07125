package org.survsel.core.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.survsel.core.findings.ColumnFinding;
import org.survsel.core.findings.CovariateChange;
import org.survsel.core.findings.CovariateValue;
import org.survsel.core.findings.Effect;
import org.survsel.core.findings.FindingRow;
import org.survsel.core.findings.Findings;
import org.survsel.core.findings.Form;
import org.survsel.core.formula.Labels;
import org.survsel.core.formula.Term;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Contrast;
import org.survsel.core.model.EffectScale;

/** The words and digits of a line of findings, the same in every table, figure and sentence. */
public final class FindingText {
  private FindingText() {}

  /** Such as 1.34 (0.89 to 2.02). */
  public static String cell(FindingRow row, EffectScale scale) {
    return switch (row.kind()) {
      case COLUMN ->
          row.finding().effects().isEmpty() && !row.finding().selected() ? "not selected" : "";
      case REFERENCE -> "reference";
      case EFFECT -> effect(row.value(), scale);
    };
  }

  public static String effect(Contrast value, EffectScale scale) {
    return Double.isNaN(value.estimate())
        ? "not estimable"
        : Digits.withInterval(value, scale.multiplicative());
  }

  /**
   * The level of a category with its period, as far as there are any. An interaction has no other
   * name than what it compares.
   */
  public static String level(FindingRow row) {
    Effect effect = row.effect();
    if (effect == null) {
      return "";
    }
    if (row.kind() == FindingRow.Kind.REFERENCE) {
      return effect.change().from().text();
    }
    return effect.changes().size() > 1 ? compared(row, Labels.NONE) : effect.change().level();
  }

  /** Such as 61 vs 46. */
  public static String compared(FindingRow row, Labels labels) {
    Effect effect = row.effect();
    if (effect == null) {
      return row.finding().effects().isEmpty() ? "" : whole(row.finding());
    }
    if (row.kind() == FindingRow.Kind.REFERENCE) {
      return labels.level(effect.change().column(), level(row));
    }
    return effect.changes().stream()
        .map(change -> compared(change, labels))
        .collect(Collectors.joining(", by "));
  }

  private static String whole(ColumnFinding finding) {
    if (finding.effects().get(0).change().period() != null) {
      return "all periods";
    }
    return switch (finding.form()) {
      case LEVELS -> "all levels";
      case INTERACTION -> "all its terms";
      default -> "whole curve";
    };
  }

  static String compared(CovariateChange change, Labels labels) {
    String column = change.column();
    String to = change.to().text();
    String from = change.from().text();
    boolean levels =
        Double.isNaN(change.to().number())
            || (labels.hasLevel(column, to) && labels.hasLevel(column, from));
    String values =
        levels
            ? labels.level(column, to) + " vs " + labels.level(column, from)
            : (Wording.apart(change.to().number(), " vs ", change.from().number())
                    + " "
                    + labels.unit(column))
                .strip();
    Term.Period period = change.period();
    return values + (period == null ? "" : ", time " + period.name().substring(1));
  }

  /** A level's label, or a number with its unit. */
  static String value(String column, CovariateValue value, Labels labels) {
    return Double.isNaN(value.number())
        ? labels.level(column, value.text())
        : labels.amount(column, Digits.number(value.number()));
  }

  /** For a line that stands alone, as in a forest plot. */
  static String name(FindingRow row, Labels labels) {
    return labels.column(row.finding().column()) + ": " + compared(row, labels);
  }

  public static String note(FindingRow row, Labels labels) {
    List<String> notes = new ArrayList<>();
    Effect effect = row.effect();
    if (effect != null && row.kind() == FindingRow.Kind.EFFECT) {
      notes.add(
          effect.changes().size() > 1
              ? "how the second column changes the effect of the first"
              : "");
      notes.add(effect.note());
      notes.add(held(row.finding(), labels));
    }
    return notes.stream().filter(note -> !note.isEmpty()).collect(Collectors.joining("; "));
  }

  static String held(ColumnFinding finding, Labels labels) {
    List<String> values = new ArrayList<>();
    finding
        .held()
        .forEach(
            (column, value) ->
                values.add(labels.column(column) + " = " + value(column, value, labels)));
    return values.isEmpty() ? "" : "at " + String.join(" and ", values);
  }

  static String form(Form form) {
    return switch (form) {
      case LOG -> "logarithm";
      case SMOOTH -> "smooth curve";
      case LEVELS, INTERACTION -> "";
      case LINE, CURVE -> Wording.word(form);
    };
  }

  /** What the intervals come from, and what they allow for. */
  static String basis(Findings.Basis basis) {
    String adjusted =
        " An adjusted p below 0.05 marks a factor that chance does not explain, however many"
            + " factors and shapes were tried.";
    String ask = " For intervals that allow for the selection, ask for inference.";
    return switch (basis) {
      case MODEL -> "";
      case FULL_MODEL ->
          "Each interval holds whether or not its factor was selected, and comes from the model"
              + " with all candidates."
              + adjusted;
      case SPLITTING ->
          "Each interval holds whether or not its factor was selected, and comes from repeated"
              + " splitting of the subjects."
              + adjusted;
      case SELECTED_MODEL ->
          "The intervals ignore the selection, so they look more certain than they are." + ask;
      case SHRUNKEN ->
          "The penalty pulls the effects towards none, so they have no intervals." + ask;
    };
  }

  /** Empty at the usual level. */
  static String level(double level) {
    return level == 1 - Digits.SIGNIFICANT
        ? ""
        : "A "
            + Digits.percent(level)
            + " interval shows an effect where p is below "
            + Digits.number(1 - level)
            + ", but a factor counts as found below 0.05.";
  }
}

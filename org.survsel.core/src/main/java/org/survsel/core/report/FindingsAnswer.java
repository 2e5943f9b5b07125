package org.survsel.core.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.survsel.core.findings.ColumnFinding;
import org.survsel.core.findings.FindingRow;
import org.survsel.core.findings.Findings;
import org.survsel.core.findings.Form;
import org.survsel.core.message.Wording;

/** What a learner has found, in three plain statements. */
record FindingsAnswer(
    Findings findings, String subjects, long events, double concordance, String event) {
  private static final int MOST_NAMED = 5;

  List<String> sentences() {
    List<ColumnFinding> found = found(findings);
    Optional<FindingRow> clearest =
        findings.basis() == Findings.Basis.SHRUNKEN ? Optional.empty() : clearest(found);
    return List.of(
        basis() + instability(),
        directions(found) + untested() + doubts(),
        clearest.map(this::sentenceOf).orElseGet(this::ranking));
  }

  /** The clearest first or, where nothing is tested, the largest. */
  static List<ColumnFinding> found(Findings findings) {
    if (findings.basis() == Findings.Basis.SHRUNKEN) {
      ToDoubleFunction<ColumnFinding> size =
          each ->
              each.effects().stream()
                  .mapToDouble(effect -> Math.abs(effect.value().estimate()))
                  .max()
                  .orElse(0);
      return findings.columns().stream()
          .filter(each -> each.selected() && each.form() != Form.SMOOTH)
          .sorted(Comparator.comparingDouble(size).reversed())
          .toList();
    }
    return findings.columns().stream()
        .filter(ColumnFinding::significant)
        .sorted(
            Comparator.comparingDouble(ColumnFinding::evidence)
                .thenComparingDouble(ColumnFinding::pValue))
        .toList();
  }

  /**
   * Of the first column that has one, its comparison with the smallest p-value, if that is clear
   * too.
   */
  static Optional<FindingRow> clearest(List<ColumnFinding> found) {
    return found.stream()
        .limit(1)
        .flatMap(each -> each.rows().stream())
        .filter(
            row ->
                row.kind() == FindingRow.Kind.EFFECT && row.value().pValue() < Digits.SIGNIFICANT)
        .min(Comparator.comparingDouble(row -> row.value().pValue()));
  }

  private String names(List<ColumnFinding> columns) {
    return Wording.series(
        findings.labels().columns(columns.stream().map(ColumnFinding::column).toList()),
        MOST_NAMED);
  }

  /** Those that a count of the selected columns is about. */
  static List<ColumnFinding> plainColumns(Findings findings) {
    return findings.columns().stream()
        .filter(each -> each.form() != Form.INTERACTION && each.form() != Form.SMOOTH)
        .toList();
  }

  private List<ColumnFinding> smooth() {
    return findings.columns().stream()
        .filter(each -> each.form() == Form.SMOOTH && each.selected())
        .toList();
  }

  private String basis() {
    List<ColumnFinding> smooth = smooth();
    String curves =
        smooth.isEmpty()
            ? ""
            : ", beside " + (smooth.size() == 1 ? "a curve" : "curves") + " of " + names(smooth);
    List<ColumnFinding> columns = plainColumns(findings);
    long kept = columns.stream().filter(ColumnFinding::selected).count();
    return findings.basis().selects()
        ? "From "
            + subjects
            + ", the selection kept "
            + (kept == 0 ? "none" : kept)
            + " of "
            + Wording.count(columns.size(), "column")
            + curves
            + "."
        : "The model rests on "
            + subjects
            + ", and has "
            + Wording.count(columns.size(), "column")
            + curves
            + ".";
  }

  private String instability() {
    List<ColumnFinding> unstable = findings.unstable();
    if (!unstable.isEmpty()) {
      String share = Digits.share(unstable.get(unstable.size() - 1).frequency());
      return " The selection is unstable: "
          + (unstable.size() == 1 ? "only " : "at most ")
          + share
          + " of "
          + Wording.count(findings.subsamples(), "subsample")
          + " kept "
          + (unstable.size() == 1 ? "" : "each of ")
          + names(unstable)
          + ".";
    }
    List<ColumnFinding> columns = plainColumns(findings);
    long kept = columns.stream().filter(ColumnFinding::selected).count();
    boolean doubtful =
        findings.subsamples() == 0 && kept > 0 && kept < columns.size() && columns.size() > events;
    return doubtful
        ? " With more columns than events the selection is likely to be unstable; ask for"
            + " subsamples to see how firm it is."
        : "";
  }

  /** What the subject does with a column, in the words that stand before its name. */
  private static String relation(ColumnFinding finding) {
    if (finding.form() == Form.INTERACTION
        || finding.effects().stream().anyMatch(effect -> effect.change().period() != null)) {
      return "depends in a less simple way on ";
    }
    if (finding.isSingle()) {
      return finding.effects().get(0).value().estimate() > 0 ? "rises with " : "falls with ";
    }
    return finding.form() == Form.LEVELS ? "differs between the levels of " : "follows a curve in ";
  }

  private String directions(List<ColumnFinding> found) {
    if (found.isEmpty()) {
      return nothing();
    }
    Map<String, List<String>> byRelation = new LinkedHashMap<>();
    for (ColumnFinding each : found) {
      String to =
          each.isSingle() && each.form() != Form.INTERACTION
              ? each.effects().get(0).change().to().text()
              : "";
      boolean ofLevel =
          each.isSingle()
              && (each.form() == Form.LEVELS || findings.labels().hasLevel(each.column(), to));
      String name =
          (ofLevel
                  ? findings.labels().named(each.column(), to)
                  : findings.labels().column(each.column()))
              + (each.held().isEmpty()
                  ? ""
                  : " (" + FindingText.held(each, findings.labels()) + ")")
              + (each.selected() ? "" : " (not selected)");
      byRelation.computeIfAbsent(relation(each), relation -> new ArrayList<>()).add(name);
    }
    List<String> parts = new ArrayList<>();
    byRelation.forEach(
        (relation, names) -> parts.add(relation + Wording.series(names, MOST_NAMED)));
    String start =
        switch (findings.basis()) {
          case MODEL -> "Going by p-values below 0.05";
          case FULL_MODEL, SPLITTING -> "Going by adjusted p-values below 0.05";
          case SELECTED_MODEL -> "Going by p-values below 0.05, which ignore the selection";
          case SHRUNKEN -> "In the selected model";
        };
    return start
        + ", the "
        + findings.scale().raises()
        + " "
        + event
        + " "
        + String.join("; it ", parts)
        + ".";
  }

  private String nothing() {
    String linear = smooth().isEmpty() ? "" : "linear ";
    if (findings.columns().stream().allMatch(each -> Double.isNaN(each.pValue()))) {
      return findings.basis().selects()
          ? "No " + linear + "effect was tested, so this does not show that no column matters."
          : "It has no " + linear + "effects that could be tested.";
    }
    boolean several = findings.basis().allowsForSelection() && findings.columns().size() > 1;
    return "No "
        + linear
        + "effect stands out from chance"
        + (several ? " beside the others" : "")
        + ", which does not show that there is none."
        + (several ? " Survival Effects tests each column alone." : "");
  }

  private String doubts() {
    List<ColumnFinding> weak =
        findings.columns().stream()
            .filter(
                each ->
                    each.selected() && each.candidate() && each.adjusted() >= Digits.SIGNIFICANT)
            .toList();
    return weak.isEmpty()
        ? ""
        : " The selection kept "
            + names(weak)
            + (found(findings).isEmpty() ? "" : " too")
            + ", but among so many candidates that could be chance.";
  }

  private String sentenceOf(FindingRow row) {
    String held = FindingText.held(row.finding(), findings.labels());
    boolean ratios = findings.scale().multiplicative();
    return "The clearest "
        + (smooth().isEmpty() ? "" : "linear ")
        + "effect is that of "
        + findings.labels().column(row.finding().column())
        + ", with a "
        + findings.scale().noun()
        + " of "
        + Digits.effect(row.value().estimate(), row.value(), ratios)
        + " for "
        + FindingText.compared(row, findings.labels())
        + (held.isEmpty() ? "" : " " + held)
        + " ("
        + Digits.percent(findings.level())
        + " interval "
        + Digits.interval(row.value(), ratios)
        + (findings.basis() == Findings.Basis.SELECTED_MODEL
            ? ", which ignores the selection)."
            : ").");
  }

  private String ranking() {
    if (findings.columns().stream().noneMatch(ColumnFinding::selected)
        && Math.abs(concordance - 0.5) < 1e-9) {
      return "The model is empty, so it ranks no subject above another.";
    }
    return Double.isNaN(concordance)
        ? "The Survival Validator tells how well the model predicts."
        : "On its own training rows the model puts "
            + Digits.share(concordance)
            + " of the pairs of subjects in the right order, where chance gives 50%.";
  }

  private String untested() {
    List<ColumnFinding> smooth = smooth();
    return smooth.isEmpty()
        ? ""
        : " That leaves out "
            + names(smooth)
            + ", since a smooth curve has no test as a whole; the table compares values along it.";
  }
}

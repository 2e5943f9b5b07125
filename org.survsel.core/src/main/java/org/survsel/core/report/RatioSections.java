package org.survsel.core.report;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.survsel.core.effects.EffectsAnalysis;
import org.survsel.core.effects.Ratio;
import org.survsel.core.findings.ColumnFinding;
import org.survsel.core.findings.FindingRow;
import org.survsel.core.findings.Findings;
import org.survsel.core.findings.Form;
import org.survsel.core.message.Wording;
import org.survsel.core.model.EffectScale;
import org.survsel.core.recipe.InferenceRule;

/**
 * What the page of the Survival Effects says of the findings, beside what each column gives alone.
 */
record RatioSections(EffectsAnalysis all) {
  private static final int MOST_COLUMNS = 40;
  private static final int FEWEST_COLUMNS = 10;

  private Findings findings() {
    return all.findings();
  }

  /**
   * Those that the learner lists, the exposure, and as far as there is room the clearest of the
   * others alone.
   */
  private Set<String> listed() {
    Set<String> names = new LinkedHashSet<>();
    new FindingsSections(findings(), "").listed().forEach(each -> names.add(each.column()));
    Stream.ofNullable(all.plan().exposure()).forEach(names::add);
    for (Ratio each :
        all.ratios().stream()
            .sorted(Comparator.comparingDouble(ratio -> ratio.crude().pValue()))
            .toList()) {
      if (names.size()
          < (each.falseDiscovery() < Digits.SIGNIFICANT ? MOST_COLUMNS : FEWEST_COLUMNS)) {
        names.add(each.adjusted().finding().column());
      }
    }
    return names;
  }

  /** The clearest first. */
  private List<Ratio> associated() {
    return all.ratios().stream()
        .filter(each -> each.falseDiscovery() < Digits.SIGNIFICANT)
        .sorted(Comparator.comparingDouble(each -> each.crude().pValue()))
        .toList();
  }

  Section table() {
    Set<String> listed = listed();
    EffectScale scale = findings().scale();
    String level = " (" + Digits.percent(findings().level()) + " CI)";
    List<String> smooth = all.model().roles().smooth();
    String note =
        FindingsSections.comparisons(findings().columns()).strip()
            + " Crude is each column alone, on the model's rows; of the crude effects with a q"
            + " below 0.05, about 5% or fewer are false. Adjusted is beside the other columns. "
            + FindingText.basis(findings().basis())
            + departure()
            + (" " + FindingText.level(findings().level())).stripTrailing()
            + (smooth.isEmpty()
                ? ""
                : " For the crude effect of "
                    + Wording.list(findings().labels().columns(smooth))
                    + ", a natural spline stands in for the model's curve.")
            + ModelSections.cut(listed.size(), findings().columns().size(), "factors", "ratios");
    return new GridColumns<Ratio>()
        .with("Factor", each -> findings().labels().column(each.adjusted().finding().column()))
        .with("Compared", each -> FindingText.compared(each.adjusted(), findings().labels()))
        .with(
            "Crude" + level,
            each ->
                each.adjusted().change() != null
                    ? FindingText.effect(each.crude(), scale)
                    : (each.adjusted().kind() == FindingRow.Kind.REFERENCE ? "reference" : ""))
        .with("Crude p", each -> Digits.pValue(each.crude().pValue()))
        .with("q", each -> Digits.pValue(each.falseDiscovery()))
        .with("Adjusted" + level, each -> FindingText.cell(each.adjusted(), scale))
        .with("p", each -> Digits.pValue(each.adjusted().value().pValue()))
        .with("Adjusted p", each -> Digits.pValue(each.adjusted().adjusted()))
        .with("Note", each -> FindingText.note(each.adjusted(), findings().labels()))
        .grid(
            "Crude and adjusted " + scale.noun() + "s",
            note.strip().replace("  ", " "),
            all.ratios().stream()
                .filter(each -> listed.contains(each.adjusted().finding().column()))
                .toList());
  }

  Optional<Section> forest() {
    Set<String> listed = listed();
    return new FindingsSections(findings(), "")
        .forest(
            "Adjusted " + findings().scale().noun() + "s",
            findings().columns().stream().filter(each -> listed.contains(each.column())).toList());
  }

  private String phrase(FindingRow row) {
    String held = FindingText.held(row.finding(), findings().labels());
    return FindingText.cell(row, findings().scale())
            .replace("(", "(" + Digits.percent(findings().level()) + " CI ")
            .replace("exp(" + Digits.percent(findings().level()) + " CI ", "exp(")
        + " for "
        + findings().labels().column(row.finding().column())
        + " "
        + FindingText.compared(row, findings().labels())
        + (held.isEmpty() ? "" : " " + held);
  }

  /** Each adjusted effect of a column, for a sentence. */
  List<String> of(String column) {
    return findings().of(column).orElseThrow().rows().stream()
        .filter(row -> row.kind() == FindingRow.Kind.EFFECT)
        .map(this::phrase)
        .toList();
  }

  /** A sentence that follows another. */
  String alone() {
    long count =
        associated().stream().map(each -> each.adjusted().finding().column()).distinct().count();
    long columns =
        findings().columns().stream().filter(each -> each.form() != Form.INTERACTION).count();
    return " Each taken alone, "
        + (count == 0 ? "none" : count)
        + " of its "
        + Wording.count(columns, "column")
        + (count > 1 ? " are" : " is")
        + " associated with "
        + all.model().roles().theEvent()
        + ", at a false discovery rate of 5%.";
  }

  String clearest() {
    List<ColumnFinding> found = FindingsAnswer.found(findings());
    if (found.isEmpty() || findings().basis() == Findings.Basis.SHRUNKEN) {
      return associated().isEmpty()
          ? "No adjusted effect stands out from chance, which does not show that there is none."
          : "Beside the others no column stands out from chance, as happens when related columns"
              + " tell much the same.";
    }
    return FindingsAnswer.clearest(found)
        .map(
            row ->
                "The clearest effect is an adjusted "
                    + findings().scale().noun()
                    + " of "
                    + phrase(row)
                    + ".")
        .orElse(
            "The clearest adjusted effect is that of "
                + findings().labels().column(found.get(0).column())
                + " as a whole.");
  }

  /** A sentence that follows another; empty if the learner has shown the same ratios. */
  String departure() {
    boolean asked = all.model().requireRecipe().reporting().inference() != InferenceRule.NONE;
    return asked || !findings().basis().allowsForSelection()
        ? ""
        : " The adjusted ratios are not those of the model that predicts, which its learner has"
            + " shown: they allow for its selection, and no penalty shrinks them.";
  }
}

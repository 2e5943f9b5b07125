package org.survsel.core.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.survsel.core.findings.ColumnFinding;
import org.survsel.core.findings.CovariateChange;
import org.survsel.core.findings.FindingRow;
import org.survsel.core.findings.Findings;
import org.survsel.core.findings.Form;
import org.survsel.core.formula.Labels;
import org.survsel.core.formula.Term;
import org.survsel.core.inference.ChiSquare;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Contrast;
import org.survsel.core.model.CurveValue;

/**
 * The table, the forest plot, the curves and the test of proportional hazards of some findings.
 *
 * @param suffix follows each title, where a page has several causes
 */
record FindingsSections(Findings findings, String suffix) {
  private static final int MOST_COLUMNS = 40;
  private static final int MOST_LINES = 40;
  private static final int MOST_PICTURES = 12;

  /**
   * The selected columns, then the others. Among very many, the smallest p-values are those of
   * chance and would only mislead, so only the clear ones follow.
   */
  List<ColumnFinding> listed() {
    boolean few = findings.columns().size() <= MOST_COLUMNS || !findings.basis().selects();
    List<ColumnFinding> worthListing =
        findings.columns().stream()
            .filter(
                each -> !each.effects().isEmpty() && (few || each.selected() || each.significant()))
            .toList();
    Set<ColumnFinding> kept =
        new HashSet<>(FindingsAnswer.found(findings).stream().limit(MOST_COLUMNS).toList());
    for (ColumnFinding each : worthListing) {
      if (kept.size() < MOST_COLUMNS) {
        kept.add(each);
      }
    }
    return worthListing.stream()
        .filter(kept::contains)
        .sorted(Comparator.comparing(each -> !each.selected() && findings.basis().selects()))
        .toList();
  }

  private static List<FindingRow> rows(List<ColumnFinding> columns) {
    return columns.stream().flatMap(each -> each.rows().stream()).toList();
  }

  /**
   * {@code method} says how the intervals were made, where the findings' basis does not say all.
   */
  Section table(String method) {
    List<ColumnFinding> listed = listed();
    boolean ratios = findings.scale().multiplicative();
    boolean shapes =
        listed.stream()
            .anyMatch(
                each ->
                    each.form() == Form.LOG
                        || each.form() == Form.CURVE
                        || each.form() == Form.SMOOTH);
    return new GridColumns<FindingRow>()
        .with("Factor", row -> findings.labels().column(row.finding().column()))
        .with("Compared", each -> FindingText.compared(each, findings.labels()))
        .with(
            findings.scale().label(),
            row ->
                row.kind() == FindingRow.Kind.EFFECT && !Double.isNaN(row.value().estimate())
                    ? Digits.effect(row.value().estimate(), row.value(), ratios)
                    : FindingText.cell(row, findings.scale()))
        .with(
            Digits.percent(findings.level()) + " interval",
            row -> Digits.interval(row.value(), ratios))
        .with("p", row -> Digits.pValue(row.value().pValue()))
        .with("Adjusted p", row -> Digits.pValue(row.adjusted()))
        .with("Selected", this::selected)
        .with(
            "Shape",
            row ->
                shapes && row.hasVerdict() && !isFlag(row)
                    ? FindingText.form(row.finding().form())
                    : "")
        .with("Note", each -> FindingText.note(each, findings.labels()))
        .grid(
            (findings.basis().allowsForSelection()
                    ? "Effects, allowing for the selection"
                    : "Effects")
                + suffix,
            note(listed, method),
            rows(listed));
  }

  private String selected(FindingRow row) {
    ColumnFinding finding = row.finding();
    if (!findings.basis().allowsForSelection() || !row.hasVerdict()) {
      return "";
    }
    return finding.selected() ? (finding.candidate() ? "yes" : "always") : "no";
  }

  private String note(List<ColumnFinding> listed, String method) {
    List<String> sentences = new ArrayList<>();
    if (listed.isEmpty()) {
      sentences.add(
          findings.basis().selects() ? "No column was selected." : "The model has no covariates.");
    } else {
      sentences.addAll(
          List.of(
              direction(),
              FindingText.level(findings.level()),
              comparisons(listed),
              FindingText.basis(findings.basis()),
              method));
    }
    Set<ColumnFinding> shown = new HashSet<>(listed);
    List<ColumnFinding> others =
        findings.columns().stream().filter(each -> !shown.contains(each)).toList();
    if (!others.isEmpty()
        && findings.basis().selects()
        && others.stream().noneMatch(ColumnFinding::selected)) {
      sentences.add(
          "Not selected"
              + (findings.basis().allowsForSelection()
                  ? ", and only in the table findings: "
                  : ": ")
              + Wording.list(
                  findings.labels().columns(others.stream().map(ColumnFinding::column).toList()))
              + ".");
    } else if (!others.isEmpty()) {
      sentences.add(
          ModelSections.cut(listed.size(), findings.columns().size(), "factors", "findings"));
    }
    return sentences.stream()
        .map(String::strip)
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining(" "));
  }

  private String direction() {
    if (!findings.scale().multiplicative()) {
      return "An effect is the extra events for each subject and unit of time.";
    }
    return "Above 1 the event comes "
        + (findings.scale().accelerates() ? "later, below 1 sooner." : "sooner, below 1 later.");
  }

  static String comparisons(List<ColumnFinding> listed) {
    boolean numbers =
        listed.stream().anyMatch(each -> each.form() == Form.LINE || each.form() == Form.LOG);
    boolean curves =
        listed.stream().anyMatch(each -> each.form() == Form.CURVE || each.form() == Form.SMOOTH);
    return (numbers
            ? "A number is compared at its quartiles, or over the step that you gave. "
            : "")
        + (curves ? "A curve's 10th and 90th percentiles are compared with its median." : "");
  }

  /** Empty where there are no intervals to draw. */
  Optional<Section> forest(String title, List<ColumnFinding> columns) {
    List<FindingRow> rows =
        rows(columns).stream()
            .filter(
                row -> row.kind() == FindingRow.Kind.EFFECT && !Double.isNaN(row.value().lower()))
            .toList();
    List<Section.Effect> lines =
        rows.stream()
            .limit(MOST_LINES)
            .map(
                row ->
                    Section.Effect.of(
                        FindingText.name(row, findings.labels()),
                        row.value(),
                        findings.scale().multiplicative()))
            .toList();
    String note =
        (columns.size() < listed().size()
                ? "The selected and the clear effects of the table"
                : "The effects of the table")
            + ", with their intervals."
            + ModelSections.cut(lines.size(), rows.size(), "lines", "");
    return lines.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Section.Forest(
                title + suffix,
                note,
                lines,
                findings.scale().multiplicative(),
                findings.scale().label()));
  }

  Optional<Section> forest() {
    return forest(
        findings.scale().label() + "s",
        listed().stream()
            .filter(each -> each.selected() || each.significant() || !findings.basis().selects())
            .toList());
  }

  Optional<Section> pictures() {
    boolean ratios = findings.scale().multiplicative();
    Chart.Axis axis =
        new Chart.Axis(
            findings.scale().label(), ratios ? Chart.Scale.DOUBLINGS : Chart.Scale.LINEAR);
    List<Chart> charts = new ArrayList<>();
    for (Findings.Curve curve : findings.curves().stream().limit(MOST_PICTURES).toList()) {
      List<CurveValue> points = new ArrayList<>();
      for (int k = 0; k < curve.x().length; k++) {
        Contrast value = curve.values().get(k).times(ratios ? 1 / Math.log(2) : 1);
        points.add(
            new CurveValue(
                curve.name(),
                curve.x()[k],
                Double.NaN,
                value.estimate(),
                value.lower(),
                value.upper()));
      }
      Labels labels = findings.labels();
      Term.Period period = curve.period();
      String name =
          labels.column(curve.column())
              + (period == null ? "" : ", time " + period.name().substring(1));
      String median =
          Wording.rounded(curve.median(), (curve.x()[curve.x().length - 1] - curve.x()[0]) / 4);
      String held =
          findings
              .of(curve.column())
              .map(each -> FindingText.held(each, findings.labels()))
              .filter(text -> !text.isEmpty())
              .map(text -> ", " + text)
              .orElse("");
      Chart chart =
          CurveCharts.of(
              name + ", against " + labels.amount(curve.column(), median) + held,
              labels.withUnit(curve.column()),
              axis.label(),
              points,
              curve.rug());
      charts.add(new Chart(chart.title(), chart.x(), axis, chart.series(), Double.NaN));
    }
    String band =
        findings.basis() == Findings.Basis.SHRUNKEN
            ? "."
            : ", with a pointwise "
                + Digits.percent(findings.level())
                + " band from the same estimates as the table.";
    String note =
        "Each against the column's median"
            + band
            + " The dots below show where the patients lie. The outermost 1% on each side are not"
            + " drawn."
            + (findings.columns().stream().anyMatch(each -> each.form() == Form.CURVE)
                ? " A band takes the form of its curve as right: to follow a deep U or a sharp bend"
                    + " closely, give the curves six knots."
                : "")
            + ModelSections.cut(charts.size(), findings.curves().size(), "curves", "curves");
    return charts.isEmpty()
        ? Optional.empty()
        : Optional.of(new Section.Charts("Shapes" + suffix, note, charts));
  }

  Optional<Section> proportionality(boolean robust) {
    List<ChiSquare> tests = findings.proportionality();
    String note =
        "A small p-value says that a hazard ratio changes with time. Among many columns one may be"
            + " small by chance. So a warning needs a column whose p stays below 0.025 when their"
            + " number is allowed for, or a global p below 0.01."
            + (robust
                ? " The test is robust, as the standard errors are, and so differs from R's"
                    + " cox.zph."
                : "");
    return tests.isEmpty()
        ? Optional.empty()
        : Optional.of(
            ModelSections.tests(
                "Proportional hazards" + suffix, note, "Factor", tests, findings.labels()));
  }

  /** Its two values have labels, so it reads as a category. */
  private boolean isFlag(FindingRow row) {
    CovariateChange change = row.change();
    return change != null && findings.labels().hasLevel(change.column(), change.to().text());
  }
}

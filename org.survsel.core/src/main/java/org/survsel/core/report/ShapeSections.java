package org.survsel.core.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.survsel.core.formula.Shapes;
import org.survsel.core.formula.Term;
import org.survsel.core.message.Wording;
import org.survsel.core.model.CurveValue;
import org.survsel.core.model.FittedModel;
import org.survsel.core.selection.ShapeSummary;

/** What a page says and draws of a model's shapes. */
final class ShapeSections {
  private static final int MOST_PICTURES = 12;

  private ShapeSections() {}

  /** The selected columns first, each kind by its p-value. */
  static List<ShapeSummary.ColumnShape> ordered(ShapeSummary summary) {
    return summary.lines().stream()
        .sorted(
            Comparator.comparing(
                    (ShapeSummary.ColumnShape line) -> line.form() == ShapeSummary.Form.OUT)
                .thenComparingDouble(line -> line.tests().whole()))
        .toList();
  }

  static String meaning(FittedModel model) {
    Shapes shapes = model.requireRecipe().formula().shapes();
    boolean logged =
        Term.partsOf(model.activeTerms()).stream()
            .filter(part -> shapes.spline().contains(part.column()))
            .map(Term.Part::shape)
            .anyMatch(shape -> shape != null && shape.log() != null);
    return "A column's first p asks whether it matters in any shape, which is a wider question than"
        + " its interval answers. The p of bending asks whether a straight line falls short."
        + (logged
            ? " Where a curve that you asked for is one of the logarithm, it is tested against the"
                + " logarithm."
            : "")
        + (model.changesWithTime()
            ? " A column whose effect changes is shown in the first period."
            : "")
        + (model.requireRecipe().formula().interactions().isEmpty()
            ? ""
            : " A column with an interaction is shown where the other is 0 or at its reference"
                + " level.");
  }

  static String word(ShapeSummary.Form form) {
    return switch (form) {
      case OUT -> "not selected";
      case LOG -> "logarithm";
      default -> Wording.word(form);
    };
  }

  static Optional<Section> pictures(ShapeSummary summary, boolean shrunken) {
    FittedModel model = summary.model();
    boolean ratios = model.scale().multiplicative();
    Chart.Axis axis =
        ratios
            ? new Chart.Axis(model.scale().label(), Chart.Scale.DOUBLINGS)
            : new Chart.Axis("Rate difference", Chart.Scale.LINEAR);
    double unit = ratios ? 1 / Math.log(2) : 1;
    List<Chart> charts = new ArrayList<>();
    for (ShapeSummary.ColumnShape line : ordered(summary)) {
      ShapeSummary.Numbers numbers = line.numbers();
      for (int p = 0;
          numbers != null && p < numbers.curves().size() && charts.size() < MOST_PICTURES;
          p++) {
        List<CurveValue> curve = numbers.curves().get(p);
        List<CurveValue> scaled = curve.stream().map(at -> at.times(unit)).toList();
        String median = Wording.rounded(numbers.median(), numbers.to() - numbers.from());
        String title = curve.get(0).term() + ", against " + median;
        Chart chart = CurveCharts.of(title, line.column(), axis.label(), scaled, numbers.rug());
        charts.add(new Chart(chart.title(), chart.x(), axis, chart.series(), Double.NaN));
      }
    }
    return charts.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Section.Charts(
                "Shapes",
                "Each against the column's median, with a pointwise "
                    + Figures.percent(model.provenance().level())
                    + " band. The dots below show where the patients lie. The outermost 1% on each"
                    + " side are not drawn."
                    + (shrunken
                        ? " The band shows how much the shrunken curve varies, and may miss the"
                            + " true one."
                        : ""),
                charts));
  }
}

package org.survsel.core.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.formula.Shapes;
import org.survsel.core.formula.Term;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Contrast;
import org.survsel.core.model.CurveValue;
import org.survsel.core.model.FittedModel;
import org.survsel.core.recipe.SelectionPlan;
import org.survsel.core.selection.ShapeSummary;

/**
 * A line for each column and a picture of each curve, with which the report of a model with shapes
 * begins.
 */
public final class ShapeSections {
  private static final int MOST_LINES = 40;
  private static final int MOST_PICTURES = 12;

  private ShapeSections() {}

  public static Report addedTo(Report report, ShapeSummary summary) {
    List<ShapeSummary.Line> shown =
        IntStream.range(0, summary.lines().size())
            .boxed()
            .sorted(
                Comparator.comparing(
                        (Integer k) -> summary.lines().get(k).form() == ShapeSummary.Form.OUT)
                    .thenComparingDouble(k -> summary.lines().get(k).tests().whole()))
            .limit(MOST_LINES)
            .map(summary.lines()::get)
            .toList();
    return new Report(
        report.title(),
        report.subtitle(),
        report.facts(),
        Stream.of(
                Stream.of(table(summary, shown)),
                pictures(summary.model(), shown).stream(),
                report.sections().stream())
            .flatMap(sections -> sections)
            .toList());
  }

  private static Section table(ShapeSummary summary, List<ShapeSummary.Line> shown) {
    FittedModel model = summary.model();
    String note =
        "The first p-value asks whether the column matters in any shape, and the second whether a"
            + " straight line falls short. Neither allows for the number of columns."
            + caveat(model, summary.inferred())
            + (model.inputs().competing() ? " All is of the event of interest." : "")
            + (model.changesWithTime()
                ? " An effect that changes is that of the first period."
                : "")
            + (model.requireRecipe().formula().interactions().isEmpty()
                ? ""
                : " A column with an interaction is shown where the other is 0 or at its reference"
                    + " level.")
            + (shown.size() < summary.lines().size()
                ? " The shapes table has the other columns."
                : "");
    return new Section.Grid(
        "Each column",
        note,
        List.of(
            "Column",
            "Shape",
            "Compared",
            model.hazard().measure()
                + (shrunken(model) && !summary.inferred()
                    ? ""
                    : " (" + Figures.percent(model.provenance().level()) + " interval)"),
            "p",
            "p of bending"),
        shown.stream()
            .map(
                line -> {
                  ShapeSummary.Numbers numbers = line.numbers();
                  return List.of(
                      line.column(),
                      word(line.form()),
                      numbers == null
                          ? ""
                          : Figures.number(numbers.to())
                              + " with "
                              + Figures.number(numbers.from()),
                      numbers == null ? "" : effect(numbers.typical(), summary),
                      Figures.pValue(line.tests().whole()),
                      Figures.pValue(line.tests().bending()));
                })
            .toList());
  }

  private static boolean shrunken(FittedModel model) {
    SelectionPlan plan = model.requireRecipe().selection();
    return !plan.leavesStrongEffects() && !plan.refit();
  }

  private static String caveat(FittedModel model, boolean inferred) {
    Shapes shapes = model.requireRecipe().formula().shapes();
    String logged =
        Term.partsOf(model.activeTerms()).stream()
                .filter(part -> shapes.spline().contains(part.column()))
                .map(Term.Part::shape)
                .anyMatch(shape -> shape != null && shape.log() != null)
            ? " Where a curve that you asked for is one of the logarithm, it is tested against the"
                + " logarithm."
            : "";
    if (inferred) {
      return logged + " The effects and their intervals allow for the selection of the columns.";
    }
    if (shrunken(model)) {
      return logged + " The penalty pulls the effects towards none, so they have no intervals.";
    }
    return logged
        + (model.provenance().tuning() == null && !shapes.auto()
            ? ""
            : " The intervals here take the chosen model as given.");
  }

  private static String effect(Contrast value, ShapeSummary summary) {
    FittedModel model = summary.model();
    double unknown = shrunken(model) && !summary.inferred() ? Double.NaN : 0;
    return ModelSections.line(
            "",
            value.estimate(),
            value.lower() + unknown,
            value.upper() + unknown,
            model.hazard().multiplicative())
        .label();
  }

  private static String word(ShapeSummary.Form form) {
    return switch (form) {
      case OUT -> "not selected";
      case LOG -> "logarithm";
      default -> Wording.word(form);
    };
  }

  private static Optional<Section> pictures(FittedModel model, List<ShapeSummary.Line> shown) {
    boolean ratios = model.hazard().multiplicative();
    Chart.Axis axis =
        ratios
            ? new Chart.Axis(model.hazard().measure(), Chart.Scale.DOUBLINGS)
            : new Chart.Axis("Risk difference", Chart.Scale.LINEAR);
    double unit = ratios ? 1 / Math.log(2) : 1;
    List<Chart> charts =
        shown.stream()
            .flatMap(
                line ->
                    Stream.ofNullable(line.numbers())
                        .flatMap(
                            numbers ->
                                numbers.curves().stream()
                                    .map(
                                        curve -> {
                                          Chart chart =
                                              CurveCharts.of(
                                                  curve.get(0).term()
                                                      + ", against "
                                                      + Figures.number(numbers.median()),
                                                  line.column(),
                                                  axis.label(),
                                                  curve.stream()
                                                      .map(
                                                          at ->
                                                              new CurveValue(
                                                                  at.term(),
                                                                  at.x(),
                                                                  at.x2(),
                                                                  unit * at.estimate(),
                                                                  unit * at.lower(),
                                                                  unit * at.upper()))
                                                      .toList(),
                                                  numbers.rug());
                                          return new Chart(
                                              chart.title(),
                                              chart.x(),
                                              axis,
                                              chart.series(),
                                              Double.NaN);
                                        })))
            .limit(MOST_PICTURES)
            .toList();
    return charts.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Section.Charts(
                "Shapes",
                "Each against the column's median, with a pointwise "
                    + Figures.percent(model.provenance().level())
                    + " band. The dots below show where the patients lie. The outermost 1% on each"
                    + " side are not drawn."
                    + (shrunken(model)
                        ? " The band shows how much the shrunken curve varies, and may miss the"
                            + " true one."
                        : ""),
                charts));
  }
}

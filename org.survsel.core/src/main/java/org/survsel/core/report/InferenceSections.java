package org.survsel.core.report;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.survsel.core.message.Wording;
import org.survsel.core.model.FittedModel;
import org.survsel.core.recipe.InferenceRule;
import org.survsel.core.selection.Inference;

/** The intervals that hold after a selection, with which its report begins. */
final class InferenceSections {
  private static final int MOST_SHOWN = 40;

  private InferenceSections() {}

  /** The selected terms and, as far as there is room, the others with the smallest p-values. */
  static List<Section> of(Inference inference, FittedModel model) {
    Predicate<String> ofShape = ModelSections.ofShapes(model);
    List<Inference.Entry> all =
        inference.entries().stream().filter(entry -> !ofShape.test(entry.term())).toList();
    List<Inference.Entry> shown =
        IntStream.range(0, all.size())
            .boxed()
            .filter(k -> !Double.isNaN(all.get(k).interval().pValue()))
            .sorted(
                Comparator.comparing((Integer k) -> !all.get(k).selected())
                    .thenComparingDouble(k -> all.get(k).interval().pValue()))
            .limit(MOST_SHOWN)
            .sorted()
            .map(all::get)
            .toList();
    if (shown.isEmpty()) {
      return List.of();
    }
    boolean ratios = model.hazard().multiplicative();
    String level = Figures.percent(model.provenance().level());
    String meaning =
        "Each "
            + level
            + " interval holds whether or not its term was selected, and an adjusted p below 0.05"
            + " marks an effect that chance does not explain, even with "
            + Wording.count(inference.tests(), "candidate")
            + " tried."
            + (inference.method() == InferenceRule.FULL
                ? " They come from the model with all candidates."
                : " They come from repeated splitting of the subjects.")
            + (shown.size() == MOST_SHOWN ? " The inference table has the other terms." : "");
    List<Inference.Entry> terms =
        shown.stream().filter(entry -> !Double.isNaN(entry.estimate())).toList();
    return List.of(
        new Section.Grid(
            "Effects, allowing for the selection",
            meaning,
            List.of(
                "Term",
                model.hazard().measure(),
                level + " interval",
                "p",
                "Adjusted p",
                "Selected"),
            shown.stream()
                .map(
                    entry ->
                        List.of(
                            entry.term() + (Double.isNaN(entry.estimate()) ? " (joint test)" : ""),
                            ModelSections.effect(
                                entry.estimate(),
                                entry.interval().lower(),
                                entry.interval().upper(),
                                ratios),
                            ModelSections.interval(
                                entry.interval().lower(), entry.interval().upper(), ratios),
                            Figures.pValue(entry.interval().pValue()),
                            Figures.pValue(entry.adjusted()),
                            entry.selected() ? "yes" : ""))
                .toList()),
        ModelSections.forest(
            model,
            terms.stream()
                .filter(entry -> entry.selected() || entry.adjusted() < 0.05)
                .map(
                    entry ->
                        ModelSections.line(
                            entry.term(),
                            entry.estimate(),
                            entry.interval().lower(),
                            entry.interval().upper(),
                            ratios))
                .toList(),
            "They allow for the selection."));
  }
}

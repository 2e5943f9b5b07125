package org.survsel.core.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.survsel.core.formula.Term;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.Contrast;
import org.survsel.core.model.FittedModel;
import org.survsel.core.selection.ShapeSummary;

/** What a learner has found, in three plain sentences. */
record ModelAnswer(ModelEffects effects, List<EffectRow> rows) {
  private static final int MOST_NAMED = 5;

  List<String> sentences() {
    List<EffectRow> found =
        effects.hasIntervals()
            ? rows.stream()
                .filter(row -> row.evidence() < Figures.SIGNIFICANT)
                .sorted(
                    Comparator.comparingDouble(EffectRow::evidence)
                        .thenComparingDouble(row -> row.value().pValue()))
                .toList()
            : rows.stream()
                .filter(EffectRow::selected)
                .sorted(
                    Comparator.comparingDouble(
                        row -> -Math.abs(effects.typical(row, true).estimate())))
                .toList();
    return List.of(
        basis(),
        directions(found),
        found.stream()
            .filter(row -> effects.hasIntervals() && hasOneDirection(row))
            .findFirst()
            .map(this::clearest)
            .orElseGet(this::ranking));
  }

  static int columnsSelected(FittedModel model) {
    return (int)
        Term.partsOf(model.activeTerms()).stream().map(Term.Part::column).distinct().count();
  }

  private String basis() {
    FittedModel model = effects.model();
    String data = model.statistics().headcount().text();
    List<String> smooth = model.roles().smooth();
    String curves =
        smooth.isEmpty()
            ? ""
            : ", beside "
                + (smooth.size() == 1 ? "a curve" : "curves")
                + " of "
                + Wording.series(smooth, MOST_NAMED);
    int kept = columnsSelected(model);
    return effects.selects()
        ? "From "
            + data
            + ", the selection kept "
            + (kept == 0 ? "none" : kept)
            + " of "
            + Wording.count(model.variables().size(), "candidate column")
            + curves
            + "."
        : "The model rests on "
            + data
            + ", and has "
            + Wording.count(model.variables().size(), "column")
            + curves
            + ".";
  }

  /** A curve has none, and neither has an effect that depends on another column or on time. */
  private boolean hasOneDirection(EffectRow row) {
    Contrast value = row.value();
    return (value.lower() > 0
            || value.upper() < 0
            || (!effects.hasIntervals() && Math.abs(value.estimate()) > 0))
        && !row.isShaped()
        && (row.column() == null || row.column().form() != ShapeSummary.Form.CURVE)
        && (row.term() == null || (row.term().parts().size() == 1 && row.term().period() == null))
        && effects.model().selected().stream()
            .map(Coefficient::term)
            .noneMatch(
                term ->
                    term.mainEffects().contains(row.effect())
                        || (term.isLater() && term.effect().equals(row.effect())));
  }

  private String directions(List<EffectRow> found) {
    if (found.isEmpty()
        && effects.selects()
        && effects.inference() == null
        && effects.model().selected().isEmpty()) {
      return "The model is empty. Nothing was tested, so that does not show that no column"
          + " matters.";
    }
    if (found.isEmpty()) {
      return rows.isEmpty() && !effects.selects()
          ? "It has no linear effects to report."
          : "No "
              + (effects.model().roles().smooth().isEmpty() ? "" : "linear ")
              + "effect stands out from chance, which does not show that there is none.";
    }
    List<EffectRow> plain = found.stream().filter(this::hasOneDirection).toList();
    Set<String> named = plain.stream().map(EffectRow::effect).collect(Collectors.toSet());
    List<String> parts = new ArrayList<>();
    BiConsumer<String, Stream<String>> add =
        (verb, names) ->
            Optional.of(names.distinct().toList())
                .filter(all -> !all.isEmpty())
                .ifPresent(all -> parts.add(verb + Wording.series(all, MOST_NAMED)));
    add.accept(
        "rises with ",
        plain.stream().filter(row -> row.value().estimate() > 0).map(EffectRow::name));
    add.accept(
        "falls with ",
        plain.stream().filter(row -> row.value().estimate() < 0).map(EffectRow::name));
    add.accept(
        "depends in a less simple way on ",
        found.stream().map(EffectRow::effect).filter(name -> !named.contains(name)));
    return opening() + " " + String.join("; it ", parts) + ".";
  }

  private String opening() {

    String event = effects.cause().isEmpty() ? "the event" : effects.cause();
    String subject = effects.model().scale().raises() + " " + event;
    if (!effects.selects()) {
      return "Going by p-values below 0.05, the " + subject;
    }
    return (effects.inference() != null
            ? "Allowing for the selection, the "
            : "In the selected model, the ")
        + subject;
  }

  private String clearest(EffectRow row) {
    FittedModel model = effects.model();
    boolean ratios = model.scale().multiplicative();
    ShapeSummary.Numbers numbers = row.numbers();
    String step = row.isOfLevel() ? "against the reference level" : "for each unit";
    return "The clearest effect is that of "
        + row.name()
        + ", with a "
        + model.scale().noun()
        + " of "
        + Figures.effect(row.value().estimate(), row.value(), ratios)
        + " "
        + (numbers == null
            ? step
            : "for " + Wording.apart(numbers.to(), " against ", numbers.from()))
        + " ("
        + Figures.percent(model.provenance().level())
        + " interval "
        + Figures.interval(row.value(), ratios)
        + (effects.selects() && effects.inference() == null
            ? ", which ignores the selection)."
            : ").");
  }

  private String ranking() {
    double concordance = effects.model().statistics().concordance();
    return Double.isNaN(concordance)
        ? "The Survival Validator tells how well the model predicts."
        : "On its own training rows the model puts "
            + Figures.share(concordance)
            + " of the pairs of subjects in the right order, where chance gives 50%.";
  }
}

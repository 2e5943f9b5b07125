package org.survsel.core.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.Contrast;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Provenance;
import org.survsel.core.selection.Inference;
import org.survsel.core.selection.ShapeSummary;
import org.survsel.core.table.Cells;

/**
 * The one set of effects that a learner's page shows: those that allow for the selection if there
 * are any, and else the model's own.
 *
 * @param shrunken whether a penalty pulls on the model's estimates
 * @param cause names the event, where a page has several; else empty
 * @param method says how the model's own intervals were made
 */
record ModelEffects(
    FittedModel model,
    @Nullable Inference inference,
    boolean shrunken,
    String cause,
    String method) {

  /** {@code shrinks} says whether the penalty pulls on some selected term. */
  static ModelEffects of(
      FittedModel model, @Nullable Inference inference, boolean shrinks, String cause) {
    Provenance.Tuned tuned = model.provenance().tuning();
    boolean inferred =
        tuned != null
            && inference != null
            && inference.entries().stream()
                .anyMatch(entry -> !Double.isNaN(entry.interval().pValue()));
    return new ModelEffects(
        model,
        inferred ? inference : null,
        tuned != null && !tuned.refitted() && shrinks,
        cause,
        ModelSections.errors(model));
  }

  boolean selects() {
    return model.provenance().tuning() != null;
  }

  boolean hasIntervals() {
    return inference != null || !shrunken;
  }

  private List<EffectRow> byTerm() {
    if (inference == null) {
      return (selects() ? model.selected() : model.coefficients())
          .stream().map(each -> EffectRow.of(each, !shrunken)).toList();
    }
    Map<String, Coefficient> byName =
        model.coefficients().stream()
            .collect(
                Collectors.toMap(
                    each -> each.term().name(), each -> each, (first, second) -> first));
    return inference.entries().stream()
        .filter(entry -> entry.selected() || !Double.isNaN(entry.interval().pValue()))
        .map(entry -> EffectRow.of(entry, entry.degrees() == 1 ? byName.get(entry.term()) : null))
        .toList();
  }

  /** With shapes a numeric column has one line, whatever its terms. */
  List<EffectRow> rows(Optional<ShapeSummary> shapes) {
    if (shapes.isEmpty()) {
      return byTerm();
    }
    Map<String, List<EffectRow>> byEffect =
        byTerm().stream()
            .collect(
                Collectors.groupingBy(EffectRow::effect, LinkedHashMap::new, Collectors.toList()));
    List<EffectRow> rows = new ArrayList<>();
    for (ShapeSummary.ColumnShape line : ShapeSections.ordered(shapes.get())) {
      rows.addAll(
          ofColumn(line, Objects.requireNonNullElse(byEffect.remove(line.column()), List.of())));
    }
    byEffect.values().forEach(rows::addAll);
    return rows;
  }

  private List<EffectRow> ofColumn(ShapeSummary.ColumnShape line, List<EffectRow> own) {
    String name = line.column();
    ShapeSummary.Numbers numbers = line.numbers();
    EffectRow only = own.size() == 1 ? own.get(0) : null;
    double adjusted =
        own.stream()
            .filter(row -> only != null || row.name().equals(name))
            .mapToDouble(EffectRow::adjusted)
            .findFirst()
            .orElse(Double.NaN);
    boolean merged = numbers == null && only != null && !only.isShaped();
    Contrast value =
        numbers != null ? numbers.typical() : (merged ? own.get(0).value() : Contrast.UNKNOWN);
    double known = hasIntervals() ? 0 : Double.NaN;
    EffectRow whole =
        new EffectRow(
            name,
            merged ? own.get(0).name() : name,
            merged ? own.get(0).term() : null,
            new Contrast(
                value.estimate(),
                value.lower() + known,
                value.upper() + known,
                line.tests().whole()),
            adjusted,
            line.form() != ShapeSummary.Form.OUT,
            only == null ? "" : only.note(),
            line);
    return Stream.concat(
            Stream.of(whole),
            own.stream()
                .filter(
                    row ->
                        !merged
                            && !row.isShaped()
                            && !row.name().equals(name)
                            && (numbers == null || row.term() == null || row.term().isLater())))
        .toList();
  }

  static Section.Effect line(EffectRow row, boolean ratios) {
    ShapeSummary.Numbers numbers = row.numbers();
    return Section.Effect.of(
        numbers == null
            ? row.name()
            : row.name() + ": " + Wording.apart(numbers.from(), " to ", numbers.to()),
        row.value(),
        ratios);
  }

  /**
   * A number's effect from its lower to its upper quartile. A flag's, and any other, stays as it
   * is.
   */
  Section.Effect typical(EffectRow row, boolean ratios) {
    return Optional.ofNullable(row.term())
        .filter(term -> term.parts().size() == 1 && !row.isShaped())
        .flatMap(term -> model.spread(term.effect()))
        .filter(
            spread ->
                spread.upperQuartile() > spread.lowerQuartile() && spread.max() - spread.min() != 1)
        .map(
            spread ->
                Section.Effect.of(
                    row.name()
                        + ": "
                        + Cells.format(spread.lowerQuartile())
                        + " to "
                        + Cells.format(spread.upperQuartile()),
                    row.value().times(spread.upperQuartile() - spread.lowerQuartile()),
                    ratios))
        .orElseGet(() -> line(row, ratios));
  }
}

package org.survsel.core.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Term;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.Contrast;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Imputation;
import org.survsel.core.model.Provenance;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.recipe.InferenceRule;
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
  private static final int MOST_ROWS = 100;
  private static final int MOST_CANDIDATES = 40;
  static final double SIGNIFICANT = 0.05;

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
    for (ShapeSummary.Line line : ShapeSections.ordered(shapes.get())) {
      rows.addAll(
          ofColumn(line, Objects.requireNonNullElse(byEffect.remove(line.column()), List.of())));
    }
    byEffect.values().forEach(rows::addAll);
    return rows;
  }

  private List<EffectRow> ofColumn(ShapeSummary.Line line, List<EffectRow> own) {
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

  /** The selected rows and, as far as there is room, the others with the smallest p-values. */
  private List<EffectRow> shown(List<EffectRow> rows, int most) {
    return IntStream.range(0, rows.size())
        .boxed()
        .sorted(
            Comparator.comparing((Integer k) -> !rows.get(k).selected())
                .thenComparingDouble(k -> rows.get(k).value().pValue()))
        .limit(most)
        .sorted()
        .map(rows::get)
        .toList();
  }

  private String titled(String title) {
    return cause.isEmpty() ? title : title + ": " + cause;
  }

  Section table(List<EffectRow> all, boolean shapes) {
    // Among very many candidates the smallest p-values are those of chance, and would only mislead.
    List<EffectRow> rows =
        shown(
            all.stream()
                .filter(
                    row ->
                        all.size() <= MOST_CANDIDATES
                            || !selects()
                            || row.selected()
                            || row.adjusted() < SIGNIFICANT)
                .toList(),
            MOST_ROWS);
    boolean ratios = model.hazard().multiplicative();
    Map<Term, Coefficient> own =
        model.coefficients().stream()
            .filter(each -> inference == null && !shapes)
            .collect(Collectors.toMap(Coefficient::term, each -> each));
    Function<Function<Coefficient, String>, Function<EffectRow, String>> ofModel =
        cell -> row -> Optional.ofNullable(row.term()).map(own::get).map(cell).orElse("");
    return new GridColumns<EffectRow>()
        .with(
            "Term",
            row -> row.name() + (row.term() == null && row.column() == null ? " (joint test)" : ""))
        .with(
            model.hazard().measure(),
            row -> Figures.effect(row.value().estimate(), row.value(), ratios))
        .with(
            Figures.percent(model.provenance().level()) + " interval",
            row -> Figures.interval(row.value(), ratios))
        .with("Compared", row -> shapes ? compared(row) : "")
        .with("Shape", row -> row.column() == null ? "" : ShapeSections.word(row.column().form()))
        .with(shapes ? "p, any shape" : "p", row -> Figures.pValue(row.value().pValue()))
        .with("Adjusted p", row -> Figures.pValue(row.adjusted()))
        .with(
            "p of bending",
            row -> row.column() == null ? "" : Figures.pValue(row.column().tests().bending()))
        .with("Selected", row -> inference != null && !shapes && row.selected() ? "yes" : "")
        .with("Coefficient", ofModel.apply(each -> ratios ? coefficient(each) : ""))
        .with("Std. error", ofModel.apply(this::error))
        .with("Note", EffectRow::note)
        .grid(
            titled(inference == null ? "Effects" : "Effects, allowing for the selection"),
            rows.isEmpty()
                ? (selects() ? "No linear term was selected." : "The model has no linear terms.")
                : (meaning(shapes)
                    + (rows.size() < all.size() ? " The output tables have the other terms." : "")),
            rows);
  }

  private String coefficient(Coefficient each) {
    return Figures.earned(each.estimate(), shrunken ? Double.NaN : each.stdError());
  }

  private String error(Coefficient each) {
    return shrunken ? "" : Figures.earned(each.stdError(), each.stdError());
  }

  private static String compared(EffectRow row) {
    ShapeSummary.Numbers numbers = row.numbers();
    if (numbers != null) {
      return Figures.number(numbers.to()) + " with " + Figures.number(numbers.from());
    }
    return Double.isNaN(row.value().estimate())
        ? ""
        : (row.isOfLevel() ? "with reference" : "per unit");
  }

  private String meaning(boolean shapes) {
    String direction =
        model.hazard().multiplicative()
            ? "Above 1 the event comes "
                + (model.hazard().accelerates()
                    ? "later, below 1 sooner."
                    : "sooner, below 1 later.")
            : "Extra events per row and unit of " + model.roles().time() + ".";
    return Stream.of(
            direction,
            shapes
                ? ShapeSections.meaning(model)
                : "An effect is per unit, or against the reference level.",
            certainty(shapes))
        .filter(text -> !text.isBlank())
        .map(String::strip)
        .collect(Collectors.joining(" "));
  }

  private String certainty(boolean shapes) {
    if (inference != null) {
      return "Each interval holds whether or not its term was selected, and comes from "
          + (inference.method() == InferenceRule.FULL
              ? "the model with all candidates."
              : "repeated splitting of the subjects.")
          + " An adjusted p below 0.05 marks an effect that chance does not explain, however many candidates were tried.";
    }
    if (!selects()) {
      return method
          + (shapes && model.requireRecipe().formula().shapes().auto()
              ? " The intervals take the chosen shapes as given."
              : "");
    }
    return (shrunken
            ? "The penalty pulls the effects towards none, so they have no intervals."
            : method
                + "The intervals ignore the selection, so they look more certain than they are.")
        + " For intervals that allow for the selection, ask for inference.";
  }

  /** Empty where there are no intervals to draw. */
  Optional<Section> forest(List<EffectRow> rows) {
    boolean ratios = model.hazard().multiplicative();
    List<EffectRow> drawn =
        shown(
            rows.stream()
                .filter(
                    row ->
                        (row.selected() || row.adjusted() < SIGNIFICANT)
                            && !Double.isNaN(row.value().estimate()))
                .toList(),
            MOST_CANDIDATES);
    return drawn.isEmpty() || !hasIntervals()
        ? Optional.empty()
        : Optional.of(
            new Section.Forest(
                titled(model.hazard().measure() + "s"),
                "The effects of the table, with their intervals. Where a label gives two values, the quartiles, the effect is from one to the other.",
                drawn.stream().map(row -> line(row, ratios)).toList(),
                drawn.stream().map(row -> typical(row, ratios)).toList(),
                ratios,
                model.hazard().measure()));
  }

  private static Section.Effect line(EffectRow row, boolean ratios) {
    ShapeSummary.Numbers numbers = row.numbers();
    return Section.Effect.of(
        numbers == null
            ? row.name()
            : row.name()
                + ": "
                + Figures.number(numbers.from())
                + " to "
                + Figures.number(numbers.to()),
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

  /** The model's own coefficients, where the table of effects does not have them. */
  Optional<Section> formula(boolean shapes) {
    List<Coefficient> selected = model.selected();
    return (inference == null && !shapes) || selected.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new GridColumns<Coefficient>()
                .with("Term", each -> each.term().name())
                .with("Coefficient", each -> Figures.earned(each.estimate(), Double.NaN))
                .with("Note", Coefficient::note)
                .grid(
                    titled("The model that predicts"),
                    "Predictions use these coefficients. To report an effect, use the table at the top."
                        + (selected.size() > MOST_ROWS
                            ? " The coefficients table has the other terms."
                            : ""),
                    selected.stream().limit(MOST_ROWS).toList()));
  }

  /** Empty unless values were imputed. */
  Optional<Section> imputation() {
    Imputation imputation = model.imputation();
    double[] fractions =
        imputation == null || imputation.count() == 1
            ? new double[0]
            : imputation.missingInformation();
    List<Integer> known =
        Arrays.stream(Vectors.where(fractions.length, j -> !Double.isNaN(fractions[j])))
            .limit(MOST_ROWS)
            .boxed()
            .toList();
    return known.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new GridColumns<Integer>()
                .with("Term", j -> model.coefficients().get(j).term().name())
                .with("Missing information", j -> Figures.share(fractions[j]))
                .grid(
                    titled("What the missing values cost"),
                    "The share of each estimate's variance that is due to them.",
                    known));
  }
}

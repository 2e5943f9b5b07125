package org.survsel.core.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Term;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Imputation;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.recipe.InferenceRule;
import org.survsel.core.selection.Inference;
import org.survsel.core.selection.ShapeSummary;

/** The table of a model's effects, and the sections that go with it. */
final class EffectSections {
  private static final int MOST_ROWS = 100;
  private static final int MOST_CANDIDATES = 40;

  private final ModelEffects effects;
  private final FittedModel model;
  private final @Nullable Inference inference;
  private final List<EffectRow> all;
  private final boolean shapes;

  EffectSections(ModelEffects effects, Optional<ShapeSummary> summary) {
    this.effects = effects;
    model = effects.model();
    inference = effects.inference();
    all = effects.rows(summary);
    shapes = summary.isPresent();
  }

  /**
   * Among very many candidates the smallest p-values are those of chance, and would only mislead.
   */
  private boolean isListed(EffectRow row) {
    return all.size() <= MOST_CANDIDATES
        || !effects.selects()
        || row.selected()
        || row.adjusted() < Figures.SIGNIFICANT;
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
    return effects.cause().isEmpty() ? title : title + ": " + effects.cause();
  }

  List<String> answer() {
    return new ModelAnswer(effects, all).sentences();
  }

  Section table() {
    List<EffectRow> rows = shown(all.stream().filter(this::isListed).toList(), MOST_ROWS);
    boolean ratios = model.scale().multiplicative();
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
            model.scale().label(),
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
            note(rows.size()),
            rows);
  }

  private String note(int listed) {
    if (listed == 0) {
      return effects.selects()
          ? "No linear term was selected." + unselected()
          : "The model has no linear terms.";
    }
    return meaning()
        + (listed < all.size() ? " The output tables have the other terms." : "")
        + (inference == null ? unselected() : "");
  }

  private String unselected() {
    List<String> names =
        model.coefficients().stream()
            .filter(each -> !each.selected())
            .map(each -> each.term().name())
            .toList();
    return effects.selects() && !names.isEmpty()
        ? " Not selected: " + Wording.list(names) + "."
        : "";
  }

  private String coefficient(Coefficient each) {
    return Figures.earned(each.estimate(), effects.shrunken() ? Double.NaN : each.stdError());
  }

  private String error(Coefficient each) {
    return effects.shrunken() ? "" : Figures.earned(each.stdError(), each.stdError());
  }

  private static String compared(EffectRow row) {
    ShapeSummary.Numbers numbers = row.numbers();
    if (numbers != null) {
      return Wording.apart(numbers.to(), " with ", numbers.from());
    }
    return Double.isNaN(row.value().estimate())
        ? ""
        : (row.isOfLevel() ? "with reference" : "per unit");
  }

  private String meaning() {
    String direction =
        model.scale().multiplicative()
            ? "Above 1 the event comes "
                + (model.scale().accelerates()
                    ? "later, below 1 sooner."
                    : "sooner, below 1 later.")
            : "Extra events per row and unit of " + model.roles().time() + ".";
    return Stream.of(
            direction,
            shapes
                ? ShapeSections.meaning(model)
                : "An effect is per unit, or against the reference level.",
            certainty())
        .filter(text -> !text.isBlank())
        .map(String::strip)
        .collect(Collectors.joining(" "));
  }

  private String certainty() {
    if (inference != null) {
      return "Each interval holds whether or not its term was selected, and comes from "
          + (inference.method() == InferenceRule.FULL
              ? "the model with all candidates."
              : "repeated splitting of the subjects.")
          + " An adjusted p below 0.05 marks an effect that chance does not explain, however many"
          + " candidates were tried.";
    }
    if (!effects.selects()) {
      return effects.method()
          + (shapes && model.requireRecipe().formula().shapes().auto()
              ? " The intervals take the chosen shapes as given."
              : "");
    }
    return (effects.shrunken()
            ? "The penalty pulls the effects towards none, so they have no intervals."
            : effects.method()
                + "The intervals ignore the selection, so they look more certain than they are.")
        + " For intervals that allow for the selection, ask for inference.";
  }

  /** Empty where there are no intervals to draw. */
  Optional<Section> forest() {
    boolean ratios = model.scale().multiplicative();
    List<EffectRow> drawn =
        shown(
            all.stream()
                .filter(
                    row ->
                        (row.selected() || row.adjusted() < Figures.SIGNIFICANT)
                            && !Double.isNaN(row.value().estimate()))
                .toList(),
            MOST_CANDIDATES);
    return drawn.isEmpty() || !effects.hasIntervals()
        ? Optional.empty()
        : Optional.of(
            new Section.Forest(
                titled(model.scale().label() + "s"),
                "The effects of the table, with their intervals. Where a label gives two values,"
                    + " the quartiles, the effect is from one to the other.",
                drawn.stream().map(row -> ModelEffects.line(row, ratios)).toList(),
                drawn.stream().map(row -> effects.typical(row, ratios)).toList(),
                ratios,
                model.scale().label()));
  }

  /** The model's own coefficients, where the table of effects does not have them. */
  Optional<Section> formula() {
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
                    "Predictions use these coefficients. To report an effect, use the table at the"
                        + " top."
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

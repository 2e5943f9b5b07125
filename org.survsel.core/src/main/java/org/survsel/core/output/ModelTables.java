package org.survsel.core.output;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.Contrast;
import org.survsel.core.model.CurveValue;
import org.survsel.core.model.FitStatistics;
import org.survsel.core.model.FittedModel;
import org.survsel.core.recipe.LearnerKind;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.selection.PathFit;

/** The columns that every learner's coefficients and summary begin with. */
public final class ModelTables {
  static final String COEFFICIENTS = "coefficients";
  public static final String SUMMARY = "summary";

  static final String CURVES = "curves";

  /** A point of the model's own curve, and the same as the report draws it. */
  record CurveRow(CurveValue own, Contrast drawn, String note) {
    /** Of a function that the estimator fits itself, which is drawn as it is. */
    static CurveRow of(CurveValue own, String note) {
      return new CurveRow(
          own, new Contrast(own.estimate(), own.lower(), own.upper(), Double.NaN), note);
    }
  }

  static final Layout<CurveRow> CURVE_LAYOUT =
      new Layout<CurveRow>()
          .text("term", row -> row.own().term())
          .number("x", row -> row.own().x())
          .number("x2", row -> row.own().x2())
          .number("estimate", row -> row.own().estimate())
          .number("lower", row -> row.own().lower())
          .number("upper", row -> row.own().upper())
          .number("band_estimate", row -> row.drawn().estimate())
          .number("band_lower", row -> row.drawn().lower())
          .number("band_upper", row -> row.drawn().upper())
          .text("note", row -> Double.isNaN(row.own().lower()) ? "" : row.note());

  /**
   * A coefficient, by its place in its model.
   *
   * @param path null unless the model has one
   */
  record TermRow(FittedModel model, @Nullable PathFit path, int index) {
    static List<TermRow> of(FittedModel model, @Nullable PathFit path) {
      return Layout.rows(model.coefficients().size(), j -> new TermRow(model, path, j));
    }

    double frequency() {
      return path == null ? Double.NaN : path.frequencies()[index];
    }

    Coefficient coefficient() {
      return model.coefficients().get(index);
    }

    String note() {
      Coefficient own = coefficient();
      boolean shaped = own.term().parts().stream().anyMatch(part -> part.shape() != null);
      String caveat =
          Double.isNaN(own.lower()) ? "" : caveat(model, path != null && path.shrunken(), shaped);
      return own.note() + (own.note().isEmpty() || caveat.isEmpty() ? "" : "; ") + caveat;
    }

    double missingInformation() {
      return Objects.requireNonNull(model.imputation()).missingInformation()[index];
    }
  }

  private ModelTables() {}

  /** What the model's own limits ignore; empty if nothing. */
  public static String caveat(FittedModel model, boolean shrunken, boolean shaped) {
    if (model.provenance().tuning() != null) {
      return "limits ignore the selection" + (shrunken ? " and the shrinkage" : "");
    }
    return shaped && model.requireRecipe().formula().shapes().auto()
        ? "limits ignore the choice of the shape"
        : "";
  }

  /** With the columns that the recipe calls for and, on request, the selection frequencies. */
  static <R> Layout<R> coefficients(Recipe recipe, boolean frequencies, Function<R, TermRow> term) {
    Function<R, Coefficient> of = term.andThen(TermRow::coefficient);
    Layout<R> layout =
        new Layout<R>()
            .text("term", row -> of.apply(row).term().name())
            .number("estimate", row -> of.apply(row).estimate())
            .number("std_error", row -> of.apply(row).stdError())
            .number("p_value", row -> of.apply(row).pValue())
            .number("lower", row -> of.apply(row).lower())
            .number("upper", row -> of.apply(row).upper());
    if (recipe.estimator().multiplicative()) {
      layout = ratios(layout, "hazard_ratio", false, term);
    }
    if (recipe.estimator().kind() == LearnerKind.PARAMETRIC) {
      layout = ratios(layout, "time_ratio", true, term);
    }
    layout =
        layout
            .flag("selected", row -> of.apply(row).selected())
            .text("note", row -> term.apply(row).note());
    return (frequencies
            ? layout.number("selection_frequency", row -> term.apply(row).frequency())
            : layout)
        .withMissingInformation(
            recipe.formula().missing().imputes(), row -> term.apply(row).missingInformation());
  }

  /** Missing where the model's ratios are of the other kind. */
  private static <R> Layout<R> ratios(
      Layout<R> layout, String name, boolean ofTimes, Function<R, TermRow> term) {
    Function<ToDoubleFunction<Coefficient>, ToDoubleFunction<R>> ratio =
        part ->
            row ->
                term.apply(row).model().scale().accelerates() == ofTimes
                    ? Math.exp(part.applyAsDouble(term.apply(row).coefficient()))
                    : Double.NaN;
    return layout
        .number(name, ratio.apply(Coefficient::estimate))
        .number(name + "_lower", ratio.apply(Coefficient::lower))
        .number(name + "_upper", ratio.apply(Coefficient::upper));
  }

  static <R> Layout<R> statistics(Function<R, FitStatistics> of) {
    return new Layout<R>()
        .integer("n", row -> of.apply(row).n())
        .integer("events", row -> of.apply(row).events())
        .integer("rows_dropped", row -> of.apply(row).rowsDropped())
        .number("log_likelihood", row -> of.apply(row).logLikelihood())
        .number("concordance", row -> of.apply(row).concordance())
        .flag("converged", row -> of.apply(row).converged())
        .number("null_log_likelihood", row -> of.apply(row).nullLogLikelihood());
  }

  static <R> Layout<R> summary(Function<R, FittedModel> of) {
    return statistics(of.andThen(FittedModel::statistics))
        .integer("terms", row -> of.apply(row).selected().size())
        .text("variance", row -> Wording.word(of.apply(row).provenance().variance()));
  }
}

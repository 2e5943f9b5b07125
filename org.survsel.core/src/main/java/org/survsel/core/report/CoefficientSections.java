package org.survsel.core.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.survsel.core.findings.Findings;
import org.survsel.core.findings.Form;
import org.survsel.core.formula.Shapes;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Imputation;
import org.survsel.core.model.Provenance;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.selection.ShapeSummary;

/**
 * What a page says of the model's own terms, below the findings.
 *
 * @param suffix follows each title, where a page has several causes
 */
record CoefficientSections(FittedModel model, Findings findings, String suffix) {
  private static final int MOST_ROWS = 100;

  /** How the model's own intervals were made. */
  String method() {
    if (findings.basis() != Findings.Basis.MODEL
        && findings.basis() != Findings.Basis.SELECTED_MODEL) {
      return "";
    }
    Imputation imputation = model.imputation();
    boolean pooled = imputation != null && imputation.count() > 1;
    String firth =
        pooled
            ? "Estimates have Firth's correction. "
            : "Estimates have Firth's correction. The interval of a single term comes from its"
                + " profile likelihood, unless a warning says otherwise. ";
    boolean chosen =
        findings.basis() == Findings.Basis.MODEL && model.requireRecipe().formula().shapes().auto();
    return ModelSections.errors(model)
        + (model.provenance().firth() ? firth : "")
        + (pooled ? "Estimates and tests are pooled over the imputations. " : "")
        + (chosen ? "The intervals take the chosen shapes as given." : "");
  }

  Optional<Section> formula() {
    List<Coefficient> selected = model.selected();
    boolean errors = findings.basis() == Findings.Basis.MODEL;
    Provenance.Tuned tuned = model.provenance().tuning();
    String refit =
        tuned != null && tuned.refitted() ? " They were refitted without the penalty." : "";
    String note =
        "Predictions use these coefficients, each for one unit of its term."
            + refit
            + " To report an effect, use the table at the top."
            + ModelSections.cut(MOST_ROWS, selected.size(), "terms", "coefficients");
    return selected.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new GridColumns<Coefficient>()
                .with("Term", each -> model.labels().term(each.term()))
                .with(
                    "Coefficient",
                    each -> Digits.earned(each.estimate(), errors ? each.stdError() : Double.NaN))
                .with(
                    "Std. error",
                    each -> errors ? Digits.earned(each.stdError(), each.stdError()) : "")
                .with("Note", Coefficient::note)
                .grid(
                    "The model that predicts" + suffix,
                    note,
                    selected.stream().limit(MOST_ROWS).toList()));
  }

  /** Of the selected columns that could bend. */
  Optional<Section> bending(ShapeSummary shapes) {
    List<ShapeSummary.ColumnShape> tested =
        shapes.columns().stream()
            .filter(
                each ->
                    each.form() != ShapeSummary.Form.OUT && !Double.isNaN(each.tests().bending()))
            .toList();
    Shapes given = model.requireRecipe().formula().shapes();
    boolean logged =
        tested.stream()
            .anyMatch(
                each ->
                    given.spline().contains(each.column())
                        && each.widest() != null
                        && each.widest().log() != null);
    String note =
        "A small p-value says that a straight line falls short."
            + (logged
                ? " Where a curve that you asked for is one of the logarithm, it is tested against"
                    + " the logarithm."
                : "")
            + (given.auto()
                ? " The data have chosen a shape only where its gain was worth its further terms."
                : "")
            + ModelSections.cut(MOST_ROWS, tested.size(), "columns", "shapes");
    return tested.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new GridColumns<ShapeSummary.ColumnShape>()
                .with("Factor", each -> model.labels().column(each.column()))
                .with(
                    "Shape in the model",
                    each -> FindingText.form(Form.valueOf(each.form().name())))
                .with("p of bending", each -> Digits.pValue(each.tests().bending()))
                .grid(
                    "Do the effects bend?" + suffix.replaceFirst(":", " For"),
                    note,
                    tested.stream().limit(MOST_ROWS).toList()));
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
            .boxed()
            .toList();
    String note =
        "The share of each estimate's variance that is due to them."
            + ModelSections.cut(MOST_ROWS, known.size(), "terms", "coefficients");
    return known.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new GridColumns<Integer>()
                .with("Term", j -> model.labels().term(model.coefficients().get(j).term()))
                .with("Missing information", j -> Digits.share(fractions[j]))
                .grid(
                    "What the missing values cost" + suffix,
                    note,
                    known.stream().limit(MOST_ROWS).toList()));
  }
}

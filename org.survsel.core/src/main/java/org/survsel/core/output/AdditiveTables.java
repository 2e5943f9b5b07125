package org.survsel.core.output;

import org.survsel.core.additive.AdditiveFit;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.selection.AnalysisPlan;

/** The output tables of the Additive Hazards Learner. */
public final class AdditiveTables {
  private AdditiveTables() {}

  public static TableSet<AdditiveFit> of(Recipe recipe, AnalysisPlan extras) {
    String note =
        recipe.selection().selects() ? "limits ignore the selection and the shrinkage" : "";
    return PathTables.shared(recipe, extras, AdditiveFit::path)
        .withSummary(
            PathTables.summary(AdditiveFit::path)
                .number("bandwidth", AdditiveFit::bandwidth)
                .integer("basis_size", AdditiveFit::basisSize)
                .number("function_lambda", AdditiveFit::functionLambda))
        .with(
            ModelTables.CURVES,
            ModelTables.CURVE_LAYOUT,
            fit ->
                fit.functions().stream()
                    .flatMap(each -> each.values().stream())
                    .map(value -> ModelTables.CurveRow.of(value, note))
                    .toList())
        .with(
            "functions",
            new Layout<AdditiveFit.Function>()
                .text("term", AdditiveFit.Function::name)
                .flag("selected", AdditiveFit.Function::selected),
            AdditiveFit::functions);
  }
}

package org.survsel.core.output;

import org.survsel.core.additive.AdditiveFit;
import org.survsel.core.model.Coefficient;

/** The output tables of the Additive Hazards Learner. */
public final class AdditiveTables {
  public static final TableSet<AdditiveFit> ALL =
      new TableSet<AdditiveFit>()
          .with(
              ModelTables.COEFFICIENTS,
              ModelTables.flagged(ModelTables.estimates((Coefficient row) -> row), row -> row),
              fit -> fit.path().model().coefficients())
          .withSummary(
              PathTables.summary(AdditiveFit::path)
                  .number("bandwidth", AdditiveFit::bandwidth)
                  .integer("basis_size", AdditiveFit::basisSize)
                  .number("function_lambda", AdditiveFit::functionLambda))
          .with(
              ModelTables.CURVES,
              ModelTables.CURVE_LAYOUT,
              fit -> fit.functions().stream().flatMap(each -> each.values().stream()).toList())
          .with(
              "functions",
              new Layout<AdditiveFit.Function>()
                  .text("term", AdditiveFit.Function::name)
                  .flag("selected", AdditiveFit.Function::selected),
              AdditiveFit::functions);

  private AdditiveTables() {}
}

package org.survsel.core.output;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.selection.AnalysisPlan;
import org.survsel.core.semiparametric.Projections;
import org.survsel.core.semiparametric.SmoothFit;
import org.survsel.core.table.Cells;

/** The output tables of the Semiparametric Cox and of the KL Projection. */
public final class SmoothTables {
  private static final Layout<SmoothFit.Component> COMPONENT_LAYOUT =
      new Layout<SmoothFit.Component>()
          .text("term", SmoothFit.Component::name)
          .number("edf", SmoothFit.Component::degrees)
          .text(
              "smoothing",
              component ->
                  Arrays.stream(component.smoothing())
                      .mapToObj(Cells::format)
                      .collect(Collectors.joining(",")));

  public static final TableSet<Projections> OF_PROJECTIONS =
      new TableSet<Projections>()
          .with(
              "projections",
              new Layout<Projections.Entry>()
                  .text("kept", Projections.Entry::kept)
                  .text("dropped", Projections.Entry::dropped)
                  .number("ratio", Projections.Entry::ratio)
                  .flag("feasible", Projections.Entry::feasible)
                  .flag("recommended", Projections.Entry::recommended)
                  .number("check", Projections.Entry::check),
              Projections::entries);

  private SmoothTables() {}

  public static TableSet<SmoothFit> of(Recipe recipe, AnalysisPlan extras) {
    return PathTables.shared(recipe, extras, SmoothFit::path)
        .withSummary(
            PathTables.summary(SmoothFit::path)
                .integer(
                    "knots", fit -> fit.path().model().smooth().orElseThrow().basis().knotCount()))
        .with(
            ModelTables.CURVES,
            ModelTables.CURVE_LAYOUT,
            fit ->
                fit.components().stream()
                    .flatMap(each -> each.values().stream())
                    .map(value -> ModelTables.CurveRow.of(value, ""))
                    .toList())
        .with("components", COMPONENT_LAYOUT, SmoothFit::components);
  }
}

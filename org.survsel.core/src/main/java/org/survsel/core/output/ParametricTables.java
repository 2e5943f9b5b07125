package org.survsel.core.output;

import org.survsel.core.message.Wording;
import org.survsel.core.parametric.FamilyFit;
import org.survsel.core.parametric.ParametricFit;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.selection.AnalysisPlan;

/** The output tables of the Parametric Survival Learner. */
public final class ParametricTables {
  private record ComparedFamily(ParametricFit fit, FamilyFit family) {}

  private static final Layout<ParametricFit> SUMMARY_LAYOUT =
      PathTables.summary(ParametricFit::path).text("family", fit -> Wording.word(fit.chosen()));

  private static final Layout<ComparedFamily> FAMILY_LAYOUT =
      new Layout<ComparedFamily>()
          .text("family", line -> Wording.word(line.family().family()))
          .flag("chosen", line -> line.family().family() == line.fit().chosen())
          .number(
              "parameters",
              line -> line.family().fitted() ? line.family().parameters() : Double.NaN)
          .number("log_likelihood", line -> line.family().logLikelihood())
          .number("aic", line -> line.family().aic())
          .text("note", line -> line.family().fault());

  private ParametricTables() {}

  public static TableSet<ParametricFit> of(Recipe recipe, AnalysisPlan extras) {
    return PathTables.shared(recipe, extras, ParametricFit::path)
        .withSummary(SUMMARY_LAYOUT)
        .with(
            "families",
            FAMILY_LAYOUT,
            fit -> fit.families().stream().map(family -> new ComparedFamily(fit, family)).toList());
  }
}

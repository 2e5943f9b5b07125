package org.survsel.core.testing;

import java.util.List;
import org.survsel.core.coding.Design;
import org.survsel.core.coding.PeriodCoding;
import org.survsel.core.intake.Cohort;
import org.survsel.core.message.Task;
import org.survsel.core.numeric.Workers;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.PenalizedPath;
import org.survsel.core.operation.Result;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.sample.Sample;
import org.survsel.core.splines.Shaping;
import org.survsel.core.table.Table;

/** A table as the pipeline hands it to the steps after the intake, under the recipe of a fit. */
public record Coded(Recipe recipe, Cohort cohort) {
  public static Coded of(Result fit, Table table) {
    Recipe recipe = Run.fitted(fit).requireRecipe();
    return new Coded(
        recipe, Cohort.of(table, recipe.formula(), Sample.Pieces.JOINED, false, task()));
  }

  public static Coded of(LearnerOptions.Builder options, Table table) {
    return of(Run.cox(options, table), table);
  }

  public static Coded of(PenalizedPath.Builder path, Table table) {
    return of(Run.of(path, table), table);
  }

  /** On one thread, with warnings of its own. */
  public static Task task() {
    return Task.quiet(Workers.serial());
  }

  /** With the shapes that the recipe fixes. The table must have no gaps. */
  public Design design() {
    Shaping shaping = Shaping.of(cohort, List.of(), Workers.serial());
    return PeriodCoding.split(Design.of(cohort, shaping.fixed(), (terms, outcome) -> {}, task()));
  }
}

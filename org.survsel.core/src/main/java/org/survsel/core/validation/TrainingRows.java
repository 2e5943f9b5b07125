package org.survsel.core.validation;

import java.util.List;
import java.util.Set;
import org.survsel.core.estimators.Regressions;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Variable;
import org.survsel.core.inference.Imputations;
import org.survsel.core.intake.Cohort;
import org.survsel.core.message.Task;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.TrainingMatch;
import org.survsel.core.numeric.Workers;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.resampling.Resamples;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Table;

/** The rows that a model was fitted on, found again in its table. */
public record TrainingRows(Cohort cohort, Resamples resamples) {
  /** Another table is refused with this advice. */
  public static TrainingRows of(FittedModel model, Table table, String advice, Workers workers) {
    Formula formula = model.requireRecipe().formula();
    Cohort cohort = cohort(model, formula, table, advice, workers);
    Sample sample = cohort.sample();
    Sample pieces =
        sample.rows().length == sample.rowsUsed()
            ? sample
            : Cohort.of(table, formula, Sample.Pieces.KEPT, false, Task.onResample(workers))
                .sample();
    return new TrainingRows(cohort, new Resamples(table, model.roles(), sample, pieces));
  }

  private static Cohort cohort(
      FittedModel model, Formula formula, Table table, String advice, Workers workers) {
    Cohort cohort =
        Cohort.of(table, formula, Sample.Pieces.JOINED, false, Task.onResample(workers));
    Set<String> names = Set.copyOf(cohort.covariates());
    List<Variable> covariates =
        model.variables().stream().filter(each -> names.contains(each.column())).toList();
    TrainingMatch.exactly(model, cohort.sample(), covariates, workers).require(advice);
    return cohort;
  }

  /**
   * The same rows once, or for each imputation. A model of format 1 has no recipe, and took its
   * complete rows as they were.
   */
  public static Imputations<Sample> completed(
      FittedModel model, Table table, String advice, Workers workers) {
    Recipe recipe = model.recipe();
    if (recipe != null) {
      cohort(model, recipe.formula(), table, advice, workers);
      return Regressions.samples(recipe, table, workers);
    }
    Formula listed =
        Formula.of(model.roles(), List.of())
            .withCategorical(
                model.variables().stream()
                    .filter(Variable::categorical)
                    .map(Variable::column)
                    .toList())
            .settled(model.roles(), model.variables().stream().map(Variable::column).toList());
    return new Imputations<>(List.of(cohort(model, listed, table, advice, workers).sample()));
  }
}

package org.survsel.core.validation;

import org.survsel.core.formula.Formula;
import org.survsel.core.intake.Cohort;
import org.survsel.core.message.Require;
import org.survsel.core.message.Task;
import org.survsel.core.message.Wording;
import org.survsel.core.model.FittedModel;
import org.survsel.core.numeric.Workers;
import org.survsel.core.resampling.Resamples;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Table;

/** The rows that a model was fitted on, found again in its table. */
public record TrainingRows(Cohort cohort, Resamples resamples) {
  /** Another table is refused with this advice. */
  public static TrainingRows of(FittedModel model, Table table, String advice, Workers workers) {
    Formula formula = model.requireRecipe().formula();
    Cohort cohort = Cohort.of(table, formula, Sample.Pieces.JOINED, false, Task.quiet(workers));
    Sample sample = cohort.sample();
    Require.that(
        sample.rowsUsed() == model.statistics().rows() && model.wasFittedOn(sample),
        "This is not the table that the model was fitted on, which had "
            + Wording.count(model.statistics().rows(), "usable row")
            + " and "
            + Wording.count(model.statistics().events(), "event")
            + ".",
        advice);
    Sample pieces =
        sample.rows().length == sample.rowsUsed()
            ? sample
            : Cohort.of(table, formula, Sample.Pieces.KEPT, false, Task.quiet(workers)).sample();
    return new TrainingRows(cohort, new Resamples(table, model.roles(), sample, pieces));
  }
}

package org.survsel.core.metrics;

import java.util.List;
import org.survsel.core.formula.Roles;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Drift;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.TrainingMatch;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Message;

/**
 * What a scored table has in common with the model's training table, or where it departs so far
 * that a column may be coded differently.
 */
final class ScoredTableWarnings {
  /** In standard deviations. Other patients seldom differ by more. */
  private static final double RECODED = 2;

  private ScoredTableWarnings() {}

  static void check(
      FittedModel model,
      Roles roles,
      Sample sample,
      TrainingMatch match,
      Drift drift,
      Warnings warnings) {
    String fitted = model.history().recalibration() == null ? "fitted" : "recalibrated";
    String apparent =
        "its scores are apparent ones, and look better than they will on new rows. The Survival"
            + " Validator corrects for that.";
    if (match.same()) {
      warnings.add("These are the rows that the model was " + fitted + " on, so " + apparent);
      return;
    }
    if (match.sameOutcomes()) {
      warnings.grave(
          Message.of(
                  "This table has the outcomes of the model's training table, but "
                      + match.difference()
                      + ".")
              .about(match.columns())
              .mendedBy(
                  "A column must be coded as it was in training. These are no new patients"
                      + " either."));
      return;
    }
    if (match.columns().equals(List.of(roles.event()))) {
      warnings.grave(
          Message.of(
                  "This table has the times of the model's training table, but other events in"
                      + " column "
                      + Wording.quote(roles.event())
                      + ".")
              .about(match.columns())
              .mendedBy(
                  "Check that no values have changed places. These are no new patients either."));
    } else if (TrainingMatch.holdsTrainingRows(model, sample.outcome())) {
      warnings.add(
          "The model has seen every time of an event in this table. So these rows seem to be among"
              + " those that it was "
              + fitted
              + " on, and then "
              + apparent);
    }
    List<String> far =
        drift.columns().stream()
            .filter(each -> Math.abs(each.difference()) > RECODED)
            .map(Drift.ColumnDrift::column)
            .distinct()
            .toList();
    if (!far.isEmpty()) {
      warnings.add(
          Message.of(
                  "The mean of "
                      + Wording.names(far)
                      + " lies more than two standard deviations from that of the training rows.")
              .about(far)
              .mendedBy("Check that the coding and the unit are those of training."));
    }
  }
}

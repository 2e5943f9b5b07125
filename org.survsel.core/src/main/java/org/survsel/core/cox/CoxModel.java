package org.survsel.core.cox;

import org.survsel.core.coding.Design;
import org.survsel.core.fitting.HazardModel;
import org.survsel.core.inference.Imputations;
import org.survsel.core.message.Task;
import org.survsel.core.model.CoxHazard;
import org.survsel.core.numeric.Workers;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.selection.Objective;
import org.survsel.core.selection.PathFit;
import org.survsel.core.selection.TermSelection;

/** Cox's model, for a selection. */
public record CoxModel(Recipe recipe) implements HazardModel<PathFit> {
  @Override
  public Objective objective(Design design, Workers workers) {
    return new Objective(design, CoxLoss.of(design.outcome(), recipe.ties()));
  }

  @Override
  public Choice<PathFit> choose(Design design, Task task) {
    Workers workers = task.workers();
    return new Choice<>(
        TermSelection.of(objective(design, workers), recipe, task),
        each -> objective(each, workers),
        fits -> {
          Imputations<CoxBaseline> all =
              fits.map(
                  fit ->
                      new CoxBaseline(
                          fit.design(),
                          ((CoxLoss) fit.objective().loss()).sets(),
                          fit.estimates(),
                          fit.design().outcome().offset()));
          return new Completion<>(
              new CoxHazard(all.baselines(each -> each.baselines(false, workers)), null),
              all.statistics(each -> each.statistics(workers)),
              path -> path);
        });
  }
}

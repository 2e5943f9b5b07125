package org.survsel.core.validation;

import org.survsel.core.estimators.Regressions;
import org.survsel.core.message.Task;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.History;
import org.survsel.core.table.Table;

/** Makes a model again, on other rows. */
public final class Refitting {
  private Refitting() {}

  /** Repeats the last step that made a model: its recipe, or its recalibration. */
  public static FittedModel of(FittedModel model, Table table, Task task) {
    History.Recalibrated last = model.history().recalibration();
    return last == null
        ? Regressions.fit(model.requireRecipe(), table, task)
        : Recalibrator.of(model, model.roles(), table, last.withSlope(), task);
  }
}

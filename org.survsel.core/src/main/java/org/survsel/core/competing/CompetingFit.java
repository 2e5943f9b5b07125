package org.survsel.core.competing;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.survsel.core.model.FittedModel;
import org.survsel.core.sample.EventCoding;
import org.survsel.core.selection.Inference;
import org.survsel.core.selection.PathFit;

/**
 * A competing risks model.
 *
 * @param causes the event of interest, then each competing cause that has a model
 */
public record CompetingFit(FittedModel model, EventCoding events, List<Cause> causes) {
  /**
   * The regression of one cause.
   *
   * @param path null if nothing was selected and nothing else asked for
   */
  public record Cause(String name, FittedModel model, @Nullable PathFit path) {
    public @Nullable Inference inference() {
      return path == null ? null : path.inference();
    }
  }
}

package org.survsel.core.competing;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.survsel.core.model.FittedModel;
import org.survsel.core.sample.EventCoding;
import org.survsel.core.selection.Inference;

/**
 * A competing risks model.
 *
 * @param causes the event of interest, then each competing cause that has a model
 */
public record CompetingFit(
    FittedModel model, EventCoding events, List<Cause> causes, List<String> warnings) {
  /**
   * The regression of one cause.
   *
   * @param inference null unless it was asked for
   */
  public record Cause(
      String name, FittedModel model, @Nullable Inference inference, List<String> warnings) {}
}

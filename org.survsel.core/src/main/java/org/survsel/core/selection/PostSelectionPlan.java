package org.survsel.core.selection;

import org.survsel.core.recipe.InferenceRule;

/**
 * The work beside a selection, which leaves its model as it is.
 *
 * @param subsamples for the selection frequencies; 0 for none
 */
public record PostSelectionPlan(InferenceRule inference, int subsamples) {
  public static final PostSelectionPlan NONE = new PostSelectionPlan(InferenceRule.NONE, 0);

  /** About the share of a run's time that the model itself takes. */
  public double shareOfModel() {
    return 1 / (1.1 + subsamples / 4.0 + (inference == InferenceRule.NONE ? 0 : 2));
  }
}

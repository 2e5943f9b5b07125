package org.survsel.core.selection;

import org.survsel.core.recipe.InferenceRule;

/**
 * The work beside a fit, which leaves its predictions as they are.
 *
 * @param subsamples how often the whole selection is repeated on a part of the rows
 * @param termResiduals whether a Cox fit gives the residuals of each term
 */
public record AnalysisPlan(InferenceRule inference, int subsamples, boolean termResiduals) {
  public static final AnalysisPlan NONE = new AnalysisPlan(InferenceRule.NONE, 0);

  public AnalysisPlan(InferenceRule inference, int subsamples) {
    this(inference, subsamples, false);
  }

  /** About the share of a run's time that the model itself takes. */
  public double shareOfModel() {
    return 1 / (1.1 + subsamples / 4.0 + (inference == InferenceRule.NONE ? 0 : 2));
  }
}

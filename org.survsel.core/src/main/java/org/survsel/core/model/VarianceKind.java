package org.survsel.core.model;

import org.survsel.core.sample.Study;

/** How a model's standard errors were computed. */
public enum VarianceKind {
  MODEL,
  /** Fan and Li's of a penalized fit, or Lin and Ying's. */
  SANDWICH,
  ROBUST,
  CLUSTER_ROBUST;

  /** The kind of a robust variance on these rows. */
  public static VarianceKind robustFor(Study study) {
    return study.dependent() ? CLUSTER_ROBUST : ROBUST;
  }
}

package org.survsel.core.model;

/** How a model's standard errors were computed. */
public enum VarianceKind {
  MODEL,
  /** Fan and Li's of a penalized fit, or Lin and Ying's. */
  SANDWICH,
  ROBUST,
  CLUSTER_ROBUST
}

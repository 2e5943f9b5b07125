package org.survsel.core.formula;

/** What a case weight stands for. */
public enum WeightKind {
  /** So many identical rows. */
  COUNTS,
  /** One row's share of a population. Only the ratios of such weights carry information. */
  SAMPLING
}

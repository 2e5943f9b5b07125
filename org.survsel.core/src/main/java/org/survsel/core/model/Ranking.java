package org.survsel.core.model;

/** Where the linear predictor orders the risks at every time. */
public enum Ranking {
  EVERYWHERE,
  WITHIN_STRATA,
  NOWHERE
}

package org.survsel.core.operation;

/** What a selection is for. It decides the options that are not set by hand. */
public enum Goal {
  /** Which factors matter: SCAD with the automatic tuning, whole categories, and hierarchy. */
  EXPLAIN,
  /** The best prediction: the elastic net by cross-validation, with whole categories. */
  PREDICT
}

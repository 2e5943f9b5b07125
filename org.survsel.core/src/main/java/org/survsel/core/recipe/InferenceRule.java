package org.survsel.core.recipe;

/** Where intervals come from that hold whatever was selected. */
public enum InferenceRule {
  /** The full model where events are plenty, and else splitting. */
  AUTO,
  FULL,
  SPLIT,
  NONE
}

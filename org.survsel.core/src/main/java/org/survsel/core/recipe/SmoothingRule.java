package org.survsel.core.recipe;

/** The criteria that choose how smooth a curve is. */
public enum SmoothingRule {
  CV,
  REML
}

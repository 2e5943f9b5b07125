package org.survsel.core.recipe;

/** The standard errors that are asked of a Cox fit. */
public enum VarianceRule {
  AUTO,
  MODEL,
  ROBUST
}

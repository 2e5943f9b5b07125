package org.survsel.core.operation;

/**
 * Whether numeric covariates enter as lines, or the data choose among a line, a logarithm and a
 * curve.
 */
public enum ShapeChoice {
  LINEAR,
  AUTO
}

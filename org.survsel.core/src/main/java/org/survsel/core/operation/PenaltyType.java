package org.survsel.core.operation;

/** The penalties of the Penalized Path. */
public enum PenaltyType {
  NONE,
  LASSO,
  RIDGE,
  ELASTIC_NET,
  ADAPTIVE,
  EAS,
  SCAD,
  MCP,
  HARD,
  /** The best subset of each size, exactly. Its lambda is the number of terms left out. */
  SUBSET
}

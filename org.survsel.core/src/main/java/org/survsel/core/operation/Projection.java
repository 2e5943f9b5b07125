package org.survsel.core.operation;

/** What is projected out of the column that empirical likelihood tests. */
public enum Projection {
  /** All other columns, through the information. */
  EFFICIENT,
  /** The smooth columns alone, as Tang, Li and Lian (2013) print it. */
  PRINTED
}

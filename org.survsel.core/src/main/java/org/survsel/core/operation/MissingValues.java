package org.survsel.core.operation;

/** What a learner does with a row that has a missing value in a column that it uses. */
public enum MissingValues {
  DROP,
  FAIL
}

package org.survsel.core.operation;

/** What happens to a row with a missing value in a column that is used. */
public enum MissingValues {
  DROP,
  FAIL,
  /** Its covariates are imputed several times. A row that lacks anything else is dropped. */
  IMPUTE
}

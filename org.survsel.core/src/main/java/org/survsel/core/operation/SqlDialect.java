package org.survsel.core.operation;

/** The databases for which a model can be written as SQL. */
public enum SqlDialect {
  STANDARD,
  POSTGRESQL,
  SQLITE,
  SPARK
}

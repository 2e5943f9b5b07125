package org.survsel.core.table;

/** What the cells of a column hold. */
public enum ColumnType {
  NUMBER,
  INTEGER,
  BOOLEAN,
  TEXT;

  public boolean isNumeric() {
    return this == NUMBER || this == INTEGER;
  }
}

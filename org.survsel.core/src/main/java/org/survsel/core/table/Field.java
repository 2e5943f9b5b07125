package org.survsel.core.table;

/** The name and type of a column. */
public record Field(String name, ColumnType type) {}

package org.survsel.core.operation;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.survsel.core.table.Schema;

/** What an operation will return, as far as that is known before it has seen the rows. */
public final class Outputs {
  private final @Nullable ModelSpec model;
  private final Map<String, Schema> schemas;

  Outputs(@Nullable ModelSpec model, Map<String, Schema> schemas) {
    this.model = model;
    this.schemas = Map.copyOf(schemas);
  }

  public Optional<ModelSpec> model() {
    return Optional.ofNullable(model);
  }

  /** Empty when the table's columns depend on the levels in the data. */
  public Optional<Schema> schema(String table) {
    return Optional.ofNullable(schemas.get(table));
  }
}

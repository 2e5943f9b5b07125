package org.survsel.core.output;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/**
 * An operation's tables by name, defined once for both their schemas and their cells. Immutable.
 *
 * @param <F> what the operation computes
 */
public final class TableSet<F> {
  private record Definition<F>(String name, @Nullable Schema schema, Function<F, Table> table) {}

  private final List<Definition<F>> definitions;

  TableSet() {
    this(List.of());
  }

  private TableSet(List<Definition<F>> definitions) {
    this.definitions = definitions;
  }

  <R> TableSet<F> with(String name, Layout<R> layout, Function<F, List<R>> rows) {
    return with(name, layout.schema(), fit -> layout.table(rows.apply(fit)));
  }

  /** Without a schema where the columns depend on the data. */
  TableSet<F> with(String name, @Nullable Schema schema, Function<F, Table> table) {
    return new TableSet<>(
        Stream.concat(definitions.stream(), Stream.of(new Definition<>(name, schema, table)))
            .toList());
  }

  /** With the table summary, which has one row. */
  TableSet<F> withSummary(Layout<F> layout) {
    return with(ModelTables.SUMMARY, layout, List::of);
  }

  public Map<String, Schema> schemas() {
    Map<String, Schema> schemas = new HashMap<>();
    definitions.forEach(
        each ->
            Optional.ofNullable(each.schema())
                .ifPresent(schema -> schemas.put(each.name(), schema)));
    return schemas;
  }

  public Map<String, Table> of(F fit) {
    return definitions.stream()
        .collect(Collectors.toMap(Definition::name, each -> each.table().apply(fit)));
  }
}

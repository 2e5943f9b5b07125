package org.survsel.core.model;

import java.util.function.ToDoubleFunction;
import org.survsel.core.formula.Roles;
import org.survsel.core.formula.Variable;
import org.survsel.core.table.Row;
import org.survsel.core.table.Schema;

/** The clusters that a model knows, each with the logarithm of its frailty. */
public record Frailties(Variable clusters, double[] logarithms) {
  /** For a row of a table with these columns; NaN where its cluster is not known. */
  public ToDoubleFunction<Row> reader(Schema schema, Roles roles) {
    if (!schema.contains(clusters.column())) {
      return row -> Double.NaN;
    }
    BoundColumn cluster = BoundColumn.of(clusters, schema, roles);
    return row -> {
      double position = cluster.read(row);
      return Double.isNaN(position) ? position : logarithms[(int) position];
    };
  }
}

package org.survsel.core.model;

import java.util.Arrays;
import java.util.List;
import org.survsel.core.formula.Roles;
import org.survsel.core.formula.Variable;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Table;

/** A proportional hazard times a gamma frailty with mean 1, estimated for each known cluster. */
public record FrailtyHazard(
    List<Baseline> baselines, double variance, Variable clusters, double[] logFrailty)
    implements Hazard {
  public FrailtyHazard {
    baselines = List.copyOf(baselines);
    if (!(variance >= 0)
        || logFrailty.length != clusters.levels().size()
        || logFrailty.length == 0) {
      throw new InputException("The frailties do not match their clusters.");
    }
  }

  @Override
  public <R> R match(Cases<R> cases) {
    return cases.of(this);
  }

  /** Averaged over the frailty, a cumulative hazard H becomes log(1 + variance H) / variance. */
  double marginal(double logHazard) {
    double log = logHazard + Math.log(variance);
    return (Math.max(log, 0) + Math.log1p(Math.exp(-Math.abs(log)))) / variance;
  }

  /** By the table's row, the log frailties of some rows; NaN where the cluster is not known. */
  public double[] ofRows(Table table, int[] rows, Roles roles) {
    if (!table.schema().contains(clusters.column())) {
      return Vectors.constant(table.rowCount(), Double.NaN);
    }
    BoundColumn cluster = BoundColumn.of(clusters, table.schema(), roles);
    return Vectors.scatter(
        Arrays.stream(rows)
            .mapToDouble(row -> cluster.read(table.row(row)))
            .map(at -> Double.isNaN(at) ? at : logFrailty[(int) at])
            .toArray(),
        rows,
        table.rowCount());
  }
}

package org.survsel.core.model;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Row;
import org.survsel.core.table.Schema;

/** Counts the caveats of many predictions, for one warning each. */
public final class Caveats {
  /** A numeric covariate, and the rows so far whose value lies far from its training values. */
  private record Watched(CovariateRange spread, BoundColumn column, long[] far) {}

  private final Map<String, Long> counts = new TreeMap<>();
  private final List<Watched> watched;

  public Caveats(FittedModel model, Schema schema) {
    Set<String> read = Set.copyOf(model.inputs().numeric());
    watched =
        model.spreads().stream()
            .filter(spread -> read.contains(spread.column()))
            .map(
                spread ->
                    new Watched(
                        spread,
                        BoundColumn.number(spread.column(), schema, model.roles()),
                        new long[1]))
            .toList();
  }

  public void add(Row row, Prognosis prognosis) {
    if (prognosis.filled() > 0) {
      counts.merge("missing values that the model has filled in", 1L, Long::sum);
    }
    if (!prognosis.caveat().isEmpty()) {
      counts.merge(prognosis.caveat(), 1L, Long::sum);
    }
    for (Watched each : watched) {
      each.far()[0] += each.spread().isFarFrom(each.column().read(row)) ? 1 : 0;
    }
  }

  public void warn(Warnings warnings) {
    for (Watched each : watched) {
      CovariateRange spread = each.spread();
      if (each.far()[0] > 0) {
        warnings.grave(
            Wording.column(
                    spread.column(),
                    "lies far outside the model's training range, "
                        + Cells.format(spread.min())
                        + " to "
                        + Cells.format(spread.max())
                        + ", in "
                        + Wording.count(each.far()[0], "row")
                        + ".")
                .mendedBy("Check its unit, since such predictions rest on no data."));
      }
    }
    counts.forEach(
        (caveat, rows) ->
            warnings.add(
                Wording.count(rows, "row") + (rows == 1 ? " has " : " have ") + caveat + "."));
  }
}

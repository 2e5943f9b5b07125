package org.survsel.core.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.survsel.core.formula.Shape;
import org.survsel.core.formula.Term;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Message;
import org.survsel.core.table.Row;
import org.survsel.core.table.Schema;

/** Counts the caveats of many predictions, for one warning each. */
public final class Caveats {
  /** A numeric covariate, and the rows so far whose value lies far from its training values. */
  private record Watched(CovariateRange spread, BoundColumn column, long[] far) {}

  /** A column with a logarithm, and the rows so far whose value counted as its floor. */
  private record Logged(Shape.Log log, BoundColumn column, long[] raised) {}

  private final Map<String, Long> counts = new TreeMap<>();
  private final List<Watched> watched;
  private final List<Logged> logged = new ArrayList<>();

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
    for (Map.Entry<String, Shape.Log> each : Term.logarithmsOf(model.termsRead()).entrySet()) {
      BoundColumn column = BoundColumn.number(each.getKey(), schema, model.roles());
      logged.add(new Logged(each.getValue(), column, new long[1]));
    }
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
    for (Logged each : logged) {
      each.raised()[0] += each.log().raises(each.column().read(row)) ? 1 : 0;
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
    for (Logged each : logged) {
      if (each.raised()[0] > 0) {
        warnings.grave(atTheFloor(each));
      }
    }
    counts.forEach(
        (caveat, rows) ->
            warnings.add(
                Wording.count(rows, "row") + (rows == 1 ? " has " : " have ") + caveat + "."));
  }

  private static Message atTheFloor(Logged logged) {
    String floor = Cells.format(logged.log().floor());
    return Wording.column(
            logged.column().variable().column(),
            "is below "
                + floor
                + " in "
                + Wording.count(logged.raised()[0], "row")
                + ", and counts as "
                + floor
                + " there: the logarithm that the data chose ends where the training values do.")
        .mendedBy(
            logged.log().floor() > 0
                ? "If the effect goes on below that, fit the model again and ask for the column's"
                    + " logarithm."
                : "Check whether those values are errors or codes for a missing value.");
  }
}

package org.survsel.core.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.cox.CoxFit;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.model.Baseline;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.Field;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/** The Cox Learner's row for each event time. Its numbers are computed as they are read. */
final class BaselineTable {
  static final Schema SCHEMA =
      new Schema(
          Stream.concat(
                  Stream.of(new Field("stratum", ColumnType.TEXT)),
                  Stream.of(
                          "time",
                          "at_risk",
                          "events",
                          "cumulative_hazard",
                          "log_cumulative_hazard",
                          "survival")
                      .map(name -> new Field(name, ColumnType.NUMBER)))
              .toList());

  private BaselineTable() {}

  static Table of(CoxFit fit) {
    RiskSets sets = fit.likelihood().riskSets();
    double[] atRisk = sets.sumOverRows(sets.outcome().weight());
    double unit = sets.outcome().study().weightUnit();
    double[] logHazard = new double[sets.times()];
    @Nullable String[] strata = new String[sets.times()];
    List<Baseline> baselines = fit.model().baselines();
    int from = 0;
    for (int s = 0; s < baselines.size(); s++) {
      double[] part = baselines.get(s).logCumulativeHazard();
      String label = fit.model().strata().label(s);
      System.arraycopy(part, 0, logHazard, from, part.length);
      Arrays.fill(strata, from, from + part.length, label.isEmpty() ? null : label);
      from += part.length;
    }
    List<IntToDoubleFunction> cells =
        List.of(
            sets::time,
            k -> unit * atRisk[k],
            k -> unit * sets.eventWeight(k),
            k -> Math.exp(logHazard[k]),
            k -> logHazard[k],
            k -> Math.exp(-Math.exp(logHazard[k])));
    List<Column> columns = new ArrayList<>(List.of(Column.ofTexts("stratum", strata)));
    for (IntToDoubleFunction cell : cells) {
      String name = SCHEMA.fields().get(columns.size()).name();
      columns.add(Column.computed(name, ColumnType.NUMBER, sets.times(), cell));
    }
    return new Table(columns);
  }
}
